#pragma once

// The exact check of a guess at a Lyapunov functional.

#include "hypocert/stability/lyapunov.hpp"
#include "stability/functional.hpp"
#include "stability/lyapunov_evidence.hpp"

namespace hypocert::detail {

/// Proves that V = E^H P E lies between two multiples of E and falls at twice the rate, and records the result.
/// Then |x(t)|^2 below <= V(x(t)) <= exp(-2 rate t) V(x(0)) <= exp(-2 rate t) above |x(0)|^2.
bool prove_functional(LyapunovResult& result, LyapunovEvidence& evidence, const Whitened& system,
                      const FunctionalGuess& guess, int bits);

}  // namespace hypocert::detail
