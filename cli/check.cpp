#include <fmt/format.h>

#include <memory>

#include "hypocert/report/check_report.hpp"
#include "hypocert/report/summaries.hpp"
#include "hypocert/study/check_files.hpp"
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

bool checks_folder(const CheckRequest& request) {
  std::error_code unreadable;
  return request.settings.input.file && std::filesystem::is_directory(*request.settings.input.file, unreadable);
}

/// The files that are no cases though they lie in the folder. That of --record is one only if it is empty or holds a
/// baseline: otherwise it may be a case, which the record would replace.
std::vector<std::filesystem::path> baseline_files(const CheckRequest& request) {
  std::vector<std::filesystem::path> files{request.baseline.value_or("")};
  std::error_code error;
  if (!request.record || !std::filesystem::is_regular_file(*request.record, error)) return files;
  try {
    if (!std::filesystem::is_empty(*request.record, error)) read_baseline(*request.record);
    files.emplace_back(*request.record);
  } catch (const InputError&) {
    return files;
  }
  return files;
}

/// Refuses a report that would replace a file that a manifest or folder names.
void require_cases_kept(const CheckRequest& request, const std::vector<CheckCase>& cases) {
  Files files;
  for (const CheckCase& item : cases) {
    files.add_inputs(item.input);
    if (item.claim) files.inputs.push_back({"the claim", *item.claim});
  }
  if (request.record) files.outputs.push_back({"--record", *request.record});
  if (request.junit) files.outputs.push_back({"--junit", *request.junit});
  require_distinct(files);
}

/// --record may renew the file of --baseline, which then counts as an output alone.
void allow_renewed_baseline(Files& files, const CheckRequest& request) {
  if (!request.record || !request.baseline || !is_same_file(*request.record, *request.baseline)) return;
  std::erase_if(files.inputs, [](const NamedFile& input) { return input.role == "--baseline"; });
}

std::vector<CheckCase> requested_cases(const CheckRequest& request) {
  const CheckCase& settings = request.settings;
  const bool folder = checks_folder(request);
  if (!folder && !request.manifest) return {single_case(request)};
  if (settings.claim || !settings.input.matrices.empty() || (request.manifest && settings.input.file)) {
    throw InputError("a folder or manifest names its own files; give no other input and no --claim");
  }
  if (request.manifest) return read_manifest(*request.manifest, settings);
  return cases_in_folder(*settings.input.file, settings, baseline_files(request));
}

Exit run_check(Session& session, const CheckRequest& request) {
  const std::vector<CheckCase> cases = requested_cases(request);
  require_cases_kept(request, cases);
  Baseline baseline = request.baseline ? read_baseline(*request.baseline) : Baseline();
  std::vector<CaseResult> results;
  results.reserve(cases.size());
  for (const CheckCase& item : cases) {
    results.push_back(run_case(item));
    session.advance(results.size(), cases.size());
  }
  // To record is to accept the outcomes.
  if (request.record && !request.baseline) baseline = baseline_of(results);
  SuiteReport suite = judge(std::move(results), baseline, request.strict);
  if (checks_folder(request))
    suite.files_passed_over = files_passed_over(*request.settings.input.file, baseline_files(request));
  if (request.junit) session.write_files({{*request.junit, to_junit(suite, session.line())}});
  // A lone bad input is refused as by every subcommand, and replaces no baseline.
  if (suite.errors() == 1 && cases.size() == 1) throw InputError(suite.cases.front().error);
  const auto json = [&] {
    // The answer for a lone case names its matrices at the top too, as that of every subcommand does.
    return with_reading(to_json(suite),
                        cases.size() == 1 ? suite.cases.front().reading : reading_of(request.settings.input));
  };
  session.answer({json, [&] { return to_text(suite, request.strict, session.advice()); }});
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
                  .run = [request](Session& session) { return run_check(session, *request); }};
  add_plant_input(command, settings.input, settings.form);
  command.states_reading = false;
  command.arguments.front().help += ", or a folder of such files";
  command.option("--manifest", "FILE", request->manifest, "Check the cases that this file lists");
  add_checked_run(command, *request);
  command.arguments.insert(
      command.arguments.end(),
      {{"--of", "WHAT", "Check controllability, observability, pencil, zeros or minimal, and not the HC-index",
        [&settings](const std::string& name) { settings.question = parse_question(name); }},
       {"--claim", "FILE", "Check another tool's answer in place of a run of ours",
        [&settings](const std::string& path) { settings.claim = path; }},
       {"--proof-tol", "T", "Take the answer of 'certify --tol T' as the reference",
        [&settings](const std::string& text) { settings.options.proof.tolerance = parse_check_distance(text); }},
       {"--limit", "D", "Accept an answer that is right for a system within this distance (default 1e-8)",
        [&settings](const std::string& text) { settings.options.limit = parse_check_distance(text); }}});
  command.flag("--strict", request->strict, "Fail on every difference from the proof");
  command.flag("--accept-missed", settings.options.accept_missed,
               "Accept an answer that is right for a nearby system even if it has a higher rank than the proof");
  command.option("--baseline", "FILE", request->baseline, "Fail on what is worse than in this baseline");
  command.output("--record", request->record, "Accept today's outcomes, and write them as a baseline for later runs");
  command.output("--junit", request->junit, "Write the results as JUnit XML");
  add_batch_budget_options(command, settings.options.proof.budget, "case");
  add_prover_options(command, settings.options.proof.budget, settings.options.proof.primes);
  add_json_flag(command);
  command.amend_files = [request](Files& files) { allow_renewed_baseline(files, *request); };
  command.empty_answer = [] { return R"({"passed": false, "cases": []})"; };
  return command;
}

}  // namespace hypocert::cli
