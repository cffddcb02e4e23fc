// The texts for sweeps, random studies and suites of checks.

#include <set>

#include "hypocert/report/check_report.hpp"
#include "hypocert/report/study_report.hpp"
#include "report/accounts/account.hpp"

namespace hypocert {
namespace {

using detail::Account;

void add_failure_rates(Account& account, const std::vector<FailureRate>& rates) {
  account.line("  {:<12} {:<11} {:>9} {:>9}  {}", "method", "precision", "wrong", "runs", "rate");
  for (const FailureRate& rate : rates) {
    std::string text = rate.runs > 0 ? fmt::format("{:.3g}%", 100 * rate.rate()) : "-";
    if (rate.interval && rate.runs > 0) {
      text += fmt::format(" (95%: {:.3g} to {:.3g})", 100 * rate.interval->first, 100 * rate.interval->second);
    }
    account.line("  {:<12} {:<11} {:>9} {:>9}  {}", to_string(rate.method), rate.precision.to_string(), rate.failures,
                 rate.runs, text);
  }
}

/// Names the options that would help an undecided case or a missed structure.
void add_suite_advice(Account& account, const SuiteReport& suite, bool strict, const Advice& advice) {
  std::set<std::string> steps;
  bool missed = false;
  for (const CaseResult& result : suite.cases) {
    if (!result.report) continue;
    const CheckReport& report = *result.report;
    if (report.outcome == Outcome::undecided && advice) steps.insert(advice(report.verdict.reason));
    missed |= report.outcome == Outcome::nearby && !report.passes() && !result.regression.empty();
  }
  steps.erase("");
  if (!steps.empty()) account.line("To go on, {}.", fmt::join(steps, ", and "));
  if (missed && !strict) account.line("To accept missed structure, record a baseline or give --accept-missed.");
}

}  // namespace

std::string to_text(const Sweep& sweep, const Advice& advice) {
  Account account;
  account.line("{} computed runs, each against the proof for its exact system.", sweep.rows.size());
  add_failure_rates(account, sweep.rates);
  for (const RunOutcome outcome : {RunOutcome::broke_down, RunOutcome::not_semi_dissipative, RunOutcome::undecided}) {
    const auto first = std::ranges::find(sweep.rows, outcome, &SweepRow::outcome);
    if (first == sweep.rows.end()) continue;
    account.fact(to_string(outcome),
                 fmt::format("{} runs; the first: {}", std::ranges::count(sweep.rows, outcome, &SweepRow::outcome),
                             first->note));
  }
  for (const auto& [decision, steps, changes] : sweep.influences) {
    account.fact("varying " + decision, fmt::format("of {} steps, {} change rank E, {} n3 and {} n1", steps, changes[0],
                                                    changes[1], changes[2]));
  }
  const auto undecided = std::ranges::find(sweep.rows, RunOutcome::undecided, &SweepRow::outcome);
  if (undecided != sweep.rows.end()) account.advise(undecided->note, advice);
  return std::move(account).text();
}

std::string to_text(const RandomStudy& study, const Advice& advice) {
  Account account;
  account.line("{} samples. A computed run is wrong if it misses the structure proved for its own sample.",
               study.options.samples);
  add_failure_rates(account, study.rates);
  account.fact("structure changed", fmt::format("in {} samples, by the perturbation itself", study.structure_changed));
  if (study.undecided > 0) account.fact("undecided", fmt::format("{} samples", study.undecided));
  for (const WorstSample& sample : study.worst) {
    account.fact(fmt::format("sample {}", sample.number),
                 fmt::format("{} of {} runs wrong, excess {:.2f} decades", sample.failed_runs, study.rates.size(),
                             sample.excess));
  }
  if (study.undecided > 0) account.advise(study.reason, advice);
  return std::move(account).text();
}

std::string to_text(Shard finished) {
  return fmt::format("Shard {}/{} is done. Give all state files to hypocert study merge.\n", finished.number,
                     finished.count);
}

std::string to_text(const SuiteReport& suite, bool strict, const Advice& advice) {
  std::string cases;
  for (const CaseResult& result : suite.cases) cases += to_text(result);
  Account account;
  for (const std::string& name : suite.missing) account.line("{}: REGRESSION: in the baseline, but not run", name);
  if (!suite.files_passed_over.empty())
    account.line("Files passed over: {}.", fmt::join(suite.files_passed_over, ", "));
  add_suite_advice(account, suite, strict, advice);
  if (suite.cases.size() + suite.missing.size() != 1) {
    account.line("\nAgree: {}. Right nearby: {}. Differ: {}. Undecided: {}. Bad input: {}. Regressions: {}.",
                 suite.count(Outcome::agrees), suite.count(Outcome::nearby), suite.count(Outcome::differs),
                 suite.count(Outcome::undecided), suite.errors(), suite.regressions());
  }
  return cases + std::move(account).text();
}

}  // namespace hypocert
