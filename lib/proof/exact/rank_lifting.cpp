#include "proof/exact/rank_lifting.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>
#include <random>

#include "proof/exact/definite.hpp"
#include "proof/modular/dense_algebra.hpp"
#include "system/integer_matrix.hpp"

namespace hypocert::detail {
namespace {

/// Integers of size at most p/2 + 1.
using Digits = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using Carries = Eigen::Matrix<std::int64_t, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// A carry takes up to this many products below 2^43 for each digit.
constexpr Index max_carried_products = 1 << 17;

std::int64_t balanced_residue(std::int64_t x, std::int64_t p) {
  const std::int64_t rest = x % p;
  return rest + (2 * rest > p ? -p : 0) + (2 * rest < -p ? p : 0);
}

/// The matrices H_s with H = sum of p^s H_s, whose rows and columns are moved to these places.
std::vector<Digits> digits_of(const IntegerMatrix& H, const std::vector<Index>& places, long p) {
  std::vector<Digits> digits;
  for (Index i = 0; i < H.cols; ++i) {
    for (auto [j, rest] : H.rows[i]) {
      for (std::size_t s = 0; !rest.is_zero(); ++s) {
        if (s == digits.size()) digits.emplace_back(Digits::Zero(H.cols, H.cols));
        const long digit = balanced_residue(static_cast<long>(fmpz_fdiv_ui(rest.get(), p)), p);
        digits[s](places[i], places[j]) = static_cast<double>(digit);
        fmpz_sub_si(rest.get(), rest.get(), digit);
        fmpz_divexact_si(rest.get(), rest.get(), p);
      }
    }
  }
  return digits;
}

/// At least the base-2 logarithm of the length of each row, and at least 0, in falling order.
std::vector<double> row_bits(const IntegerMatrix& H) {
  std::vector<double> bits;
  for (const auto& row : H.rows) {
    Fmpz squares(1);
    for (const auto& entry : row) fmpz_addmul(squares.get(), entry.value.get(), entry.value.get());
    bits.push_back(fmpz_dlog(squares.get()) / std::log(4.0));
  }
  std::ranges::sort(bits, std::greater<>());
  return bits;
}

/// The first columns of one H_s, as the left factor of exact products.
class CheckedFactor {
 public:
  CheckedFactor(Digits& H, Index cols, std::uint32_t seed, Gemm gemm)
      : left_{H.data(), H.rows(), cols, H.cols()}, gemm_(gemm), probe_(H.rows()), probed_(cols) {
    std::mt19937 random(seed);
    for (Index i = 0; i < H.rows(); ++i) {
      probe_[i] = static_cast<std::int64_t>(random() >> 8U);
      for (Index k = 0; k < cols; ++k) probed_[k] += probe_[i] * static_cast<std::int64_t>(H(i, k));
    }
  }

  /// carry -= H_s X. The sums of each part stay below 2^53, so a correct product is exact, and a wrong one passes the
  /// check with probability 2^-24.
  void subtract_product(Carries& carry, Digits& X) const {
    constexpr Index part = 1024;
    for (Index first = 0; first < X.rows(); first += part) {
      const Index count = std::min(part, X.rows() - first);
      Digits product = Digits::Zero(carry.rows(), X.cols());
      gemm_({product.data(), product.rows(), X.cols(), X.cols()}, 1, left_.part(0, first, left_.rows, count),
            {&X(first, 0), count, X.cols(), X.cols()});
      std::vector<__int128_t> gaps(X.cols());
      for (Index k = first; k < first + count; ++k) {
        for (Index j = 0; j < X.cols(); ++j) gaps[j] += __int128_t{probed_[k]} * static_cast<std::int64_t>(X(k, j));
      }
      for (Index i = 0; i < carry.rows(); ++i) {
        for (Index j = 0; j < X.cols(); ++j) {
          if (!(std::abs(product(i, j)) < 0x1p53)) reject();
          const auto entry = static_cast<std::int64_t>(product(i, j));
          gaps[j] -= __int128_t{probe_[i]} * entry;
          carry(i, j) -= entry;
        }
      }
      if (std::ranges::any_of(gaps, [](__int128_t gap) { return gap != 0; })) reject();
    }
  }

 private:
  [[noreturn]] static void reject() { throw Undecided("BLAS gave a wrong matrix product"); }

  Block left_;
  Gemm gemm_;
  std::vector<std::int64_t> probe_;
  std::vector<std::int64_t> probed_;  // The probe times the factor.
};

/// Solves H[:, first r] X = H[:, rest] digit by digit. After k digits, p^k times the carry is what the two sides differ
/// by, less the terms that belong to later digits.
class DigitSolver {
 public:
  /// Throws UnluckyPrime if the leading block is singular modulo the prime.
  DigitSolver(std::vector<Digits> H, Index r, const Embedding& embedding, const Meter& meter, Gemm gemm)
      : H_(std::move(H)),
        p_(embedding.field().prime()),
        algebra_(embedding, meter),
        inverse_(algebra_.solve(H_[0].topLeftCorner(r, r), Digits::Identity(r, r))),
        carry_(Carries::Zero(H_[0].rows(), H_[0].cols() - r)) {
    for (Digits& digit : H_) factors_.emplace_back(digit, r, embedding.field().prime(), gemm);
  }

  /// Finds the next digit of X. False if some row has no solution.
  bool advance() {
    if (sums_.size() < H_.size()) carry_ += H_[sums_.size()].rightCols(carry_.cols()).cast<std::int64_t>();
    for (std::size_t s = 1; s <= recent_.size(); ++s) factors_[s].subtract_product(carry_, recent_[s - 1]);
    Digits reduced(inverse_.rows(), carry_.cols());
    for (Index k = 0; k < reduced.size(); ++k) reduced(k) = static_cast<double>(balanced_residue(carry_(k), p_));
    recent_.push_front(algebra_.multiply(inverse_, reduced));
    sums_.push_back(static_cast<long>(recent_[0].sum()));
    factors_[0].subtract_product(carry_, recent_[0]);
    if (recent_.size() == H_.size()) recent_.pop_back();
    for (Index k = 0; k < carry_.size(); ++k) {
      if (carry_(k) % p_ != 0) return false;
      carry_(k) /= p_;
    }
    return true;
  }

  /// Whether the digits so far suggest a fraction for the sum of the entries of X.
  bool looks_short() const {
    constexpr unsigned long spare_bits = 40;
    Fmpz sum;
    Fmpz modulus(1);
    for (const long digit : sums_) {
      fmpz_addmul(sum.get(), modulus.get(), Fmpz(digit).get());
      fmpz_mul_si(modulus.get(), modulus.get(), p_);
    }
    fmpz_mod(sum.get(), sum.get(), modulus.get());
    Fmpz top;
    Fmpz bottom;
    return _fmpq_reconstruct_fmpz(top.get(), bottom.get(), sum.get(), modulus.get()) != 0 &&
           fmpz_bits(top.get()) + fmpz_bits(bottom.get()) + spare_bits < fmpz_bits(modulus.get());
  }

 private:
  std::vector<Digits> H_;
  std::int64_t p_;
  DenseAlgebra algebra_;
  Digits inverse_;
  Carries carry_;
  std::vector<CheckedFactor> factors_;
  std::deque<Digits> recent_;  // The last digits of X, newest first.
  std::vector<long> sums_;     // The sum of the entries of each digit.
};

/// The place of each of the `size` rows of the real form, if those of the pivots come first.
std::vector<Index> places_after(const std::vector<Index>& pivots, Index n, Index size) {
  std::vector<Index> places(size, -1);
  Index next = 0;
  for (Index offset = 0; offset < size; offset += n) {
    for (const Index pivot : pivots) places[offset + pivot] = next++;
  }
  for (Index& place : places) place = place < 0 ? next++ : place;
  return places;
}

}  // namespace

bool lifting_bounds_rank(const ExactMatrix& H, const Elimination& elimination, const Meter& meter, Gemm gemm) try {
  constexpr Index min_rank = 64;
  constexpr Index trial_digits = 12;
  const Index n = H.rows();
  const Index copies = H.is_real() ? 1 : 2;
  const Index r = copies * std::ssize(elimination.pivots);
  const auto entries = static_cast<double>(copies * n * copies * n);
  const bool suits = r >= copies * min_rank && r < copies * n && 8 * static_cast<Index>(H.nonzeros()) > n * n;
  if (!suits || H.has_roots() || !meter.has_memory(100 * entries)) return false;

  const IntegerMatrix integers = std::move(integer_parts(real_form(H), Scaling::rows).value().parts.begin()->second);
  const std::vector<double> bits = row_bits(integers);
  const std::uint32_t p = elimination.embedding.field().prime();
  const double slices = bits[0] / std::log2(p) + 2;
  if (slices * static_cast<double>(r) > max_carried_products || !meter.has_memory((100 + 16 * slices) * entries)) {
    return false;
  }
  // The spare bit covers the rounding of the logarithms many times over.
  const double needed = (std::accumulate(bits.begin(), bits.begin() + r + 1, 0.0) + 1) / std::log2(p);
  DigitSolver solver(digits_of(integers, places_after(elimination.pivots, n, copies * n), p), r, elimination.embedding,
                     meter, gemm);
  for (Index done = 0; static_cast<double>(done) < needed; ++done) {
    meter.check_time();
    if ((done == trial_digits && solver.looks_short()) || !solver.advance()) return false;
  }
  return true;
} catch (const UnluckyPrime&) {
  return false;
}

}  // namespace hypocert::detail
