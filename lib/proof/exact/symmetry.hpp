#pragma once

// The hidden subspace of a large sparse problem, where a symmetry hides it.

#include "proof/exact/krylov.hpp"

namespace hypocert::detail {

/// A checked invariant witness with as many vectors as `reference` leaves unseen, if the states fall into classes
/// whose members all rows C F^k see in fixed proportions. The orbits of a group of signed or scaled permutations are
/// such classes. It takes a few random rows of the Krylov space, and no elimination.
std::optional<Witness> symmetry_witness(const Krylov& krylov, const Elimination& reference, const PrimeChoice& choice,
                                        const Meter& meter);

}  // namespace hypocert::detail
