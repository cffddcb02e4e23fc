// The texts for sweeps, random studies and suites of checks.

#include <set>

#include "hypocert/report/check_report.hpp"
#include "report/study_text.hpp"
#include "report/summaries/summary.hpp"

namespace hypocert {
namespace {

using detail::Summary;

void add_failure_rates(Summary& summary, const std::vector<FailureRate>& rates) {
  summary.line("  {:<12} {:<11} {:>9} {:>9}  {}", "method", "precision", "wrong", "runs", "rate");
  for (const FailureRate& rate : rates) {
    std::string text = rate.runs > 0 ? fmt::format("{:.3g}%", 100 * rate.rate()) : "-";
    if (rate.interval && rate.runs > 0) {
      text += fmt::format(" (95%: {:.3g} to {:.3g})", 100 * rate.interval->first, 100 * rate.interval->second);
    }
    summary.line("  {:<12} {:<11} {:>9} {:>9}  {}", to_string(rate.method), rate.precision.to_string(), rate.failures,
                 rate.runs, text);
  }
}

/// Names the options that would help an undecided case or a missed structure.
void add_suite_advice(Summary& summary, const SuiteReport& suite, bool strict, const Advice& advice) {
  std::set<std::string> steps;
  bool missed = false;
  for (const CaseResult& result : suite.cases) {
    if (!result.report) continue;
    const CheckReport& report = *result.report;
    if (report.outcome == Outcome::undecided && advice) steps.insert(advice(report.verdict.reason));
    missed |= report.outcome == Outcome::nearby && !report.passes() && !result.regression.empty();
  }
  steps.erase("");
  if (!steps.empty()) summary.line("To go on, {}.", fmt::join(steps, ", and "));
  if (missed && !strict) summary.line("To accept missed structure, record a baseline or give --accept-missed.");
}

}  // namespace

std::string to_text(const Sweep& sweep, const Advice& advice) {
  Summary summary;
  summary.line("{} run{} in floating point, against what is proved for the exact system.", sweep.rows.size(),
               sweep.rows.size() == 1 ? "" : "s");
  constexpr std::size_t most_answers = 12;
  const auto answers = detail::proved_answers(sweep);
  for (std::size_t k = 0; k < std::min(answers.size(), most_answers); ++k)
    summary.line("  For {}: {}.", answers[k].first, answers[k].second);
  if (answers.size() > most_answers) summary.line("  And {} more structures.", answers.size() - most_answers);
  add_failure_rates(summary, sweep.rates);
  for (const RunOutcome outcome : {RunOutcome::broke_down, RunOutcome::not_semi_dissipative, RunOutcome::undecided}) {
    const auto first = std::ranges::find(sweep.rows, outcome, &SweepRow::outcome);
    if (first == sweep.rows.end()) continue;
    summary.fact(to_string(outcome),
                 fmt::format("{} of the runs; the first: {}",
                             std::ranges::count(sweep.rows, outcome, &SweepRow::outcome), first->note));
  }
  for (const auto& [decision, steps, changes] : sweep.influences) {
    summary.fact("varying " + decision,
                 fmt::format("of {} steps to the next tolerance, {} change rank E, {} change n3 and {} change n1",
                             steps, changes[0], changes[1], changes[2]));
  }
  const auto undecided = std::ranges::find(sweep.rows, RunOutcome::undecided, &SweepRow::outcome);
  if (undecided != sweep.rows.end()) summary.advise(undecided->note, advice);
  return std::move(summary).text();
}

std::string to_text(const RandomStudy& study, const Advice& advice) {
  Summary summary;
  summary.line("{} samples. A computed run is wrong if it misses the structure proved for its own sample.",
               study.options.samples);
  if (study.input_structure) summary.fact("proved for the input", detail::whole_structure_text(*study.input_structure));
  add_failure_rates(summary, study.rates);
  summary.fact("structure changed", fmt::format("in {} samples, by the perturbation itself", study.structure_changed));
  if (study.undecided > 0) summary.fact("undecided", fmt::format("{} samples", study.undecided));
  for (const WorstSample& sample : study.worst) {
    const FailureRate& run = study.rates[sample.run];
    summary.fact(fmt::format("sample {}", sample.number),
                 fmt::format("{} of {} runs wrong. {} in {}: {}", sample.failed_runs, study.rates.size(),
                             to_string(run.method), run.precision.to_string(), detail::worst_run_text(sample)));
  }
  if (study.undecided > 0) summary.advise(study.reason, advice);
  return std::move(summary).text();
}

std::string interruption_text(const std::optional<std::filesystem::path>& state) {
  if (!state) return "Interrupted, and nothing was kept. With --state FILE, the same command resumes a study.\n";
  return fmt::format("Interrupted. The finished work is in {}; run the same command again to resume.\n",
                     state->string());
}

std::string to_text(Shard finished) {
  return fmt::format("Shard {}/{} is done. Give all state files to hypocert study merge.\n", finished.number,
                     finished.count);
}

std::string to_text(const SuiteReport& suite, bool strict, const Advice& advice) {
  std::string cases;
  for (const CaseResult& result : suite.cases) cases += to_text(result);
  Summary summary;
  for (const std::string& name : suite.missing) summary.line("{}: REGRESSION: in the baseline, but not run", name);
  if (!suite.files_passed_over.empty())
    summary.line("Files passed over: {}.", fmt::join(suite.files_passed_over, ", "));
  add_suite_advice(summary, suite, strict, advice);
  if (suite.cases.size() + suite.missing.size() != 1) {
    summary.line("\nAgree: {}. Right nearby: {}. Differ: {}. Undecided: {}. Bad input: {}. Regressions: {}.",
                 suite.count(Outcome::agrees), suite.count(Outcome::nearby), suite.count(Outcome::differs),
                 suite.count(Outcome::undecided), suite.errors(), suite.regressions());
  }
  return cases + std::move(summary).text();
}

}  // namespace hypocert
