#pragma once

// Lower bounds on a nullity, from the sparsity pattern where that suffices.

#include "proof/exact/rank.hpp"
#include "proof/pencil/plant_evidence.hpp"

namespace hypocert::detail {

/// Proves the nullity at least `wanted` by a cover: the rank is at most the number of its columns, plus that of the
/// rows with a nonzero outside them. Empty if no cover is small enough.
std::optional<NullityBound> bound_by_pattern(const ExactMatrix& matrix, Index wanted, const Meter& meter);

/// Proves it by exact independent vectors X: the nullity is at least their number, less that of the nonzero rows of
/// matrix * X. X is the kernel without the rows that take part in no dependence modulo a prime, since satisfying those
/// is what makes null vectors long. Empty if the nullity is less.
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
