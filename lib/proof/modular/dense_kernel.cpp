#include "proof/modular/dense_kernel.hpp"

#include <cblas.h>

#include <algorithm>
#include <array>
#include <random>

#include "proof/meter.hpp"
#include "proof/modular/avx512_gemm.hpp"

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__)
#define HYPOCERT_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define HYPOCERT_VECTORISED
#endif

namespace hypocert::detail {
namespace {

/// This many products of residues, and one more residue, sum to less than 2^52.
constexpr Index max_terms = 1000;
/// Adding and subtracting this rounds a double below 2^51 to an integer.
constexpr double rounder = 0x1.8p52;

using Lanes = double __attribute__((vector_size(64), aligned(8), may_alias));
constexpr Index lane_count = 8;

/// x - q p for an integer q near x / p. Both terms are integers below 2^53, so nothing rounds.
double centred(double x, double p) { return x - ((x * (1 / p) + rounder) - rounder) * p; }

HYPOCERT_VECTORISED void reduce_row(double* x, Index count, double factor, double p) {
  const double inverse = 1 / p;
  Index j = 0;
  for (; j + lane_count <= count; j += lane_count) {
    const Lanes value = *reinterpret_cast<Lanes*>(x + j) * factor;
    *reinterpret_cast<Lanes*>(x + j) = value - ((value * inverse + rounder) - rounder) * p;
  }
  for (; j < count; ++j) x[j] = centred(x[j] * factor, p);
}

HYPOCERT_VECTORISED void add_multiple(double* y, double factor, const double* x, Index count) {
  Index j = 0;
  for (; j + lane_count <= count; j += lane_count) {
    *reinterpret_cast<Lanes*>(y + j) += *reinterpret_cast<const Lanes*>(x + j) * factor;
  }
  for (; j < count; ++j) y[j] += x[j] * factor;
}

HYPOCERT_VECTORISED double dot(const double* x, const double* y, Index count) {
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
HYPOCERT_VECTORISED void add_four(double* y, const std::array<double, 4>& factors, const double* x, Index stride,
                                  Index count) {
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

void plain_gemm(const Block& c, double sign, const Block& a, const Block& b) {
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

void reducing_gemm(Gemm gemm, const Block& c, double sign, const Block& a, const Block& b, double p) {
  for (Index k = 0; k < a.cols; k += max_terms) {
    const Index terms = std::min(max_terms, a.cols - k);
    gemm(c, sign, a.part(0, k, a.rows, terms), b.part(k, 0, terms, b.cols));
    for (Index i = 0; i < c.rows; ++i) reduce_row(c.row(i), c.cols, 1, p);
  }
}

}  // namespace

void blas_gemm(const Block& c, double sign, const Block& a, const Block& b) {
  const auto size = [](Index n) { return static_cast<int>(n); };
  cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, size(c.rows), size(c.cols), size(a.cols), sign, a.data,
              size(a.stride), b.data, size(b.stride), 1, c.data, size(c.stride));
}

void DenseKernel::multiply_add(const Block& c, double sign, const Block& a, const Block& b) {
  constexpr Index thin = 4;
  if (c.rows == 0 || c.cols == 0) return;
  const Gemm own = gemm_ == nullptr ? avx512_gemm() : nullptr;
  if (own != nullptr && c.rows > 1) {
    reducing_gemm(own, c, sign, a, b, p_);
  } else if (std::min(c.rows, a.cols) <= thin) {
    reducing_gemm(plain_gemm, c, sign, a, b, p_);
  } else {
    checked_gemm(c, sign, a, b);
  }
}

void DenseKernel::checked_gemm(const Block& c, double sign, const Block& a, const Block& b) {
  if (std::ssize(probe_) < c.cols) {
    std::mt19937_64 random(static_cast<std::uint64_t>(p_));
    probe_.resize(c.cols);
    for (double& x : probe_) x = centre(static_cast<std::uint32_t>(random() % static_cast<std::uint64_t>(p_)));
  }
  const std::vector<double> before = apply(c, probe_);
  const std::vector<double> change = apply(a, apply(b, probe_));
  reducing_gemm(gemm_ != nullptr ? gemm_ : blas_gemm, c, sign, a, b, p_);
  const std::vector<double> after = apply(c, probe_);
  for (Index i = 0; i < c.rows; ++i) {
    if (centred(before[i] + sign * change[i] - after[i], p_) != 0) {
      throw Undecided("the BLAS library computed a wrong matrix product; try another build of it");
    }
  }
}

std::vector<double> DenseKernel::apply(const Block& a, const std::vector<double>& x) const {
  std::vector<double> y(a.rows);
  for (Index i = 0; i < a.rows; ++i) {
    for (Index k = 0; k < a.cols; k += max_terms) {
      y[i] = centred(y[i] + dot(a.row(i) + k, x.data() + k, std::min(max_terms, a.cols - k)), p_);
    }
  }
  return y;
}

void DenseKernel::scale(double* row, Index count, double factor) const { reduce_row(row, count, factor, p_); }

}  // namespace hypocert::detail
