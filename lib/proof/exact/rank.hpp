#pragma once

// The proved rank of one matrix.

#include "proof/exact/evidence.hpp"
#include "proof/meter.hpp"

namespace hypocert::detail {

class Krylov;

/// What every step of an exact proof shares.
struct Prover {
  Meter meter;
  PrimeChoice primes;
};

/// Proves the rank of a matrix: at least the number of pivots modulo a prime, and at most that, because the
/// remaining number of independent exact vectors lie in the kernel.
RankProof prove_rank(const ExactMatrix& matrix, const Prover& prover);

/// The same for a caller who has begun: `elimination` is that of `whole` modulo the prime last taken from `primes`.
RankProof prove_rank(Krylov& whole, PrimeSource primes, Elimination elimination, const Prover& prover);

}  // namespace hypocert::detail
