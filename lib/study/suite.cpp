#include "hypocert/study/suite.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <new>

#include "files/error_place.hpp"
#include "hypocert/detail/checkpoint.hpp"
#include "hypocert/study/check_files.hpp"
#include "study/plant_claims.hpp"

namespace hypocert {
namespace {

void read_and_check(const CheckCase& item, CaseResult& result) {
  const BudgetScope scope(item.options.proof.budget);
  const ClaimFile file = item.claim ? read_claim(*item.claim) : ClaimFile();
  result.claimed = detail::claimed_keys(file.claim);
  if (!file.tool.empty()) result.subject = file.tool;
  detail::checkpoint();
  const auto place = [&] {
    return (item.input.file ? item.input.file->string() : item.name) +
           (item.claim ? " with " + item.claim->string() : "");
  };
  if (item.question) {
    const Plant plant = read_plant(item.input, *item.question, item.form, result.reading);
    result.report = detail::with_place(place, [&] {
      return item.claim ? check_plant(plant, *item.question, file.claim, item.options)
                        : check_plant(plant, *item.question, item.run, item.options);
    });
    return;
  }
  const System system = read_system(item.input, item.form, result.reading);
  result.report = detail::with_place(place, [&] {
    return item.claim ? check(system, file.claim, item.options) : check(system, item.run, item.options);
  });
}

/// Names what the baseline's claim said and this one does not; empty if nothing.
std::string vanished_claim(const CaseResult& result, const BaselineEntry& before) {
  if (!before.claimed.empty() && result.claimed.empty()) return "the baseline has a claim for it, and that is gone";
  for (const std::string& key : before.claimed) {
    if (std::ranges::count(result.claimed, key) == 0) return "the claim gave " + key + ", and no longer does";
  }
  return "";
}

std::string regression_of(const CheckReport& report, const BaselineEntry& before, bool strict) {
  if (report.outcome == Outcome::undecided) return "";
  if (before.proved) {
    const std::vector<std::string> keys = detail::claimed_keys(report.reference());
    for (const std::string& key : detail::claimed_keys(*before.proved)) {
      if (report.proved && std::ranges::count(keys, key) == 0)
        return "the proved answer had " + key + ", and no longer has";
    }
    if (const auto change = report.proved ? detail::first_plant_difference(*before.proved, *report.proved)
                                          : compare(*before.proved, report.verdict).parting) {
      return fmt::format("the proved answer changed: {} was {} and is {}", change->place, change->found.to_string(),
                         change->proved.to_string());
    }
  }
  if (strict && report.outcome != Outcome::agrees) return "it differs from the proof, and the check is strict";
  const bool recorded = before.outcome && before.outcome != Outcome::undecided;
  if (recorded && report.outcome > *before.outcome) {
    return fmt::format("the outcome was '{}' and is '{}'", to_string(*before.outcome), to_string(report.outcome));
  }
  if (!recorded && report.outcome == Outcome::differs)
    return "it differs from the proof, and no nearby system was found";
  const bool accepted = report.accept_missed || (recorded && before.misses_structure.value_or(true));
  return report.misses_structure && !accepted ? "it misses proved structure" : "";
}

}  // namespace

CaseResult run_case(const CheckCase& item) {
  const auto start = std::chrono::steady_clock::now();
  const std::string ours = to_string(item.run.method) + " in " + item.run.arithmetic.to_string();
  CaseResult result{.name = item.name, .subject = item.claim ? "claim" : ours};
  try {
    read_and_check(item, result);
  } catch (const Undecided& stop) {
    result.report.emplace().verdict.reason = stop.what();
  } catch (const std::bad_alloc&) {
    result.report.emplace().verdict.reason = "the machine ran out of memory";
  } catch (const std::exception& error) {
    result.error = error.what();
  }
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return result;
}

Baseline baseline_of(const std::vector<CaseResult>& results) {
  Baseline baseline;
  for (const CaseResult& result : results) {
    BaselineEntry& entry = baseline[result.name];
    entry.claimed = result.claimed;
    if (!result.report) continue;
    entry.outcome = result.report->outcome;
    if (entry.outcome == Outcome::undecided) continue;
    entry.proved = result.report->reference();
    entry.misses_structure = result.report->misses_structure;
  }
  return baseline;
}

std::size_t SuiteReport::regressions() const {
  return missing.size() + std::ranges::count_if(cases, [](const CaseResult& c) { return !c.regression.empty(); });
}

std::size_t SuiteReport::errors() const {
  return std::ranges::count_if(cases, [](const CaseResult& c) { return !c.report; });
}

std::size_t SuiteReport::count(Outcome outcome) const {
  return std::ranges::count_if(cases, [&](const CaseResult& c) { return c.report && c.report->outcome == outcome; });
}

SuiteReport judge(std::vector<CaseResult> results, const Baseline& baseline, bool strict) {
  SuiteReport suite{.cases = std::move(results)};
  Baseline unseen = baseline;
  for (CaseResult& result : suite.cases) {
    const auto entry = baseline.find(result.name);
    const BaselineEntry before = entry == baseline.end() ? BaselineEntry() : entry->second;
    result.regression = result.report ? regression_of(*result.report, before, strict) : "";
    if (result.report && result.regression.empty()) result.regression = vanished_claim(result, before);
    unseen.erase(result.name);
  }
  for (const auto& entry : unseen) suite.missing.push_back(entry.first);
  return suite;
}

}  // namespace hypocert
