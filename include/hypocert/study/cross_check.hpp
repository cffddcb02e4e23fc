#pragma once

// Every floating method beside the proof.

#include "hypocert/proof/certify.hpp"
#include "hypocert/staircase/run.hpp"

namespace hypocert {

/// Whether all that a run computed is what was proved. Throws InputError if the verdict is undecided.
bool agrees(const ComputedStructure& run, const Verdict& verdict);

struct MethodResult {
  Method method;
  ComputedStructure structure;
  bool agrees = false;
};

struct CrossCheck {
  Verdict verdict;
  /// The staircase and the conditions B1 to B4; none if the budget ran out, which `verdict.reason` then says.
  std::vector<MethodResult> methods;

  bool all_agree() const;
};

/// Proves the structure of the numbers as given, and runs every method beside the proof.
CrossCheck cross_check(const System& system, Arithmetic arithmetic = {}, const StaircaseOptions& options = {},
                       const Budget& budget = {});

}  // namespace hypocert
