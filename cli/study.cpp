#include <memory>

#include "hypocert/files/family_file.hpp"
#include "hypocert/study/grid.hpp"
#include "input_options.hpp"
#include "shared_options.hpp"
#include "study_shared.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

template <class Options>
struct StudyRequest {
  Input input;
  std::optional<Form> form;
  Options options;
  Execution execution;
  StudyOutput output;

  Family read(const Session& session) {
    require_usable_output(output, execution);
    Family family = read_family(input, form);
    execution.reading = session.reading(input);
    return family;
  }

  void add_shared_options(Command& command) {
    // The reports of a study tell what was read themselves, so that a merged one can too.
    add_input_options(command, input, system_letters);
    add_form_option(command, form);
    add_study_options(command, options.methods, options.precisions, execution);
    add_batch_budget_options(command, options.budget, "sample or run");
    add_study_output(command, output);
  }
};

/// A grid, which may start with "default".
std::vector<std::optional<Surd>> parse_tolerances(std::string_view text) {
  constexpr std::string_view prefix = "default,";
  if (text == "default") return {std::nullopt};
  std::vector<std::optional<Surd>> tolerances(text.starts_with(prefix) ? 1 : 0);
  for (const Surd& x : parse_grid(text.substr(tolerances.size() * prefix.size()))) tolerances.emplace_back(x);
  return tolerances;
}

void add_sweep_lists(Command& command, SweepOptions& options) {
  const auto vary = [&options](const std::string& text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos) throw InputError("expected a decision and its tolerances, such as 'E=1e-12,1e-8'");
    options.varied.push_back({text.substr(0, equals), parse_grid(text.substr(equals + 1))});
  };
  const auto vary_dae = [&options](const std::string& text) {
    for (const char* decision : dae_decisions) options.varied.push_back({decision, parse_grid(text)});
  };
  command.arguments.insert(
      command.arguments.end(),
      {{"--values", "GRID",
        "The values of the parameter: numbers, lin:FROM:TO:COUNT and log:FROM:TO:COUNT, with commas",
        [&options](const std::string& text) { options.values = parse_grid(text); }},
       {"--tolerances", "GRID", "The rank tolerances; the first may be 'default', that of each precision",
        [&options](const std::string& text) { options.tolerances = parse_tolerances(text); }},
       {"--vary", "BLOCK=GRID", "Give one rank decision tolerances of its own, such as 'J(2,1)=1e-12,1e-8'", vary,
        false, true},
       {"--vary-dae", "GRID", "Do so for each of the three decisions of a DAE, which fix rank E, n3 and n1",
        vary_dae}});
}

Command study_sweep_command() {
  const auto request = std::make_shared<StudyRequest<SweepOptions>>();
  const auto run = [request](Session& session) {
    const Family family = request->read(session);
    if (!family.parameter.empty() && request->options.values.empty()) {
      throw InputError("give the values of " + family.parameter + " with --values");
    }
    return report_study(session, study_sweep(family, request->options, request->execution), request->output,
                        request->execution.shard);
  };
  Command command{
      .name = "sweep",
      .summary = "Compare computed and proved indices over values, tolerances, precisions and methods",
      .example = "hypocert study sweep examples/families/index-drop.json --values 0,log:1e-20:1:11 --html sweep.html",
      .run = run};
  add_sweep_lists(command, request->options);
  request->add_shared_options(command);
  return command;
}

template <class Target>
void add_real_option(Command& command, const char* name, Target& target, const char* help) {
  const auto set = [&target](const std::string& text) {
    const std::vector<Surd> numbers = parse_grid(text);
    if (numbers.size() != 1) throw InputError("expected one number");
    target = numbers[0];
  };
  command.arguments.push_back({name, "X", help, set});
}

Command study_random_command() {
  const auto request = std::make_shared<StudyRequest<RandomOptions>>();
  const auto run = [request](Session& session) {
    const Family family = request->read(session);
    if (!family.parameter.empty()) throw InputError("give the value of " + family.parameter + " with --value");
    const RandomStudy study = study_random(family.at(0), request->options, request->execution);
    return report_study(session, study, request->output, request->execution.shard);
  };
  Command command{.name = "random",
                  .summary = "Measure failure rates under random perturbations and changes of basis",
                  .example = "hypocert study random examples/kinetic-chain.json --precisions mpfr:8,mpfr:12,double",
                  .run = run};
  RandomOptions& options = request->options;
  command.option("--samples", "N", options.samples, "The number of samples (default 1000)");
  command.option("--seed", "N", options.seed, "Draw other samples (default 1)");
  add_real_option(command, "--perturbation", options.perturbation,
                  "The relative size of the perturbations (default 0)");
  command.option("--reflections", "N", options.reflections, "The reflections in each change of basis (default 3)");
  add_real_option(command, "--tol", options.tolerance, "The rank tolerance (default: that of each precision)");
  command.option("--worst", "N", options.worst, "How many of the worst samples to keep (default 3)");
  add_save_worst_option(command, request->output);
  request->add_shared_options(command);
  return command;
}

Command study_merge_command() {
  const auto states = std::make_shared<std::vector<std::string>>();
  const auto output = std::make_shared<StudyOutput>();
  const auto run = [states, output](Session& session) {
    const std::vector<std::filesystem::path> paths(states->begin(), states->end());
    require_usable_output(*output);
    return std::visit([&](const auto& study) { return report_study(session, study, *output); }, merge_studies(paths));
  };
  Command command{.name = "merge",
                  .summary = "Join the parts of a sweep or random study that were run with --shard",
                  .example =
                      "hypocert study random examples/kinetic-chain.json --shard 1/2 --state part-1.state\n"
                      "  hypocert study random examples/kinetic-chain.json --shard 2/2 --state part-2.state\n"
                      "  hypocert study merge part-1.state part-2.state --html report.html",
                  .run = run};
  command.option("STATE", "FILE", *states, "The state file of each shard").required = true;
  add_study_output(command, *output);
  add_save_worst_option(command, *output);
  add_limit_options(command);
  return command;
}

}  // namespace

Command study_command() {
  return {
      .name = "study",
      .summary = "Show how the index depends on a parameter, and where floating point gets it wrong",
      .example = "hypocert study family examples/families/index-drop.json",
      .subcommands = {study_family_command(), study_sweep_command(), study_random_command(), study_merge_command()}};
}

}  // namespace hypocert::cli
