#pragma once

// A first try at the Kalman ranks of a large dense problem, modulo a prime whose residues take 16 bits.

#include <optional>

#include "proof/exact/evidence.hpp"
#include "proof/meter.hpp"

namespace hypocert::detail {

/// The largest prime for which a dot product of n residues fits into 32 bits is at most this.
std::uint32_t short_prime_limit(Index n);

/// An elimination of a problem without D, in which C has at most the rank `first`. Its ranks are lower bounds, as those
/// modulo any prime are. The prime is at most short_prime_limit, and all roots must lie in its prime field.
/// Throws UnluckyPrime if it divides a denominator.
Elimination short_elimination(const RankProblem& problem, Index first, const Embedding& embedding, const Meter& meter);

/// The same with a seeded prime; empty where that would not pay, or where `primes` names some to take first.
/// Generic ranks drop modulo one such prime in a few thousand.
std::optional<Elimination> try_short_prime(const RankProblem& problem, Index first,
                                           const std::shared_ptr<const RootBase>& base, const PrimeChoice& primes,
                                           const Meter& meter);

}  // namespace hypocert::detail
