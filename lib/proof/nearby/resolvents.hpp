#pragma once

// The robust radius from resolvents at nodes that follow the spectrum.

#include "proof/bounds/spectral.hpp"
#include "proof/nearby/given.hpp"

namespace hypocert::detail {

/// A point z in the right half plane, the weight of its resolvent, and the level that |C y| / |y| must not pass there.
struct RadiusNode {
  Rational real, imag, weight, level;
};

/// No semi-dissipative system closer than `radius` has an HC-index above m = nodes.size() - 1. For a DAE that is said
/// of the systems with the same DAE blocks.
///
/// Let such a system have the dynamic part (E', J', R'). An index above m gives an x with R' p(E'^-1 J') x = 0 for all
/// polynomials p of degree m. Take the p that vanish at all nodes z_j but one: then one u != 0 has R' y_j = 0 for all
/// j, where y_j = (z_j E' - J')^-1 u.
///
/// In the basis V of its modes the data has nearly E = I and J = i diag(frequencies), and C = U^H R V. So its
/// resolvents G_j are diagonal, and within the radius |C G_j u| <= level_j |G_j u|. No u can have that for all j, since
/// W shows
///
///     H = sum of weight_j^2 G_j^H (C^H C - level_j^2 I) G_j
///
/// definite. docs/bound-certificates.md derives the levels, and how far the consistent values of a DAE can move.
struct ResolventProof {
  Rational radius = 0;
  /// The proof is about E, J and R divided by these powers of two.
  std::array<long, 3> scales{};
  /// For Ball::norm_within.
  int squarings = 0;
  /// The bits to which C is rounded.
  int bits = 0;
  /// X_0, ..., X_d = V for the DAE index d, with (shift E - A) X_(k+1) near E X_k, and a guess at (shift E - A)^-1.
  std::vector<ExactMatrix> bases{};
  Rational shift = 0;
  ExactMatrix inverse{};
  ExactMatrix U{};
  std::vector<Rational> frequencies{};
  std::vector<RadiusNode> nodes{};
  ExactMatrix W{};
};

/// Sets the radius that the other members prove. False if those are too poor a guess.
bool settle_radius(ResolventProof& proof, const Given& given, Index hc_index);

}  // namespace hypocert::detail
