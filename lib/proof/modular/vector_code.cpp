#include "proof/modular/vector_code.hpp"

#include <array>

#include "proof/modular/avx512_gemm.hpp"

namespace hypocert::detail {
namespace {

using Vector8 = double __attribute__((vector_size(64)));
// Clang lowers an alignment only if the attribute stands on the name.
using Lanes [[gnu::aligned(8), gnu::may_alias]] = Vector8;
static_assert(alignof(Lanes) == alignof(double));
constexpr Index lane_count = 8;

// Each loop is written once, and takes the instruction set of the function that it is inlined into.

[[gnu::always_inline]] inline void reduce_row(double* x, Index count, double factor, double p) {
  const double inverse = 1 / p;
  Index j = 0;
  for (; j + lane_count <= count; j += lane_count) {
    const Lanes value = *reinterpret_cast<Lanes*>(x + j) * factor;
    *reinterpret_cast<Lanes*>(x + j) = value - ((value * inverse + rounder) - rounder) * p;
  }
  for (; j < count; ++j) x[j] = centred(x[j] * factor, p);
}

[[gnu::always_inline]] inline void add_multiple(double* y, double factor, const double* x, Index count) {
  Index j = 0;
  for (; j + lane_count <= count; j += lane_count) {
    *reinterpret_cast<Lanes*>(y + j) += *reinterpret_cast<const Lanes*>(x + j) * factor;
  }
  for (; j < count; ++j) y[j] += x[j] * factor;
}

[[gnu::always_inline]] inline double dot(const double* x, const double* y, Index count) {
  Lanes sums{};
  Index j = 0;
  for (; j + lane_count <= count; j += lane_count) {
    sums += *reinterpret_cast<const Lanes*>(x + j) * *reinterpret_cast<const Lanes*>(y + j);
  }
  double sum = 0;
  for (Index lane = 0; lane < lane_count; ++lane) sum += sums[lane];
  for (; j < count; ++j) sum += x[j] * y[j];
  return sum;
}

/// y += the combination of four rows, which reads and writes y a quarter as often.
[[gnu::always_inline]] inline void add_four(double* y, const std::array<double, 4>& factors, const double* x,
                                            Index stride, Index count) {
  Index j = 0;
  for (; j + lane_count <= count; j += lane_count) {
    Lanes sum = *reinterpret_cast<Lanes*>(y + j);
#pragma GCC unroll 4
    for (Index row = 0; row < 4; ++row) sum += *reinterpret_cast<const Lanes*>(x + row * stride + j) * factors[row];
    *reinterpret_cast<Lanes*>(y + j) = sum;
  }
  for (; j < count; ++j) {
    for (Index row = 0; row < 4; ++row) y[j] += x[row * stride + j] * factors[row];
  }
}

[[gnu::always_inline]] inline void thin_gemm(const Block& c, double sign, const Block& a, const Block& b) {
  for (Index i = 0; i < c.rows; ++i) {
    const double* x = a.row(i);
    Index k = 0;
    for (; k + 4 <= a.cols; k += 4)
      add_four(c.row(i), {sign * x[k], sign * x[k + 1], sign * x[k + 2], sign * x[k + 3]}, b.row(k), b.stride, c.cols);
    for (; k < a.cols; ++k) {
      if (a.row(i)[k] != 0) add_multiple(c.row(i), sign * a.row(i)[k], b.row(k), c.cols);
    }
  }
}

constexpr VectorCode baseline_code{128, reduce_row, dot, thin_gemm, nullptr};

#ifdef __x86_64__
template <auto loop, class Result, class... Arguments>
[[gnu::target("avx2")]] Result with_avx2(Arguments... arguments) {
  return loop(arguments...);
}

template <auto loop, class Result, class... Arguments>
[[gnu::target("avx512f")]] Result with_avx512(Arguments... arguments) {
  return loop(arguments...);
}

constexpr VectorCode avx2_code{256, with_avx2<reduce_row>, with_avx2<dot>, with_avx2<thin_gemm>, nullptr};
constexpr VectorCode avx512_code{512, with_avx512<reduce_row>, with_avx512<dot>, with_avx512<thin_gemm>, avx512_gemm};
#endif

}  // namespace

const VectorCode& vector_code([[maybe_unused]] unsigned max_bits) {
#ifdef __x86_64__
  if (max_bits >= avx512_code.bits && __builtin_cpu_supports("avx512f")) return avx512_code;
  if (max_bits >= avx2_code.bits && __builtin_cpu_supports("avx2")) return avx2_code;
#endif
  return baseline_code;
}

}  // namespace hypocert::detail
