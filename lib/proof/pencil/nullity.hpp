#pragma once

// Lower bounds on a nullity, from the sparsity pattern where that suffices.

#include "proof/exact/rank.hpp"
#include "proof/pencil/plant_evidence.hpp"

namespace hypocert::detail {

/// Goes through the matrix with `blocks` block columns, E on its diagonal and A below that. It has as many block rows,
/// or if `closed` one more. Calls nonzero(E or A, position, first column of its block), and end_row().
template <class Nonzero, class EndRow>
void for_each_chain_row(const MatrixPencil& pencil, Index blocks, bool closed, const Nonzero& nonzero,
                        const EndRow& end_row) {
  const auto add_row = [&](const ExactMatrix& matrix, Index i, Index block) {
    for (const auto k : matrix.row(i)) nonzero(matrix, k, block * matrix.cols());
  };
  for (Index block = 0; block < blocks + (closed ? 1 : 0); ++block) {
    checkpoint();
    for (Index i = 0; i < pencil.E.rows(); ++i) {
      if (block > 0) add_row(pencil.A, i, block - 1);
      if (block < blocks) add_row(pencil.E, i, block);
      end_row();
    }
  }
}

/// Proves the nullity of that matrix at least `wanted` by a cover: the rank is at most the number of its columns, plus
/// that of the rows with a nonzero outside them. Empty if no cover is small enough.
std::optional<NullityBound> bound_by_pattern(const MatrixPencil& pencil, Index blocks, bool closed, Index wanted,
                                             const Meter& meter);

/// Proves it for any matrix, by exact independent vectors X: the nullity is at least their number, less that of the
/// nonzero rows of matrix * X. X is the kernel without the rows that take part in no dependence modulo a prime, since
/// satisfying those is what makes null vectors long. Empty if the nullity is less.
std::optional<NullityBound> bound_by_kernel(const ExactMatrix& matrix, Index wanted, const Prover& prover);

/// Proves a rank: at least the pivots modulo a prime, and at most that by one of the two above.
PlainRank prove_plain_rank(const ExactMatrix& matrix, const Prover& prover);

/// An elimination modulo the first prime that fits the entries. It bounds the rank from below.
Elimination first_elimination(const ExactMatrix& matrix, const Prover& prover);

/// The pivots, at least `least`, of a square matrix that is known to have so many. A large sparse one is eliminated in
/// an order that keeps it sparse. The nullity gets no bound.
PlainRank eliminate_square(const ExactMatrix& matrix, Index least, const Prover& prover);

/// An elimination with this many pivots, for a matrix that is known to have that rank.
Elimination elimination_of_rank(const ExactMatrix& matrix, Index rank, const Prover& prover);

}  // namespace hypocert::detail
