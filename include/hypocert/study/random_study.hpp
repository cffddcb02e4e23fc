#pragma once

// Floating methods on random perturbations of a system.

#include "hypocert/proof/budget.hpp"
#include "hypocert/study/compare.hpp"
#include "hypocert/study/execution.hpp"
#include "hypocert/study/failure_rate.hpp"

namespace hypocert {

struct RandomOptions {
  static constexpr std::uint64_t max_samples = 1'000'000'000'000;
  static constexpr std::size_t max_reflections = 1000;
  static constexpr std::size_t max_worst = 1000;

  std::uint64_t samples = 1000;
  std::uint64_t seed = 1;
  /// The size d, in [0, 1/(2n)], which keeps I + d X nonsingular. With the real and imaginary parts of the entries of
  /// a skew S and of X and Y uniform in [-1, 1]:
  ///
  ///     J + d max|J_ij| S,    (I + d X) R (I + d X)^H,    (I + d Y) E (I + d Y)^H unless E = I
  Surd perturbation = 0;
  /// The change of basis is a product of this many random reflections, and exactly unitary.
  std::size_t reflections = 3;
  /// Empty for the default of each precision.
  std::optional<Surd> tolerance{};
  std::vector<Method> methods{Method::staircase};
  /// Floating scalars.
  std::vector<Arithmetic> precisions{Arithmetic{}};
  /// How many of the worst samples to return.
  std::size_t worst = 3;
  /// For each sample: its proof and its runs. A BudgetScope limits the whole study.
  Budget budget{};
};

struct WorstSample {
  std::uint64_t number = 0;
  /// Among all methods and precisions.
  std::size_t failed_runs = 0;
  /// At the highest precision that failed, the decades by which a singular value lay on the wrong side of its
  /// tolerance: 1e6 if it was 0 or the run broke down. If no run failed, it is minus the least margin.
  double excess = 0;
  /// The run with that excess, as a place in RandomStudy::rates, and its decisions.
  std::size_t run = 0;
  std::vector<RankDecision> decisions{};
  System system{};
  /// The first wrong decision of that run. Empty if it is right or broke down.
  std::optional<Parting> parting{};
  /// Why that run broke down, if it did.
  std::string breakdown{};
};

/// A run fails if its structure is not the one proved for that very sample, before rounding.
struct RandomStudy {
  RandomOptions options;
  Index n = 0;
  /// The samples with a proof, and those among them whose proved structure is not that of the input.
  std::uint64_t proved = 0;
  std::uint64_t structure_changed = 0;
  /// The samples that ran out of budget. The rates leave them out.
  std::uint64_t undecided = 0;
  /// By method and then precision.
  std::vector<FailureRate> rates{};
  /// By failed runs and then excess, descending.
  std::vector<WorstSample> worst{};
  /// Why the first undecided sample is so.
  std::string reason{};
  /// That of the Execution, or after a merge that of the first shard that has one.
  std::optional<Reading> reading{};
  /// What is proved for the input itself. Empty if that ran out of budget.
  std::optional<ComputedStructure> input_structure{};
};

/// One sample, exactly. It depends on the seed and its number alone, and is real if the system is.
System random_sample(const System& system, const RandomOptions& options, std::uint64_t number);

/// Runs the samples 1 to options.samples. Throws StructureError unless the system is exactly semi-dissipative, and
/// InputError for bad options or a state file that does not fit.
RandomStudy study_random(const System& system, const RandomOptions& options, const Execution& execution = {});

}  // namespace hypocert
