#pragma once

// Controllability of a descriptor system, and its hidden modes.

#include "hypocert/proof/controllability.hpp"
#include "proof/exact/rank.hpp"

namespace hypocert::detail {

/// Proves the answer for a plant that part_for has cut down to this question, for the numbers as given.
/// The verdict keeps its bounds if the budget runs out. The options' ModeRequest must not be `if_cheap`.
void prove_descriptor(ControllabilityVerdict& verdict, const Plant& plant, Question question,
                      const ControllabilityOptions& options, const Prover& prover);

/// Sets the members that follow from the proved Kalman ranks of an ODE.
void record_stairs(ControllabilityVerdict& verdict, std::vector<Index> ranks);

}  // namespace hypocert::detail
