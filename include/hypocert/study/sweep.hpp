#pragma once

// Floating methods over values, tolerances and precisions.

#include "hypocert/proof/budget.hpp"
#include "hypocert/study/execution.hpp"
#include "hypocert/study/failure_rate.hpp"
#include "hypocert/system/family.hpp"

namespace hypocert {

inline constexpr std::size_t max_sweep_runs = 200'000;

/// The three consecutive decisions for a DAE. They fix rank E, n3 and n1.
inline constexpr std::array<const char*, 3> dae_decisions{"E", "algebraic", "J(4,1)"};

/// Tolerances of its own for one decision, or for "algebraic": all that fix n3.
struct VariedTolerance {
  std::string decision;
  std::vector<Surd> tolerances;
};

/// A sweep runs every combination.
struct SweepOptions {
  /// Of the parameter; none for a single system.
  std::vector<Surd> values{};
  /// An empty one stands for the default of each precision.
  std::vector<std::optional<Surd>> tolerances{std::nullopt};
  std::vector<VariedTolerance> varied{};
  std::vector<Method> methods{Method::staircase};
  /// Floating scalars.
  std::vector<Arithmetic> precisions{Arithmetic{}};
  /// For each proof and each run. A BudgetScope limits the whole sweep.
  Budget budget{};
};

enum class RunOutcome {
  right,
  wrong,
  /// The run gave no structure, as when an entry overflows. It counts as a failure.
  broke_down,
  not_semi_dissipative,
  /// The proof or the run ran out of budget.
  undecided
};

/// One floating-point run beside the proof for the exact system at its value.
struct SweepRow {
  /// Places in the lists of SweepOptions: value, tolerance, each varied tolerance, method, precision.
  std::vector<std::size_t> position{};
  RunOutcome outcome = RunOutcome::undecided;
  /// The first wrong decision, or why there is no run.
  std::string note{};
  /// It holds no decisions.
  std::optional<ComputedStructure> proved{};
  /// Its singular values have 17 digits.
  std::optional<ComputedStructure> computed{};
  /// For each decision, the decades between its tolerance and the nearest singular value; infinite if all are 0.
  std::vector<double> margins{};
  /// The least precision of the sweep from which on this run is right, all else being the same.
  std::optional<Arithmetic> least_precision{};

  std::size_t value() const { return position[0]; }
  std::size_t tolerance() const { return position[1]; }
  std::size_t varied(std::size_t k) const { return position[2 + k]; }
  std::size_t method() const { return position[position.size() - 2]; }
  std::size_t precision() const { return position.back(); }
};

/// What one step along a varied tolerance does to the three decisions for a DAE, all else being the same.
struct Influence {
  std::string decision;
  std::uint64_t steps = 0;
  /// The steps that change rank E, n3 and n1.
  std::array<std::uint64_t, 3> changes{};
};

struct Sweep {
  std::string parameter;
  SweepOptions options;
  /// Ascending by position.
  std::vector<SweepRow> rows{};
  /// Over the rows with a proof, by method and then precision.
  std::vector<FailureRate> rates{};
  /// For each varied tolerance. This and the least precisions stay empty for one shard of several.
  std::vector<Influence> influences{};
  /// That of the Execution, or after a merge that of the first shard that has one.
  std::optional<Reading> reading{};
};

/// Throws InputError for bad options or a state file that does not fit, and LimitError past max_sweep_runs.
Sweep study_sweep(const Family& family, const SweepOptions& options, const Execution& execution = {});

}  // namespace hypocert
