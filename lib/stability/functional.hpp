#pragma once

// A floating-point guess at a Lyapunov functional, and that of the paper's Algorithm 3.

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
  /// Whether P is the identity.
  bool is_energy = false;
};

template <class T>
Ball hermitian_ball(const Matrix<T>& X, int bits) {
  const Ball rounded = Ball::near(X, bits);
  return (rounded + rounded.adjoint()).shifted(-1);
}

/// Algorithm 3 with the proved stairs, and with these eps_j or, if there are none, chosen ones.
FunctionalGuess guess_by_projections(const Whitened& system, const std::vector<Index>& block_sizes,
                                     const std::vector<BigFloat>& epsilons, int bits, const Meter& meter);

}  // namespace hypocert::detail
