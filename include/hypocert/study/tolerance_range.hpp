#pragma once

// The tolerances with which a method is right.

#include "hypocert/proof/certify.hpp"
#include "hypocert/staircase/run.hpp"

namespace hypocert {

/// The tolerances t, one for all decisions, with which a method finds the proved structure: lower <= t < upper.
/// The ends are computed singular values, not proved bounds.
struct ToleranceRange {
  BigFloat lower = 0;
  BigFloat upper = 1;
  /// The decisions that set the ends, where one does.
  std::string lower_decision{};
  std::string upper_decision{};
  /// A tolerance inside with which a run agreed with the proof. Empty if none is right.
  std::optional<BigFloat> confirmed{};
};

/// Reruns the method with the proved ranks forced, and takes the largest singular value dropped and the smallest
/// kept. Where the proof fixes only a sum of ranks, it bisects. The policy and the tolerances of single decisions
/// are left out. Throws InputError for an exact scalar or an undecided verdict.
ToleranceRange right_tolerances(const System& system, const RunOptions& run, const Verdict& verdict);

}  // namespace hypocert
