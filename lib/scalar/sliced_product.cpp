#include "scalar/sliced_product.hpp"

#include <cblas.h>

#include <bit>
#include <cmath>
#include <optional>
#include <random>
#include <vector>

#include "scalar/flint.hpp"

namespace hypocert::detail {
namespace {

using Int128 = __int128_t;
using Slice = std::vector<double>;

/// How the entries of one factor are cut.
struct Cut {
  long count;
  long width;
};

/// The cuts with the fewest products, where two widths may add up to `room`.
std::optional<std::pair<Cut, Cut>> choose_cuts(long a_bits, long b_bits, long room) {
  std::optional<std::pair<Cut, Cut>> best;
  long fewest = 101;  // Past that, products modulo primes are as quick.
  for (long width = 1; width < room; ++width) {
    const Cut left{(a_bits + width - 1) / width, width};
    const Cut right{(b_bits + room - width - 1) / (room - width), room - width};
    if (left.count * right.count >= fewest) continue;
    fewest = left.count * right.count;
    best = {left, right};
  }
  return best;
}

/// The digits of each entry to the base 2^width, with the sign of the entry.
std::vector<Slice> slices_of(const FmpzMatrix& x, Cut cut) {
  std::vector slices(cut.count, Slice(x.rows() * x.cols()));
  const mp_limb_t mask = (mp_limb_t{1} << cut.width) - 1;
  for (Index i = 0; i < x.rows(); ++i) {
    for (Index j = 0; j < x.cols(); ++j) {
      const fmpz entry = *x(i, j);
      if (!COEFF_IS_MPZ(entry)) {
        for (long k = 0, rest = entry; k < cut.count; ++k) {
          const long higher = (rest < 0 ? rest + static_cast<long>(mask) : rest) >> cut.width;
          slices[k][i * x.cols() + j] = static_cast<double>(std::exchange(rest, higher) - higher * (1L << cut.width));
        }
        continue;
      }
      const long signed_size = COEFF_TO_PTR(entry)->_mp_size;
      const mp_limb_t* limbs = COEFF_TO_PTR(entry)->_mp_d;
      const auto limb = [&](long k) { return k < std::abs(signed_size) ? __uint128_t{limbs[k]} : 0; };
      for (long k = 0, bit = 0; k < cut.count; ++k, bit += cut.width) {
        const auto digit = static_cast<long>(((limb(bit / 64) | limb(bit / 64 + 1) << 64) >> (bit % 64)) & mask);
        slices[k][i * x.cols() + j] = static_cast<double>(signed_size < 0 ? -digit : digit);
      }
    }
  }
  return slices;
}

/// For a row-major matrix of integers below 2^53.
template <class Number>
std::vector<Int128> image_of(const Slice& matrix, const std::vector<Number>& x) {
  std::vector<Int128> image(matrix.size() / x.size());
  const double* entry = matrix.data();
  for (Int128& sum : image) {
    for (const Number factor : x) sum += Int128{static_cast<long>(*entry++)} * factor;
  }
  return image;
}

/// Integers of a fixed number of limbs, in two's complement.
class LimbSums {
 public:
  LimbSums(Index count, long bits) : limbs_(std::max(bits / 64 + 1, 2L)), words_(count * limbs_) {}

  /// Adds 2^shift times the terms.
  void add(const Slice& terms, long shift) {
    mp_limb_t* sum = words_.data();
    for (const double term : terms) {
      Int128 carry = static_cast<long>(term) * (Int128{1} << (shift % 64));
      for (long k = shift / 64; k < limbs_; ++k, carry >>= 64) sum[k] = static_cast<mp_limb_t>(carry += sum[k]);
      sum += limbs_;
    }
  }

  void write(FmpzMatrix& c, long cut) const {
    const mp_limb_t* sum = words_.data();
    Fmpz whole;
    for (Index i = 0; i < c.rows(); ++i) {
      for (Index j = 0; j < c.cols(); ++j, sum += limbs_) {
        if (limbs_ == 2) {
          const Int128 value = static_cast<Int128>(__uint128_t{sum[1]} << 64U | sum[0]) >> std::min(cut, 127L);
          fmpz_set_signed_uiui(c(i, j), static_cast<mp_limb_t>(value >> 64), static_cast<mp_limb_t>(value));
        } else {
          fmpz_set_signed_ui_array(whole.get(), sum, limbs_);
          fmpz_fdiv_q_2exp(c(i, j), whole.get(), cut);
        }
      }
    }
  }

 private:
  long limbs_;
  std::vector<mp_limb_t> words_;
};

}  // namespace

void blas_product(double* c, const double* a, const double* b, Index rows, Index inner, Index cols) {
  const auto size = [](Index n) { return static_cast<int>(n); };
  cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, size(rows), size(cols), size(inner), 1, a, size(inner), b,
              size(cols), 0, c, size(cols));
}

bool multiply_by_slices(FmpzMatrix& c, const FmpzMatrix& a, const FmpzMatrix& b, long a_bits, long b_bits, long cut,
                        DoubleProduct product) {
  const long sum_bits = std::bit_width(static_cast<std::uint64_t>(a.cols()));
  const auto cuts = choose_cuts(a_bits, b_bits, 53 - sum_bits);
  if (!cuts) return false;
  const std::vector<Slice> left = slices_of(a, cuts->first);
  const std::vector<Slice> right = slices_of(b, cuts->second);
  std::mt19937_64 random(a_bits + b_bits);
  std::vector<long> probe(b.cols());
  for (long& x : probe) x = static_cast<long>(random() >> 40U);
  LimbSums sums(c.rows() * c.cols(), a_bits + b_bits + sum_bits);
  Slice term(c.rows() * c.cols());
  for (long j = 0; j < cuts->second.count; ++j) {
    const std::vector<Int128> half = image_of(right[j], probe);
    for (long i = 0; i < cuts->first.count; ++i) {
      product(term.data(), left[i].data(), right[j].data(), a.rows(), a.cols(), b.cols());
      const bool in_range = std::ranges::all_of(term, [](double x) { return std::abs(x) < 0x1p53; });
      if (!in_range || image_of(term, probe) != image_of(left[i], half)) return false;
      sums.add(term, i * cuts->first.width + j * cuts->second.width);
    }
  }
  sums.write(c, cut);
  return true;
}

}  // namespace hypocert::detail
