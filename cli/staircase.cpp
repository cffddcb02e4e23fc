#include <fmt/format.h>

#include <limits>
#include <memory>

#include "hypocert/files/json.hpp"
#include "hypocert/report/run_json.hpp"
#include "hypocert/report/summaries.hpp"
#include "shared_options.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

struct StaircaseRequest {
  Input input;
  std::optional<Form> form;
  Arithmetic arithmetic;
  StaircaseOptions options;
  /// For --cross-check. It leaves time and memory to the limits of the command.
  Budget budget{.seconds = std::numeric_limits<double>::infinity(),
                .megabytes = std::numeric_limits<std::size_t>::max()};
  std::optional<std::string> output;
  bool pair = false;
  bool pencil = false;
  bool zeros = false;
  bool full_rank = false;
  bool cross_check = false;
};

Exit run_cross_check(Session& session, const StaircaseRequest& request) {
  const CrossCheck check =
      cross_check(read_system(request.input, request.form), request.arithmetic, request.options, request.budget);
  session.answer({[&] { return to_json(check, request.arithmetic); },
                  [&] { return to_text(check, request.arithmetic, session.advice()); }});
  if (check.methods.empty()) return Exit::undecided;
  return check.all_agree() ? Exit::done : Exit::refuted;
}

ComputedForm requested_form(const StaircaseRequest& request) {
  if (request.pair) {
    const Pair pair = read_pair(request.input, PairKind::controllability);
    return pair_form(pair.A, pair.ports, request.arithmetic, request.options);
  }
  const System system = read_system(request.input, request.form);
  return (request.full_rank ? full_rank_form : staircase_form)(system, request.arithmetic, request.options);
}

Exit run_pencil_form(Session& session, const StaircaseRequest& request) {
  const Plant plant = read_plant(request.input, request.zeros ? Question::zeros : Question::pencil, request.form);
  const ComputedPencil form = pencil_form(system_pencil(plant), request.arithmetic, request.options);
  if (request.output) session.write_files({{*request.output, to_json(form.matrices)}});
  session.answer(
      {[&] { return to_json(form, request.arithmetic); }, [&] { return to_text(form, request.arithmetic); }});
  return Exit::done;
}

Exit run_staircase(Session& session, const StaircaseRequest& request) {
  if (std::ranges::count(
          std::array{request.pair, request.pencil || request.zeros, request.full_rank, request.cross_check}, true) >
      1) {
    throw InputError("give at most one of --pair, --pencil, --full-rank and --cross-check");
  }
  if (request.cross_check && request.output) throw InputError("--cross-check writes no matrices; leave out --output");
  if (request.cross_check) return run_cross_check(session, request);
  if (request.pencil || request.zeros) return run_pencil_form(session, request);
  const ComputedForm form = requested_form(request);
  if (request.output) session.write_files({{*request.output, to_json(form.matrices)}});
  session.answer(
      {[&] { return to_json(form, request.arithmetic); }, [&] { return to_text(form, request.arithmetic); }});
  return Exit::done;
}

}  // namespace

Command staircase_command() {
  const auto request = std::make_shared<StaircaseRequest>();
  Command command{.name = "staircase",
                  .summary = "Compute a staircase form, with every rank decision",
                  .example = "hypocert staircase examples/index-drop-delta-1e-400.json --scalar mpfr:2048",
                  .run = [request](Session& session) { return run_staircase(session, *request); }};
  add_plant_input(command, request->input, request->form);
  add_run_options(command, request->arithmetic, request->options);
  command.flag("--pair", request->pair, "The controllability form of (A, B)");
  command.flag("--pencil", request->pencil, "The form of any pencil sE - A that shows its Kronecker structure");
  command.flag("--zeros", request->zeros, "The same for the system pencil");
  command.flag("--full-rank", request->full_rank, "The full-rank decomposition of J - R");
  command.flag("--cross-check", request->cross_check,
               "Compare the staircase and the Kalman, T_m, eigenvector and rank tests with the proof");
  command.output("-o,--output", request->output, "Write the transformation and the form");
  add_limit_options(command);
  add_threads_option(command, &request->budget);
  add_json_flag(command);
  return command;
}

}  // namespace hypocert::cli
