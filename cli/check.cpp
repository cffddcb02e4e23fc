#include <fmt/core.h>

#include <iostream>
#include <memory>

#include "hypocert/io/check_files.hpp"
#include "hypocert/io/check_report.hpp"
#include "hypocert/io/write_atomically.hpp"
#include "shared_options.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

struct CheckRequest {
  /// The only case, or the defaults for those of a folder or manifest.
  CheckCase settings;
  std::optional<std::string> manifest;
  std::optional<std::string> baseline;
  std::optional<std::string> record;
  std::optional<std::string> junit;
  /// An option given that sets up a run of ours, if any.
  std::string run_option;
  bool strict = false;
  bool json = false;
};

CheckCase single_case(const CheckRequest& request) {
  CheckCase item = request.settings;
  const Input& input = item.input;
  if (!input.file && input.matrices.empty()) throw InputError("give INPUT, which may be a folder, or --manifest");
  if (item.claim && !request.run_option.empty()) {
    throw InputError(request.run_option + " sets up a run of ours, but --claim checks another tool's");
  }
  item.name = (input.file ? *input.file : input.matrices.begin()->second).filename();
  return item;
}

std::vector<CheckCase> requested_cases(const CheckRequest& request) {
  const CheckCase& settings = request.settings;
  std::error_code unreadable;
  const bool folder = settings.input.file && std::filesystem::is_directory(*settings.input.file, unreadable);
  if (!folder && !request.manifest) return {single_case(request)};
  if (settings.claim || !settings.input.matrices.empty() || (request.manifest && settings.input.file)) {
    throw InputError("a folder or manifest names its own files; give no other input and no --claim");
  }
  if (request.manifest) return read_manifest(*request.manifest, settings);
  return cases_in_folder(*settings.input.file, settings, {request.baseline.value_or(""), request.record.value_or("")});
}

void print_suite(const SuiteReport& suite) {
  for (const CaseResult& result : suite.cases) std::cout << to_text(result);
  for (const std::string& name : suite.missing) std::cout << name << ": REGRESSION: in the baseline, but not run\n";
  if (suite.count(Outcome::undecided) > 0) std::cout << "To go on, raise --time-limit or --memory-limit.\n";
  if (suite.cases.size() + suite.missing.size() == 1) return;
  std::cout << fmt::format(
      "\nAgree: {}. Right nearby: {}. Differ: {}. Undecided: {}. Bad input: {}. Regressions: {}.\n",
      suite.count(Outcome::agrees), suite.count(Outcome::nearby), suite.count(Outcome::differs),
      suite.count(Outcome::undecided), suite.errors(), suite.regressions());
}

Exit run_check(const CheckRequest& request) {
  const std::vector<CheckCase> cases = requested_cases(request);
  Baseline baseline = request.baseline ? read_baseline(*request.baseline) : Baseline();
  std::vector<CaseResult> results;
  results.reserve(cases.size());
  for (const CheckCase& item : cases) results.push_back(run_case(item));
  // To record is to accept the outcomes.
  if (request.record && !request.baseline) baseline = baseline_of(results);
  const SuiteReport suite = judge(std::move(results), baseline, request.strict);
  if (request.junit) write_atomically(*request.junit, to_junit(suite));
  // A lone bad input is refused as by every subcommand, and replaces no baseline.
  if (suite.errors() == 1 && cases.size() == 1) throw InputError(suite.cases.front().error);
  if (request.json) {
    std::cout << to_json(suite);
  } else {
    print_suite(suite);
  }
  if (request.record) write_baseline(*request.record, baseline_of(suite.cases));
  if (suite.errors() > 0) return Exit::bad_input;
  if (suite.regressions() > 0) return Exit::refuted;
  return suite.count(Outcome::undecided) > 0 ? Exit::undecided : Exit::done;
}

/// --method and the shared options of a run, each of which notes that it was given.
void add_checked_run(Command& command, CheckRequest& request) {
  RunOptions& run = request.settings.run;
  const std::size_t first = command.arguments.size();
  command.arguments.push_back({"--method", "NAME", "staircase (the default), kalman, tm, eigenvector or rank",
                               [&run](const std::string& text) { run.method = parse_method(text); }});
  add_run_options(command, run.arithmetic, run.decisions);
  for (Argument& argument : std::span(command.arguments).subspan(first)) {
    argument.set = [&request, name = argument.name, set = argument.set](const std::string& text) {
      set(text);
      request.run_option = name;
    };
  }
}

BigFloat parse_check_distance(const std::string& text) {
  BigFloat distance = parse_size(text);
  if (distance >= 1) throw InputError("expected a distance below 1");
  return distance;
}

}  // namespace

Command check_command() {
  const auto request = std::make_shared<CheckRequest>();
  CheckCase& settings = request->settings;
  Command command{.name = "check",
                  .summary = "Check floating-point runs, ours or another tool's, against proved answers",
                  .example = "hypocert check examples/index-drop-delta-1e-400.json --method kalman",
                  .run = [request] { return run_check(*request); }};
  add_system_input(command, settings.input, settings.form);
  command.arguments.front().help += ", or a folder of such files";
  command.option("--manifest", "FILE", request->manifest, "Check the cases that this file lists");
  add_checked_run(command, *request);
  command.arguments.insert(
      command.arguments.end(),
      {{"--claim", "FILE", "Check another tool's answer in place of a run of ours",
        [&settings](const std::string& path) { settings.claim = path; }},
       {"--proof-tol", "T", "Take the answer of 'certify --tol T' as the reference",
        [&settings](const std::string& text) { settings.options.proof.tolerance = parse_check_distance(text); }},
       {"--limit", "D", "Accept an answer that is right for a system within this distance (default 1e-8)",
        [&settings](const std::string& text) { settings.options.limit = parse_check_distance(text); }}});
  command.flag("--strict", request->strict, "Fail on every difference from the proof");
  command.option("--baseline", "FILE", request->baseline, "Fail on what is worse than in this baseline");
  command.option("--record", "FILE", request->record, "Write the outcomes as a baseline");
  command.option("--junit", "FILE", request->junit, "Write the results as JUnit XML");
  add_proof_options(command, settings.options.proof.budget, settings.options.proof.primes);
  add_json_flag(command, request->json);
  return command;
}

}  // namespace hypocert::cli
