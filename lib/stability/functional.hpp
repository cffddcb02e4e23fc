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
};

/// Solves the Lyapunov equation of A shifted by nearly all of its spectral abscissa.
FunctionalGuess guess_by_shift(const Whitened& system, int bits);

/// Algorithm 3 with the proved stairs, and with these eps_j or, if there are none, chosen ones.
FunctionalGuess guess_by_projections(const Whitened& system, const std::vector<Index>& block_sizes,
                                     const std::vector<BigFloat>& epsilons, int bits, const Meter& meter);

}  // namespace hypocert::detail
