#pragma once

// Exact null vectors, which bound ranks from above.

#include <functional>
#include <optional>

#include "proof/exact/krylov.hpp"

namespace hypocert::detail {

/// Proves, for a nonsingular D, that the vectors are independent and C F^k x_j = 0 for k < depths[j].
///
/// The lead rows form a triangle with a nonzero diagonal, which gives independence. C x_j = 0 is the case k = 0.
/// U x_j = D X m_j says that F x_j lies in the span of vectors one level shallower, and induction on k does the rest.
/// With an annihilator, U X lies in its null space, which D X spans, so F X lies in the span of X.
bool is_witness(const RankProblem& problem, const Witness& witness);

/// The guess if it is a witness, with its annihilator found first if it is to have one.
std::optional<Witness> completed_witness(const RankProblem& problem, Witness guess, const PrimeChoice& choice,
                                         const Meter& meter);

struct WitnessSearch {
  /// Whether a witness of unlimited depth must have steps. If not, it may be a plain one that is deeper than the
  /// ranks grow, or have an annihilator.
  bool needs_steps = true;
  /// Is told of the multiplications spent since its last call, and ends the search by returning true.
  std::function<bool(double work)> rival{};
};

/// A checked witness up to `depth` (at least 1, or unlimited_depth), shaped by the reference elimination.
/// Empty if other primes outvote the reference, which was then unlucky, or if the rival wins.
std::optional<Witness> find_witness(Krylov& krylov, const Elimination& reference, Index depth,
                                    const PrimeChoice& choice, const Meter& meter, const WitnessSearch& search = {});

/// The elimination modulo the next prime that divides no denominator. Throws Undecided if none is left.
/// With `bounds_suffice` it may be one of sequences, which has no pivots.
Elimination next_elimination(Krylov& krylov, PrimeSource& primes, const Meter& meter, bool bounds_suffice = false);

}  // namespace hypocert::detail
