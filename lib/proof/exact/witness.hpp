#pragma once

// Exact null vectors, which bound ranks from above.

#include <optional>

#include "proof/exact/krylov.hpp"

namespace hypocert::detail {

/// Proves, for a nonsingular D, that the vectors are independent and C F^k x_j = 0 for k < depths[j].
///
/// The lead rows form a triangle with a nonzero diagonal, which gives independence. C x_j = 0 is the case k = 0.
/// U x_j = D X m_j says that F x_j lies in the span of vectors one level shallower, and induction on k does the rest.
bool is_witness(const RankProblem& problem, const Witness& witness);

/// A checked witness up to `depth` (at least 1, or unlimited_depth), shaped by the reference elimination.
/// Empty if other primes outvote the reference, which was then unlucky.
std::optional<Witness> find_witness(Krylov& krylov, const Elimination& reference, Index depth,
                                    const PrimeChoice& choice, const Meter& meter);

/// The elimination modulo the next prime that divides no denominator. Throws Undecided if none is left.
Elimination next_elimination(Krylov& krylov, PrimeSource& primes, const Meter& meter);

}  // namespace hypocert::detail
