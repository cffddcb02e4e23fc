#include "proof/pencil/nullity.hpp"

#include "proof/exact/witness.hpp"
#include "proof/modular/sparse_operator.hpp"

namespace hypocert::detail {
namespace {

/// A largest matching of rows to columns along nonzeros, by depth-first searches that look ahead (Pothen and Fan).
class PatternMatching {
 public:
  PatternMatching(const ExactMatrix& matrix, const Meter& meter) : matrix_(matrix), row_of_(matrix.cols(), -1) {
    std::vector<Index> free_rows(matrix.rows());
    std::iota(free_rows.begin(), free_rows.end(), 0);
    do {
      meter.check_time();
      visited_.assign(matrix.cols(), 0);
    } while (std::erase_if(free_rows, [&](Index row) { return augment(row); }) > 0);
  }

  /// The columns that the last, vain searches met. They and the other matched rows cover all nonzeros (Konig).
  std::vector<Index> cover() const {
    std::vector<Index> columns;
    for (Index j = 0; j < matrix_.cols(); ++j) {
      if (visited_[j] != 0) columns.push_back(j);
    }
    return columns;
  }

 private:
  /// A row on the path, and the position of its next nonzero.
  struct Stop {
    Index row;
    std::size_t next;
  };

  /// Starts a row at a free column if it has one.
  Stop enter(Index row) const {
    for (const auto k : matrix_.row(row)) {
      if (row_of_[matrix_.column(k)] < 0) return {row, k};
    }
    return {row, matrix_.row(row).first};
  }

  bool augment(Index start) {
    std::vector<Stop> path{enter(start)};
    while (!path.empty()) {
      Stop& stop = path.back();
      if (stop.next == matrix_.row(stop.row).last) {
        path.pop_back();
        continue;
      }
      const Index col = matrix_.column(stop.next++);
      if (row_of_[col] < 0) {
        for (const auto& [row, next] : path) row_of_[matrix_.column(next - 1)] = row;
        return true;
      }
      if (std::exchange(visited_[col], 1) == 0) path.push_back(enter(row_of_[col]));
    }
    return false;
  }

  const ExactMatrix& matrix_;
  std::vector<Index> row_of_;
  std::vector<char> visited_;
};

Index rank_under_cover(const ExactMatrix& matrix, const std::vector<Index>& cover) {
  std::vector<char> covered(matrix.cols());
  for (const Index j : cover) covered[j] = 1;
  Index rank = std::ssize(cover);
  for (Index i = 0; i < matrix.rows(); ++i) {
    bool outside = false;
    for (const auto k : matrix.row(i)) outside = outside || covered[matrix.column(k)] == 0;
    rank += outside ? 1 : 0;
  }
  return rank;
}

std::vector<Index> all_rows(const ExactMatrix& matrix) {
  std::vector<Index> rows(matrix.rows());
  std::iota(rows.begin(), rows.end(), 0);
  return rows;
}

/// The rows in which a left null vector modulo a prime is not zero. Each other row adds exactly 1 to the rank there.
std::vector<Index> dependent_rows(const ExactMatrix& matrix, const Prover& prover) try {
  Krylov left({matrix.transpose()}, prover.meter);
  PrimeSource primes(prover.primes);
  const Elimination reference = next_elimination(left, primes, prover.meter);
  const Witness shape = witness_shape(reference.pivots, reference.ranks, matrix.rows(), 1);
  std::vector<char> dependent(matrix.rows());
  for (const auto& vector : left.witness_images(reference.embedding, shape, reference)) {
    for (const auto& entry : vector) dependent[entry.index] = 1;
  }
  std::vector<Index> rows = all_rows(matrix);
  std::erase_if(rows, [&](Index i) { return dependent[i] == 0; });
  return rows;
} catch (const UnluckyPrime&) {
  return all_rows(matrix);  // The second elimination became dense, and met other pivots.
}

}  // namespace

std::optional<NullityBound> bound_by_pattern(const ExactMatrix& matrix, Index wanted, const Meter& meter) {
  NullityBound bound{.cover = PatternMatching(matrix, meter).cover()};
  if (matrix.cols() - rank_under_cover(matrix, bound.cover) < wanted) return std::nullopt;
  return bound;
}

std::optional<NullityBound> bound_by_kernel(const ExactMatrix& matrix, Index wanted, const Prover& prover) {
  for (const auto& rows : {dependent_rows(matrix, prover), all_rows(matrix)}) {
    NullityBound bound{.vectors = prove_rank(matrix.select_rows(rows), prover).kernel};
    if (bound.vectors->vectors.cols() - (matrix.rows() - std::ssize(rows)) >= wanted) return bound;
  }
  return std::nullopt;
}

PlainRank prove_plain_rank(const ExactMatrix& matrix, const Prover& prover) {
  for (Index least = 0;;) {
    PlainRank proof = matrix.rows() == matrix.cols() ? eliminate_square(matrix, least, prover)
                                                     : PlainRank{elimination_of_rank(matrix, least, prover)};
    auto bound = bound_by_pattern(matrix, matrix.cols() - proof.rank(), prover.meter);
    if (!bound) bound = bound_by_kernel(matrix, matrix.cols() - proof.rank(), prover);
    least = proof.rank() + 1;
    if (!bound) continue;
    proof.nullity = std::move(*bound);
    return proof;
  }
}

PlainRank eliminate_square(const ExactMatrix& matrix, Index least, const Prover& prover) {
  constexpr Index min_ordered_size = 100;
  const Index n = matrix.rows();
  if (n < min_ordered_size || 16 * matrix.nonzeros() > static_cast<std::size_t>(n * n))
    return {elimination_of_rank(matrix, least, prover)};
  const std::vector<Index> order = Divisor(matrix).order;
  return {elimination_of_rank(matrix.select_rows(order).select_columns(order), least, prover), NullityBound(), order};
}

Elimination first_elimination(const ExactMatrix& matrix, const Prover& prover) {
  return elimination_of_rank(matrix, 0, prover);
}

Elimination elimination_of_rank(const ExactMatrix& matrix, Index rank, const Prover& prover) {
  Krylov krylov({matrix}, prover.meter);
  PrimeSource primes(prover.primes);
  while (true) {
    Elimination elimination = next_elimination(krylov, primes, prover.meter);
    if (std::ssize(elimination.pivots) >= rank) return elimination;
  }
}

}  // namespace hypocert::detail
