#include "proof/pencil/nullity.hpp"

#include "proof/exact/witness.hpp"
#include "proof/modular/sparse_operator.hpp"

namespace hypocert::detail {
namespace {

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
    auto bound = bound_by_pattern({matrix, ExactMatrix(matrix.rows(), matrix.cols())}, 1, false,
                                  matrix.cols() - proof.rank(), prover.meter);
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
