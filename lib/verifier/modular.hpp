#pragma once

// Checking an elimination modulo a prime.

#include <optional>

#include "verifier/read.hpp"

namespace hypocert::verifier {

/// The ranks r_k of [C; C F; ...; C F^k], with F = D^-1 U. Without U, only r_0; without D, D is the identity.
struct Problem {
  const Matrix& C;
  const Matrix* U = nullptr;
  const Matrix* D = nullptr;
};

/// Repeats an elimination in a finite field with the given pivots, and returns them level by level. Their number up
/// to level k is at most r_k, since a minor whose image under a ring homomorphism is not zero is not zero.
std::vector<std::vector<long>> check_elimination(const Problem& problem, const Json& elimination);

/// Eliminates the sequences C F^t V of the listed rows in a prime field, and returns the gain in rank at each level.
/// The sum up to level k is at most r_k, since rows whose sequences start at different positions are independent.
std::vector<long> check_sequence(const Problem& problem, const Json& sequence);

}  // namespace hypocert::verifier
