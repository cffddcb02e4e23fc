#pragma once

// Checks of files, and their judgement against a baseline.

#include "hypocert/files/input.hpp"
#include "hypocert/study/check.hpp"

namespace hypocert {

struct CheckCase {
  /// Binds the case to its entry in a baseline.
  std::string name{};
  Input input{};
  std::optional<Form> form{};
  /// A claim file, which is checked in place of `run`.
  std::optional<std::filesystem::path> claim{};
  RunOptions run{};
  CheckOptions options{};
  /// Set if the case is about a pair or a pencil, and not the HC-index of a system.
  std::optional<Question> question{};
};

struct CaseResult {
  std::string name{};
  /// Whose answer was checked: the tool of a claim, or our method and scalar.
  std::string subject{};
  /// Empty if the case is bad input, which `error` then explains.
  std::optional<CheckReport> report{};
  std::string error{};
  double seconds = 0;
  /// Why the case is a regression; empty if it is none. Set by `judge`.
  std::string regression{};
  /// The keys that the claim gave, such as "hc_index"; none for a run of ours.
  std::vector<std::string> claimed{};
  /// The matrices of the case, if they could be read.
  Reading reading{};
};

/// Reads and checks one case. What goes wrong is returned, so that the other cases can go on.
CaseResult run_case(const CheckCase& item);

/// Each part is empty where the case did not get that far.
struct BaselineEntry {
  std::optional<Outcome> outcome{};
  std::optional<Claim> proved{};
  /// As in CaseResult.
  std::vector<std::string> claimed{};
  /// Empty if the baseline does not say; an outcome that differs then accepts missed structure.
  std::optional<bool> misses_structure{};
};

/// By the names of the cases.
using Baseline = std::map<std::string, BaselineEntry>;

Baseline baseline_of(const std::vector<CaseResult>& results);

struct SuiteReport {
  std::vector<CaseResult> cases{};
  /// Cases of the baseline that were not run. Each is a regression.
  std::vector<std::string> missing{};
  /// For a folder: the names in it that are neither a case nor a claim.
  std::vector<std::string> files_passed_over{};

  std::size_t regressions() const;
  std::size_t errors() const;
  std::size_t count(Outcome outcome) const;
};

/// Marks as regressions: an outcome worse than in the baseline, newly missed structure, a changed proved answer,
/// and a missing case or claim. A case with no decided entry fails unless its report passes.
/// With `strict`, every difference fails.
SuiteReport judge(std::vector<CaseResult> results, const Baseline& baseline = {}, bool strict = false);

}  // namespace hypocert
