#pragma once

// One floating-point run against a proof.

#include "hypocert/study/compare.hpp"
#include "hypocert/study/failure_rate.hpp"

namespace hypocert::detail {

struct Trial {
  /// Empty if the run broke down.
  std::optional<ComputedStructure> computed{};
  std::optional<Parting> parting{};
  /// Where it parts from the proof, or why it broke down.
  std::string note{};

  bool failed() const { return !computed || parting; }
};

/// The run alone, for a system that is known to be semi-dissipative.
Trial attempt_run(const System& system, RunOptions run);
Trial run_trial(const System& system, const RunOptions& run, const Verdict& verdict);

/// The budget on one thread and without its progress, for one of many items that run side by side.
Budget budget_of_item(Budget budget);

/// The verdict for the numbers as given, on one thread and without its evidence.
Verdict reference_verdict(const System& system, const Budget& budget);

/// The structure in a proved verdict.
ComputedStructure proved_structure(const Verdict& verdict);

/// The first decision of a run that differs from such a structure.
std::optional<Parting> parting_from(const ComputedStructure& run, const ComputedStructure& proved);

/// |log10(value / tolerance)|; infinite if one of them is 0.
double decades_from_tolerance(const std::optional<BigFloat>& value, const RankDecision& decision);
/// That of the nearest singular value.
double margin_of(const RankDecision& decision);

/// Rounded as the option --tol is. Throws InputError for a negative one.
std::optional<BigFloat> run_tolerance(const std::optional<Surd>& tolerance);

inline int bits_of(Arithmetic precision) { return precision.kind == Arithmetic::Kind::mpfr ? precision.bits : 53; }

/// Rates with no runs yet, by method and then precision. Throws InputError for an empty list or an exact scalar.
std::vector<FailureRate> empty_rates(const std::vector<Method>& methods, const std::vector<Arithmetic>& precisions);

}  // namespace hypocert::detail
