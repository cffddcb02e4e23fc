#pragma once

// A low rank, proved by a bound on the minors.

#include "proof/exact/rank.hpp"

namespace hypocert::detail {

/// Proves that a large dense symmetric integer matrix has the low rank r of its elimination, without its kernel, whose
/// entries would be r times as long as its own. False for any other matrix, and if the prime was unlucky.
///
/// With the pivot columns Y of H, its pivot block H11 and K = H11^-1, the Schur complement S has the Frobenius norm
///
///     |S|^2 = |H - Y K Y^T|^2 = |H|^2 - 2 tr(K W) + tr(K G K G),      G = Y^T Y,  W = Y^T H Y.
///
/// Each entry of S is an (r + 1) x (r + 1) minor over det H11, so (det H11)^2 |S|^2 is an integer: the sum of their
/// squares. It vanishes modulo primes whose product exceeds Hadamard's bound on that sum, so S = 0. Once G and W are
/// known, a prime costs r^3 steps, where S itself would cost n^2 r.
bool minors_bound_rank(const ExactMatrix& H, const Elimination& elimination, PrimeSource primes, const Prover& prover);

}  // namespace hypocert::detail
