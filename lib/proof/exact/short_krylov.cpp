#include "proof/exact/short_krylov.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "proof/modular/short_dots.hpp"
#include "proof/modular/vector_code.hpp"

namespace hypocert::detail {
namespace {

/// Residues between -p/2 - 1 and p/2 + 1, padded with zeros.
using Shorts = Eigen::Matrix<std::int16_t, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

Index padded(Index size) { return (size + short_lanes - 1) / short_lanes * short_lanes; }

ShortRows rows_at(const Shorts& matrix, Index row, Index col, Index count) {
  return {&matrix(row, col), count, matrix.cols()};
}

/// Builds an echelon basis, a few rows at a time. The columns are kept in the order in which they became pivots, so
/// basis row i is 0 before column i and 1 there. Every long loop is a dot product, for which the basis and U are stored
/// transposed.
class ShortEchelon {
 public:
  ShortEchelon(const RankProblem& problem, const Embedding& embedding, const Meter& meter)
      : embedding_(embedding),
        meter_(meter),
        dots_(short_dots(meter.vector_bits())),
        p_(embedding.field().prime()),
        n_(problem.C.cols()),
        width_(padded(n_)),
        step_(Shorts::Zero(width_, width_)),
        basis_(Shorts::Zero(width_, width_)),
        group_(short_tile, width_),
        factors_(short_tile, width_),
        sums_(short_tile * width_),
        order_(n_),
        place_(n_) {
    std::iota(order_.begin(), order_.end(), 0);
    std::iota(place_.begin(), place_.end(), 0);
    Reducer reduce(embedding);
    const ExactMatrix& U = *problem.U;
    for (Index i = 0; i < n_; ++i) {
      for (const auto k : U.row(i)) step_(U.column(k), i) = image(U, k, reduce);
    }
  }

  Index rank() const { return rank_; }
  std::vector<Index> pivots() const { return {order_.begin(), order_.begin() + rank_}; }

  /// Adds rows of C until the rank is `most`, and returns those that raised it.
  std::vector<Index> add_rows(const ExactMatrix& C, Index most) {
    Reducer reduce(embedding_);
    std::vector<Index> kept;
    for (Index first = 0; first < C.rows() && rank_ < std::min(most, n_); first += short_tile) {
      const Index count = std::min(short_tile, C.rows() - first);
      group_.setZero();
      for (Index i = 0; i < count; ++i) {
        for (const auto k : C.row(first + i)) group_(i, place_[C.column(k)]) = image(C, k, reduce);
      }
      for (const Index i : add_group(count)) kept.push_back(first + i);
    }
    return kept;
  }

  /// Adds the basis rows from `first` to before `last`, times U.
  void add_images(Index first, Index last) {
    for (; first < last && rank_ < n_; first += short_tile) {
      const Index count = std::min(short_tile, last - first);
      const Index start = first / short_lanes * short_lanes;
      for (Index j = start; j < width_; ++j) {
        for (Index i = 0; i < count; ++i) factors_(i, j) = basis_(j, first + i);
      }
      dots_(rows_at(factors_, 0, start, count), rows_at(step_, 0, start, width_), width_ - start, sums_.data());
      for (Index k = 0; k < count * width_; ++k) group_(k) = reduced(sums_[k]);
      add_group(count);
    }
  }

 private:
  std::int16_t reduced(std::int32_t x) const {
    return static_cast<std::int16_t>(x - ((x * inverse_ + rounder) - rounder) * p_);
  }

  std::int16_t image(const ExactMatrix& matrix, std::size_t k, Reducer& reduce) const {
    const double x = matrix.real(k).as_double();
    const bool whole =
        matrix.is_real() && matrix.real(k).is_double() && std::abs(x) < 0x1p30 && x == static_cast<int>(x);
    return reduced(whole ? static_cast<std::int32_t>(x) : static_cast<std::int32_t>(reduce(matrix, k).a));
  }

  /// Finds the multiples of the basis rows that clear the pivot columns of the group, by forward substitution.
  void find_factors(Index count) {
    factors_.setZero();
    for (Index first = 0; first < rank_; first += short_lanes) {
      dots_(rows_at(factors_, 0, 0, count), rows_at(basis_, first, 0, short_lanes), first, sums_.data());
      for (Index j = first; j < std::min(first + short_lanes, rank_); ++j) {
        for (Index i = 0; i < count; ++i) {
          std::int32_t sum = sums_[i * short_lanes + j - first];
          const std::int16_t* x = &factors_(i, first);
          const std::int16_t* y = &basis_(j, first);
          for (Index k = 0; k < short_lanes; ++k) sum += x[k] * y[k];
          factors_(i, j) = reduced(group_(i, j) - sum);
        }
      }
    }
  }

  /// Returns the rows of the group that raised the rank.
  std::vector<Index> add_group(Index count) {
    meter_.check_time();
    find_factors(count);
    const Index start = rank_ / short_tile * short_tile;
    dots_(rows_at(factors_, 0, 0, count), rows_at(basis_, start, 0, width_ - start), padded(rank_), sums_.data());
    for (Index i = 0; i < count; ++i) {
      for (Index j = rank_; j < n_; ++j) group_(i, j) = reduced(group_(i, j) - sums_[i * (width_ - start) + j - start]);
    }
    std::vector<Index> kept;
    for (Index i = 0; i < count; ++i) {
      Index pivot = rank_;
      while (pivot < n_ && group_(i, pivot) == 0) ++pivot;
      if (pivot == n_) continue;
      if (pivot != rank_) swap_columns(pivot, rank_);
      append_row(i, count);
      kept.push_back(i);
    }
    return kept;
  }

  /// Makes row i of the group the next basis row, and clears its pivot from the rows after it.
  void append_row(Index i, Index count) {
    const int pivot = group_(i, rank_);
    const auto lifted = static_cast<std::uint32_t>(pivot < 0 ? pivot + p_ : pivot);
    const std::int32_t inverse = reduced(static_cast<std::int32_t>(embedding_.field().inverse(lifted)));
    for (Index j = rank_; j < n_; ++j) basis_(j, rank_) = group_(i, j) = reduced(inverse * group_(i, j));
    for (Index later = i + 1; later < count; ++later) {
      const std::int32_t factor = group_(later, rank_);
      for (Index j = rank_; j < n_; ++j) group_(later, j) = reduced(group_(later, j) - factor * group_(i, j));
    }
    ++rank_;
  }

  void swap_columns(Index a, Index b) {
    group_.col(a).swap(group_.col(b));
    basis_.row(a).swap(basis_.row(b));
    step_.row(a).swap(step_.row(b));
    step_.col(a).swap(step_.col(b));
    std::swap(place_[order_[a]], place_[order_[b]]);
    std::swap(order_[a], order_[b]);
  }

  const Embedding& embedding_;
  const Meter& meter_;
  ShortDots dots_;
  double p_;
  double inverse_ = 1 / p_;
  Index n_;
  Index width_;
  Shorts step_;
  Shorts basis_;
  /// The rows being added, and the left side of their dot products.
  Shorts group_;
  Shorts factors_;
  std::vector<std::int32_t> sums_;
  /// The original number of each column, and its inverse.
  std::vector<Index> order_;
  std::vector<Index> place_;
  Index rank_ = 0;
};

}  // namespace

// n products and one more residue, each factor at most p/2 + 1, stay below 2^31.
std::uint32_t short_prime_limit(Index n) {
  return std::min<std::uint32_t>(2 * static_cast<std::uint32_t>(std::sqrt(0x1p31 / static_cast<double>(n + 2))) - 2,
                                 1U << 15);
}

Elimination short_elimination(const RankProblem& problem, Index first, const Embedding& embedding, const Meter& meter) {
  ShortEchelon echelon(problem, embedding, meter);
  std::vector<Index> rows = echelon.add_rows(problem.C, first);
  std::vector<Index> ranks{echelon.rank()};
  for (Index done = 0; done < ranks.back();) {
    echelon.add_images(done, ranks.back());
    done = ranks.back();
    if (echelon.rank() > done) ranks.push_back(echelon.rank());
  }
  return {embedding, echelon.pivots(), std::move(ranks), std::move(rows)};
}

std::optional<Elimination> try_short_prime(const RankProblem& problem, Index first,
                                           const std::shared_ptr<const RootBase>& base, const PrimeChoice& primes,
                                           const Meter& meter) {
  constexpr Index min_size = 128;
  const Index n = problem.C.cols();
  const auto entries = static_cast<double>(n) * static_cast<double>(n);
  const bool dense = problem.U && !problem.D && 4.0 * static_cast<double>(problem.U->nonzeros()) > entries;
  if (n < min_size || !dense || !primes.first.empty() || !meter.has_memory(5 * entries)) return std::nullopt;
  const std::uint32_t limit = short_prime_limit(n);
  for (auto prime = static_cast<std::uint32_t>(limit - primes.seed % (limit / 4)); prime > limit / 2; --prime) {
    if (!is_prime(prime)) continue;
    const Embedding embedding(base, prime);
    try {
      if (embedding.splits()) return short_elimination(problem, first, embedding, meter);
    } catch (const UnluckyPrime&) {
      return std::nullopt;
    }
  }
  return std::nullopt;
}

}  // namespace hypocert::detail
