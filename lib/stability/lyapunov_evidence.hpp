#pragma once

// What a proved Lyapunov functional keeps for its certificate.

#include "proof/exact/evidence.hpp"

namespace hypocert::detail {

/// With E and A in the basis T of the dynamic part and V = E^H P E, four matrices are definite:
/// E, V - below E, above E - V, and -(A^H P E + E^H P A) - 2 rate V.
struct LyapunovEvidence {
  System system;
  /// Its Q or K is nonsingular.
  std::optional<RankProof> multiplier{};
  /// For a DAE: its exact structure, and the basis of its dynamic part.
  std::shared_ptr<const Evidence> structure{};
  std::optional<RankProof> constraints{};
  ExactMatrix T{};
  ExactMatrix P{};
  Rational rate{};
  Rational below{};
  Rational above{};
  /// The congruences that show the last three definite; E is within 1 of the identity.
  std::vector<ExactMatrix> congruences{};
  /// Where the functional is the energy, in place of T and what follows but the rate: R - rate E is semi-definite.
  std::optional<RankProof> slack{};
  /// In discrete time, in place of the rate: factor^2 V - A^H P A is the fourth definite matrix.
  std::optional<Rational> factor{};
  /// Beside the slack: E is semi-definite.
  std::optional<RankProof> mass{};
  /// Where `system` is a form near the data.
  std::shared_ptr<const NearbyEvidence> nearby{};
  /// Otherwise the Hermitian part of E stands for it in the first three definite matrices.
  bool hermitian = true;
};

}  // namespace hypocert::detail
