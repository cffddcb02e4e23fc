#pragma once

// Proved counts of stable, marginal and unstable eigenvalues.

#include <vector>

#include "hypocert/scalar/big_float.hpp"
#include "hypocert/system/plant.hpp"

namespace hypocert {

/// A marginal eigenvalue lies exactly on the imaginary axis, or in discrete time on the unit circle.
enum class ModeKind { stable, marginal, unstable };

/// A rectangle that holds `count` eigenvalues of one kind: a multiple one, or a cluster that was not resolved.
/// Rectangles may overlap, but no eigenvalue is counted twice.
struct ModeEnclosure {
  BigFloat real_lower{};
  BigFloat real_upper{};
  BigFloat imag_lower{};
  BigFloat imag_upper{};
  Index count = 1;
  ModeKind kind = ModeKind::stable;
};

/// The finite eigenvalues of a pencil, counted with their algebraic multiplicity.
struct Modes {
  TimeDomain time = TimeDomain::continuous;
  Index stable = 0;
  Index marginal = 0;
  Index unstable = 0;
  /// The least stable first.
  std::vector<ModeEnclosure> eigenvalues{};

  bool all_stable() const { return marginal + unstable == 0; }
};

/// `if_cheap` tries for a second, up to 40 eigenvalues of up to 300 states. What it finds is in no certificate.
enum class ModeRequest { no, if_cheap, yes };

}  // namespace hypocert
