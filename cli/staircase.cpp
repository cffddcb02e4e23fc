#include <fmt/format.h>

#include <iostream>
#include <limits>
#include <memory>

#include "account.hpp"
#include "hypocert/io/json.hpp"
#include "hypocert/io/run_json.hpp"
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
  bool full_rank = false;
  bool cross_check = false;
  bool json = false;
};

/// One line for each block row: its size, and for each block * if it has a nonzero entry.
void print_pattern(const std::string& name, const ExactMatrix& matrix, const std::vector<Index>& partition) {
  constexpr std::size_t max_blocks = 24;
  std::vector<std::size_t> block_of;
  for (std::size_t k = 0; k < partition.size(); ++k) block_of.insert(block_of.end(), partition[k], k);
  const std::size_t shown = std::min(partition.size(), max_blocks);
  std::vector<std::string> rows(shown, std::string(name == "B" ? 1 : shown, '.'));
  for (Index i = 0; i < matrix.rows() && block_of[i] < shown; ++i) {
    for (const auto k : matrix.row(i)) {
      const std::size_t col = name == "B" ? 0 : block_of[matrix.column(k)];
      if (col < shown) rows[block_of[i]][col] = '*';
    }
  }
  fmt::print("\n{} by blocks{}\n", name, shown < partition.size() ? fmt::format(", the first {}", shown) : "");
  for (std::size_t k = 0; k < shown; ++k) fmt::print("  {:>5} | {}\n", partition[k], fmt::join(rows[k], " "));
}

void print_decisions(const std::vector<RankDecision>& decisions) {
  constexpr auto line = "  {:<18} {:>11} {:>5} {:>10} {:>14} {:>16}\n";
  fmt::print("\nRank decisions\n");
  fmt::print(line, "block", "size", "rank", "tolerance", "smallest kept", "largest dropped");
  for (const RankDecision& decision : decisions) {
    fmt::print(line, decision.block, fmt::format("{} x {}", decision.rows, decision.cols), decision.rank,
               number_text(decision.tolerance), number_text(decision.smallest_kept()),
               number_text(decision.largest_dropped()));
  }
}

std::string computed_answer(const ComputedStructure& run) {
  if (!run.regular()) return "Singular pencil";
  return "HC-index " + (run.hc_index ? run.hc_index->to_string() : "finite");
}

void print_form(const ComputedForm& form, Arithmetic arithmetic) {
  const ComputedStructure& run = form.structure;
  std::string answer = computed_answer(run);
  if (form.kind == FormKind::full_rank) answer = fmt::format("J - R has rank {} of {}", form.partition[0], run.n);
  if (form.kind == FormKind::pair)
    answer = fmt::format("{} of {} states controllable", run.n - run.undamped_dimension, run.n);
  const bool exact = arithmetic.kind == Arithmetic::Kind::rational;
  fmt::print("{}, computed in {}{}.\n", answer, arithmetic.to_string(), exact ? " arithmetic" : " and not proved");
  if (form.kind == FormKind::dae) print_fact("DAE blocks n1 to n5", fmt::format("{}", fmt::join(run.dae_blocks, ", ")));
  if (form.kind == FormKind::dae && run.regular()) print_fact("DAE index", std::to_string(*run.dae_index()));
  if (run.hc_index) print_fact("block sizes", list_text(run.block_sizes));
  if (form.finite_eigenvalues && !form.finite_eigenvalues->empty()) {
    const Complex<BigFloat>& slowest = form.finite_eigenvalues->front();
    print_fact("rightmost eigenvalue",
               number_text(slowest.real()) + (slowest.imag() < 0 ? "" : "+") + number_text(slowest.imag()) + "i");
  }
  for (const auto& [name, matrix] : form.matrices) {
    const bool of_the_form = name == "J" || name == "R" || name == "A" || name == "B";
    if (of_the_form || (name == "E" && form.kind == FormKind::dae)) print_pattern(name, matrix, form.partition);
  }
  print_decisions(run.decisions);
}

Exit run_cross_check(const StaircaseRequest& request) {
  const CrossCheck check =
      cross_check(read_system(request.input, request.form), request.arithmetic, request.options, request.budget);
  begin_answer();
  if (request.json) {
    std::cout << to_json(check, request.arithmetic);
  } else if (check.methods.empty()) {
    fmt::print("Undecided: {}.\n", check.verdict.reason);
    print_advice(check.verdict.reason);
  } else {
    fmt::print("{} with the proof in {}.\n", check.all_agree() ? "Every method agrees" : "Not every method agrees",
               request.arithmetic.to_string());
    for (const auto& [method, run, same] : check.methods) {
      print_fact(to_string(method), computed_answer(run) + (same ? ", agrees" : ", differs"));
    }
  }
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

Exit run_staircase(const StaircaseRequest& request) {
  if (std::ranges::count(std::array{request.pair, request.full_rank, request.cross_check}, true) > 1) {
    throw InputError("give at most one of --pair, --full-rank and --cross-check");
  }
  if (request.cross_check && request.output) throw InputError("--cross-check writes no matrices; leave out --output");
  if (request.cross_check) return run_cross_check(request);
  const ComputedForm form = requested_form(request);
  if (request.output) write_files({{*request.output, to_json(form.matrices)}});
  begin_answer();
  if (request.json) {
    std::cout << to_json(form, request.arithmetic);
  } else {
    print_form(form, request.arithmetic);
  }
  return Exit::done;
}

}  // namespace

Command staircase_command() {
  const auto request = std::make_shared<StaircaseRequest>();
  Command command{.name = "staircase",
                  .summary = "Compute a staircase form, with every rank decision",
                  .example = "hypocert staircase examples/index-drop-delta-1e-400.json --scalar mpfr:2048",
                  .run = [request] { return run_staircase(*request); }};
  add_system_input(command, request->input, request->form);
  command.arguments.push_back({"--B", "FILE", "Take B from this file",
                               [request](const std::string& path) { request->input.matrices["B"] = path; }});
  add_run_options(command, request->arithmetic, request->options);
  command.flag("--pair", request->pair, "The controllability form of (A, B)");
  command.flag("--full-rank", request->full_rank, "The full-rank decomposition of J - R");
  command.flag("--cross-check", request->cross_check,
               "Compare the staircase and the conditions B1 to B4 with the proof");
  command.output("-o,--output", request->output, "Write the transformation and the form");
  add_limit_options(command);
  add_threads_option(command, &request->budget);
  add_json_flag(command, request->json);
  return command;
}

}  // namespace hypocert::cli
