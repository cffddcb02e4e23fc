#pragma once

// Null vectors without a division, for entries with many different roots.

#include "proof/exact/krylov.hpp"

namespace hypocert::detail {

/// Whether the cofactors of this many rows, 2^rank minors for each other column, are few enough.
inline bool cofactors_are_few(Index rank, Index n) {
  return rank > 0 && rank <= 14 && (n - rank) * (1 << rank) <= 1 << 16;
}

/// Guesses a witness of one finite depth for a problem without D, by Cramer's rule on the rows that `reference`
/// suggests. The inverse of a sum with g generators has 2^g terms, each 2^g times as long; its minors stay short.
Witness cofactor_witness(const RankProblem& problem, const Elimination& reference, Index depth,
                         const PrimeChoice& choice, const Meter& meter);

}  // namespace hypocert::detail
