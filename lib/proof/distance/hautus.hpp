#pragma once

// The least singular value of [A - z I, B] over all complex z, which is the distance to an uncontrollable pair.

#include <functional>

#include "proof/distance/distance_evidence.hpp"
#include "proof/meter.hpp"

namespace hypocert::detail {

/// A pair with |A| <= 1 and |B| <= 1.
struct UnitPair {
  ExactMatrix A;
  ExactMatrix B;
};

/// A guess at a point and a vector y for which y^H [A - z I, B] is short.
struct HautusPoint {
  Exact z;
  ExactMatrix y;
  /// Computed, for a unit y.
  Rational length;
};

/// Descends in floating point from `start`, or else from the least controllable eigenvalues. The precision rises until
/// it resolves the length found, as far as that is affordable.
HautusPoint find_hautus_point(const UnitPair& pair, const std::optional<Exact>& start, const Meter& meter);

/// Proves a lower bound on the least singular value over all z, if the eigenvalues are distinct; otherwise it is 0.
///
/// Let A have the eigenvalues z_j and eigenvectors v_j, and let w_j be the rows of their inverse and b_j = w_j B. A
/// unit y^H is the sum of the c_j w_j, with c_j = y^H v_j. If |y^H [A - z I, B]| <= d and z_k is nearest to z, then
/// each other |c_j| is at most d e_j, with e_j = 2 |v_j| / |z_j - z_k|. The lengths of y and of y^H B then give
///
///     |b_k| <= d (|w_k| + the sum of e_j (|w_k| |b_j| + |b_k| |w_j|)).
///
/// This is applied to the matrix that has the computed modes exactly, whose distance from A is taken off.
ModalLevel prove_modal_level(const UnitPair& pair, const Meter& meter);

/// Proves the least singular value above a level for all z, or leaves the level at 0 if that needs too much work.
///
/// The best z is y^H A y for a unit y, so it lies in the unit disc. The singular value changes by at most as much as z.
/// So it is enough to cover that disc with squares at whose centres the value exceeds the level plus half the diagonal.
/// Where even a small square fails, `lowered` gets its centre and the level, and returns a lower one.
Cover prove_hautus_level(const UnitPair& pair, Rational level,
                         const std::function<Rational(const Exact&, const Rational&)>& lowered, const Meter& meter);

}  // namespace hypocert::detail
