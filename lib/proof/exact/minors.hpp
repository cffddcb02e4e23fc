#pragma once

// A low rank, proved by a bound on the minors.

#include "proof/exact/rank.hpp"

namespace hypocert::detail {

/// Proves that a large dense symmetric integer matrix has the low rank r of its elimination, without its kernel, whose
/// entries would be r times as long as its own. False for any other matrix, and if the prime was unlucky.
///
/// Entry (i, j) of the Schur complement of H[I, I] is an (r + 1) x (r + 1) minor over det H[I, I]. The minors vanish
/// modulo primes whose product exceeds Hadamard's bound on them, so they are zero.
bool minors_bound_rank(const ExactMatrix& H, const Elimination& elimination, PrimeSource primes, const Prover& prover);

}  // namespace hypocert::detail
