#pragma once

// Checking one run or claim against the proof.

#include "hypocert/study/compare.hpp"
#include "hypocert/study/tolerance_range.hpp"

namespace hypocert {

/// The first three go from best to worst.
enum class Outcome {
  agrees,
  /// It differs, but is proved right for a system within the limit.
  nearby,
  /// It differs, and no such system was found. That does not prove that there is none.
  differs,
  /// The budget ran out.
  undecided
};

/// The name of the enumerator.
std::string to_string(Outcome outcome);

struct CheckOptions {
  /// For the reference answer. Its budget is that of the whole check: the proof, the runs and the searches.
  CertifyOptions proof{};
  /// How far from the data a system may lie that makes a differing answer right, in [0, 1).
  BigFloat limit = 1e-8;
  /// Let an answer pass that is right nearby although it misses proved structure.
  bool accept_missed = false;
};

struct CheckReport {
  Outcome outcome = Outcome::undecided;
  Verdict verdict{};
  /// What was checked, without P. A run of ours is not started if the proof is undecided.
  Claim claim{};
  BigFloat limit{};
  std::optional<Parting> parting{};
  /// For Outcome::nearby: a system for which the claim is true lies within this distance.
  std::optional<BigFloat> distance{};
  /// For a claim with P: the proved backward error of that very run, or infinity if none below 1 was proved.
  std::optional<BigFloat> backward_error{};
  /// For a run of ours in a floating scalar.
  std::optional<ToleranceRange> tolerances{};
  /// See hypocert::misses_structure.
  bool misses_structure = false;
  /// As in the options.
  bool accept_missed = false;
  /// For a pair or pencil: the proved answer. `verdict` then gives only its status, reason, basis and size.
  std::optional<Claim> proved{};

  /// All that was proved. Throws InputError if that is nothing.
  Claim reference() const { return proved ? *proved : claim_of(verdict); }

  /// Whether the answer agrees, or is right nearby and misses no proved structure, unless that is accepted.
  bool passes() const {
    return outcome == Outcome::agrees || (outcome == Outcome::nearby && (!misses_structure || accept_missed));
  }
};

/// Checks a run of ours, or another tool's claim, against `certify`. Throws as that and `compute_structure` do, and
/// InputError for a claim that says nothing or does not fit the size of the system.
CheckReport check(const System& system, const RunOptions& run, const CheckOptions& options = {});
CheckReport check(const System& system, const Claim& claim, const CheckOptions& options = {});

/// The same for a pair, a pencil or a minimal order. A run of ours is pair_staircase, or with an E pencil_staircase.
/// Only a pair without an E can be right nearby. Also throws InputError for a claim with a key that the answer lacks.
CheckReport check_plant(const Plant& plant, Question question, const RunOptions& run, const CheckOptions& options = {});
CheckReport check_plant(const Plant& plant, Question question, const Claim& claim, const CheckOptions& options = {});

}  // namespace hypocert
