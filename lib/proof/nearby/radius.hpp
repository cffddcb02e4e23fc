#pragma once

// The robust radius.

#include <optional>

#include "proof/bounds/spectral.hpp"
#include "proof/meter.hpp"
#include "proof/nearby/given.hpp"

namespace hypocert::detail {

/// No semi-dissipative system closer than `radius` to an ODE has an HC-index above m = multipliers.size() - 1.
///
/// Let (J', R') be such a system, and S' = scale (J' - i centre I), with |S'| <= 1. The Chebyshev recurrence
/// y_1 = S' y_0, y_(k+1) = 2 S' y_k + y_(k-1) keeps |y_k| <= |y_0|, as S' is skew. An index above m gives a unit y_0
/// with R' y_k = 0 for all k <= m. With S the same for the data, G_k = multipliers[k] U^H, and Clenshaw's recurrence
///
///     L_k = G_k R + 2 L_(k+1) S + L_(k+2) for k = m, ..., 1,      L_0 = G_0 R + L_1 S + L_2,
///
/// sum G_k (R - R') y_k = L_0 y_0 + L_1 (S' - S) y_0 + 2 sum_(k>1) L_k (S' - S) y_(k-1). So
///
///     1 <= |L_0 - I| + |R' - R| sum |G_k| + |S' - S| (|L_1| + 2 sum_(k>1) |L_k|),
///
/// which fails within the radius. What rounding leaves of each step of the recurrence adds to the first term.
struct RadiusProof {
  Rational radius;
  Rational centre;
  Rational scale;
  /// On |J - i centre I|.
  NormAbove spread;
  ExactMatrix U{};
  std::vector<ExactMatrix> multipliers{};
  int bits = 0;
};

/// Sets the radius that the other members prove, for any U and multipliers. False if those are too poor a guess.
bool settle_radius(RadiusProof& proof, const Given& given, const Meter& meter);

/// A radius for the index m of an ODE whose R has numerical rank `rank`. Empty if none was proved within about
/// `seconds`.
std::optional<RadiusProof> prove_radius(const Given& given, Index m, Index rank, double seconds, const Meter& meter);

}  // namespace hypocert::detail
