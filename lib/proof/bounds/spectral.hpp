#pragma once

// Proved definiteness and norms of matrix balls.

#include <optional>

#include "proof/bounds/ball.hpp"

namespace hypocert::detail {

/// Proves the quadratic form of every member H of a ball positive definite: |W H W^H - I| < 1 makes the Hermitian
/// part of W H W^H definite, and so W nonsingular. Floating point at `bits` only suggests W, which is returned.
std::optional<Ball> prove_definite(const Ball& H, int bits);

/// The check alone.
bool shows_definite(const Ball& H, const Ball& W);

/// `value` <= |X| for every member, because |X v| >= value |v|.
struct NormBelow {
  Rational value;
  ExactMatrix vector{};
};
NormBelow norm_below(const Ball& X);

/// `value` >= |X| for every member, because W shows value^2 I - X^H X definite. It is dyadic, and within about
/// `slack` >= 1e-10 of the norm. W is empty where the Frobenius norm is as good.
struct NormAbove {
  Rational value;
  ExactMatrix W{};
};
NormAbove tight_norm_above(const Ball& X, double slack);

}  // namespace hypocert::detail
