#pragma once

// Floating-point guesses at a Lyapunov functional.

#include "stability/reduction.hpp"

namespace hypocert::detail {

/// A floating-point guess at a Lyapunov functional of a whitened system.
struct FunctionalGuess {
  /// The rate to try, and P; empty if this precision finds no positive rate.
  Rational rate = 0;
  std::optional<Ball> P{};
  Rational abscissa = 0;
  std::vector<BigFloat> epsilons{};
  /// In discrete time, the rate is 1 less the factor, and the abscissa the spectral radius less 1.
  TimeDomain time = TimeDomain::continuous;
};

/// Solves the Lyapunov equation of A shifted by nearly all of its spectral abscissa.
FunctionalGuess guess_by_shift(const Whitened& system, int bits);

/// Solves the Stein equation of A divided by a little more than its spectral radius.
FunctionalGuess guess_by_doubling(const Whitened& system, int bits);

/// The computed spectral radius of a whitened system.
Rational spectral_radius_of(const Whitened& system, int bits);

/// Algorithm 3 with the proved stairs, and with these eps_j or, if there are none, chosen ones.
FunctionalGuess guess_by_projections(const Whitened& system, const std::vector<Index>& block_sizes,
                                     const std::vector<BigFloat>& epsilons, int bits, const Meter& meter);

}  // namespace hypocert::detail
