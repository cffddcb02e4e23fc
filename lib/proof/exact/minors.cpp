#include "proof/exact/minors.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "proof/exact/witness.hpp"
#include "proof/modular/dense_algebra.hpp"
#include "proof/parallel.hpp"

namespace hypocert::detail {
namespace {

using Rows = DenseAlgebra::Rows;

bool holds_small_integers(const ExactMatrix& H) {
  for (std::size_t k = 0; k < H.nonzeros(); ++k) {
    const double x = H.real(k).as_double();
    if (!H.real(k).is_double() || !(std::abs(x) < 0x1p50) || static_cast<double>(static_cast<long>(x)) != x)
      return false;
  }
  return H.is_real();
}

/// The matrix with the pivots first.
Rows pivots_first(const ExactMatrix& H, const std::vector<Index>& pivots) {
  const Index n = H.rows();
  std::vector<Index> place(n, -1);
  Index next = 0;
  for (const Index pivot : pivots) place[pivot] = next++;
  for (Index& slot : place) slot = slot < 0 ? next++ : slot;
  Rows moved = Rows::Zero(n, n);
  for (Index i = 0; i < n; ++i) {
    for (const auto k : H.row(i)) moved(place[i], place[H.column(k)]) = H.real(k).as_double();
  }
  return moved;
}

/// At least the base-2 logarithm of every minor on the first r rows and columns and one more of each: the product of
/// the lengths of its rows. The extra bit covers the rounding of these sums many times over.
double minor_bits(const Rows& H, Index r) {
  double pivot_rows = 0;
  double other_row = 0;
  for (Index i = 0; i < H.rows(); ++i) {
    const double largest = H.row(i).tail(H.cols() - r).cwiseAbs().maxCoeff();
    const double bits = std::log2(std::max(H.row(i).head(r).squaredNorm() + largest * largest, 1.0)) / 2;
    if (i < r) pivot_rows += bits;
    if (i >= r) other_row = std::max(other_row, bits);
  }
  return pivot_rows + other_row + 1;
}

Block whole_block(Rows& rows) { return {rows.data(), rows.rows(), rows.cols(), rows.cols()}; }

Rows residues_of(Rows integers, const DenseKernel& kernel) {
  kernel.scale(integers.data(), integers.size(), 1);
  return integers;
}

/// The sum of the products of the entries of a and b, modulo p. It is reduced after each row, which fits 64 bits.
template <class Second>
std::int64_t inner_product(const Rows& a, const Second& b, std::int64_t p) {
  std::int64_t sum = 0;
  for (Index i = 0; i < a.rows(); ++i, sum %= p) {
    for (Index j = 0; j < a.cols(); ++j) sum += static_cast<std::int64_t>(a(i, j)) * static_cast<std::int64_t>(b(i, j));
  }
  return sum;
}

/// The integers that the norm of the Schur complement depends on, in one row: r rows of [G W], and then |H|^2.
/// They are kept as digits, each modulo one prime, so that their residues modulo any other cost one short product.
class Moments {
 public:
  Moments(const Rows& H, Index r) : H_(H), r_(r), largest_(H.cwiseAbs().maxCoeff()), digits_(0, 2 * r * r + 1) {}

  /// No moment exceeds |H|^3. Primes beyond four times that make the digits exact.
  double bits() const { return 1.5 * std::log2(H_.squaredNorm() + 1) + 3; }

  /// Garner's step: the next digit makes the value right modulo this prime too.
  void add_digit(const Field& field, DenseKernel& kernel) {
    Rows digit = compute(field.prime(), kernel) - modulo(field, kernel);
    kernel.scale(digit.data(), digit.size(), kernel.centre(field.inverse(weights(field).back())));
    digits_.conservativeResize(digits_.rows() + 1, Eigen::NoChange);
    digits_.bottomRows(1) = digit;
    primes_.push_back(field.prime());
  }

  Rows modulo(const Field& field, const DenseKernel& kernel) const {
    const std::vector<std::uint32_t> places = weights(field);
    Rows values = Rows::Zero(1, digits_.cols());
    for (Index k = 0; k < digits_.rows(); ++k) {
      values += kernel.centre(places[k]) * digits_.row(k);
      kernel.scale(values.data(), values.size(), 1);
    }
    return values;
  }

 private:
  /// 1, p_0, p_0 p_1 and so on, up to the product of all primes.
  std::vector<std::uint32_t> weights(const Field& field) const {
    std::vector<std::uint32_t> places{1};
    for (const std::uint32_t prime : primes_) places.push_back(field.times(places.back(), prime));
    return places;
  }

  Rows compute(std::uint32_t prime, DenseKernel& kernel) const {
    const Index n = H_.rows();
    const Rows copy = 2 * largest_ < prime ? Rows() : residues_of(H_, kernel);
    const Rows& reduced = copy.size() == 0 ? H_ : copy;
    const Block H{const_cast<double*>(reduced.data()), n, n, n};
    // The first r columns of Y^T H are G.
    Rows moved = Rows::Zero(r_, n);
    kernel.multiply_add(whole_block(moved), 1, H.part(0, 0, r_, n), H);
    Rows values = Rows::Zero(1, digits_.cols());
    Eigen::Map<Rows>(values.data(), r_, 2 * r_).leftCols(r_) = moved.leftCols(r_);
    kernel.multiply_add({values.data() + r_, r_, r_, 2 * r_}, 1, whole_block(moved), H.part(0, 0, n, r_));
    values(values.size() - 1) = kernel.centre(static_cast<std::uint32_t>(inner_product(reduced, reduced, prime)));
    return values;
  }

  const Rows& H_;
  Index r_;
  double largest_;
  Rows digits_;
  std::vector<std::uint32_t> primes_;
};

/// Whether |S|^2 vanishes modulo the prime. Throws UnluckyPrime if the leading block is singular there.
bool norm_vanishes(const Rows& H, Index r, const Moments& moments, const Embedding& embedding, const Meter& meter) {
  const std::int64_t p = embedding.field().prime();
  const DenseKernel kernel(embedding.field().prime(), meter.vector_bits());
  const Rows values = moments.modulo(embedding.field(), kernel);
  const Rows solved =
      DenseAlgebra(embedding, meter)
          .solve(residues_of(H.topLeftCorner(r, r), kernel), Eigen::Map<const Rows>(values.data(), r, 2 * r));
  const Rows KG = solved.leftCols(r);
  const auto rest = static_cast<std::int64_t>(values(values.size() - 1) - 2 * solved.rightCols(r).trace());
  return (rest + inner_product(KG, KG.transpose(), p)) % p == 0;
}

/// Distinct new primes whose product has at least this many bits; none if they run out.
std::vector<Embedding> primes_for(double bits, PrimeSource& primes, std::set<std::uint32_t>& used) {
  const auto base = std::make_shared<const RootBase>(std::vector<ExactMatrix>());
  std::vector<Embedding> batch;
  while (bits > 0) {
    auto embedding = primes.next(base, true);
    if (!embedding) return {};
    if (!used.insert(embedding->field().prime()).second) continue;
    bits -= std::log2(embedding->field().prime());
    batch.push_back(std::move(*embedding));
  }
  return batch;
}

}  // namespace

bool minors_bound_rank(const ExactMatrix& H, const Elimination& elimination, PrimeSource primes, const Prover& prover) {
  constexpr Index min_size = 128;
  const Index n = H.rows();
  const auto entries = static_cast<double>(n * n);
  const bool suits =
      n >= min_size && 4.0 * static_cast<double>(H.nonzeros()) > entries && prover.meter.has_memory(40 * entries);
  const Index r = std::ssize(elimination.pivots);
  if (!suits || r == 0 || 2 * r > n || !holds_small_integers(H)) return false;

  const Rows moved = pivots_first(H, elimination.pivots);
  Moments moments(moved, r);
  std::set<std::uint32_t> used;
  const std::vector<Embedding> digit_primes = primes_for(moments.bits(), primes, used);
  if (digit_primes.empty()) return false;
  for (const Embedding& embedding : digit_primes) {
    prover.meter.check_time();
    DenseKernel kernel(embedding.field().prime(), prover.meter.vector_bits());
    moments.add_digit(embedding.field(), kernel);
  }
  for (double missing = 2 * (minor_bits(moved, r) + std::log2(n - r)); missing > 0;) {
    const std::vector<Embedding> batch = primes_for(missing, primes, used);
    std::vector<double> gained(batch.size());
    std::atomic<bool> refuted = batch.empty();
    in_parallel(batch.size(), prover.meter.threads(), [&](std::size_t k) {
      try {
        if (refuted || !norm_vanishes(moved, r, moments, batch[k], prover.meter)) refuted = true;
        gained[k] = std::log2(batch[k].field().prime());
      } catch (const UnluckyPrime&) {
        gained[k] = 0;
      }
    });
    if (refuted) return false;
    for (const double bits : gained) missing -= bits;
  }
  return true;
}

}  // namespace hypocert::detail
