#include <fmt/format.h>

#include <memory>

#include "hypocert/files/entry.hpp"
#include "hypocert/report/stability_report.hpp"
#include "hypocert/report/summaries.hpp"
#include "shared_options.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

struct DecayRequest {
  Input input;
  std::optional<Form> form;
  DecayOptions options;
  std::optional<std::string> initial;
  std::optional<std::string> csv;
  std::optional<std::string> svg;
};

Decay requested_decay(const DecayRequest& request) try {
  constexpr Index default_steps = 200;
  DecayOptions options = request.options;
  if (request.initial) options.initial = read_beside(request.input, "x0", *request.initial, true);
  if (options.steps == 0 && (request.csv || request.svg || options.initial || options.until))
    options.steps = default_steps;
  return decay(read_system(request.input, request.form), options);
} catch (const InconsistentValue& error) {
  throw InputError(fmt::format("{}: {}. The nearest consistent value is {}; --project starts there", *request.initial,
                               error.what(), column_text(error.nearest(), 0)));
}

Exit run_decay(Session& session, const DecayRequest& request) {
  const Decay result = requested_decay(request);
  std::vector<std::pair<std::string, std::string>> files;
  if (request.csv && result.status == Status::proved) files.emplace_back(*request.csv, to_csv(result));
  if (request.svg && result.status == Status::proved)
    files.emplace_back(*request.svg, to_svg(result, session.reading(request.input)));
  session.write_files(files);
  const Advice advice = session.advice();
  Answer answer = answer_of(result, advice);
  if (result.status == Status::proved && !result.grid.empty())
    answer.plot = [&] { return to_svg(result, session.reading(request.input)); };
  session.answer(answer);
  return exit_for(result.status);
}

Rational parse_time(const std::string& text) { return from_exact<Rational>(parse_exact(text)); }

}  // namespace

Command decay_command() {
  const auto request = std::make_shared<DecayRequest>();
  Command command{.name = "decay",
                  .summary = "Prove how the norm of the solutions starts to fall, and bound it over time",
                  .example = "hypocert decay examples/damped-oscillator.json --until 6 --steps 12",
                  .run = [request](Session& session) { return run_decay(session, *request); }};
  add_system_input(command, request->input, request->form);
  command.arguments.push_back({"--until", "T", "The end of the time grid (default: a few time constants)",
                               [request](const std::string& text) { request->options.until = parse_time(text); }});
  command.option("--steps", "N", request->options.steps,
                 "The steps of the time grid (default 200, where one is needed)");
  command.option("--initial", "FILE", request->initial,
                 "Also enclose the solution that starts at the vector in this file");
  command.flag("--project", request->options.project,
               "If that vector breaks the constraints of a DAE, start from the nearest that does not");
  add_rounding_options(command, request->options.exact, request->options.tolerance);
  command.output("--csv", request->csv, "Write the grid");
  command.output("--svg", request->svg, "Write a plot");
  add_budget_options(command, request->options.budget);
  add_threads_option(command, &request->options.budget);
  add_json_flag(command);
  command.empty_answer = [] { return to_json(Decay()); };
  return command;
}

}  // namespace hypocert::cli
