#include "hypocert/proof/controllability.hpp"

#include <fmt/core.h>

#include <iostream>
#include <memory>

#include "account.hpp"
#include "hypocert/certificate/certificate.hpp"
#include "hypocert/io/verdict_json.hpp"
#include "shared_options.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

struct PairRequest {
  Input input;
  ControllabilityOptions options;
  bool observability = false;
  bool exact = false;
  std::optional<std::string> certificate;
  bool json = false;
};

void print_pair_account(const ControllabilityVerdict& verdict, const PairRequest& request) {
  const char* property = request.observability ? "observable" : "controllable";
  if (verdict.status == Status::undecided) {
    const auto [lower, upper] = verdict.controllable_dimension_bounds;
    if (lower == upper) {
      std::cout << fmt::format("{} of {} states are {}, proved for the numbers as given. The rest is undecided.\n",
                               lower, verdict.n, property);
    } else {
      std::cout << fmt::format("Undecided: at least {} and at most {} of {} states are {}.\n", lower, upper, verdict.n,
                               property);
    }
    print_undecided(verdict.reason, verdict.kalman_rank_bounds, request.options.budget);
    return;
  }
  const std::string subject = verdict.backward_error
                                  ? "a pair within " + number_text(verdict.backward_error) + " of the data"
                                  : "the numbers as given";
  std::cout << fmt::format("The pair is {}{}: {} of {} states, proved for {}.\n",
                           verdict.controllable.value() ? "" : "not ", property, verdict.controllable_dimension.value(),
                           verdict.n, subject);
  print_fact("why", verdict.reason);
  print_fact("block sizes", list_text(verdict.block_sizes));
  print_fact(request.observability ? "observability indices" : "controllability indices",
             list_text(verdict.controllability_indices));
  if (verdict.hidden_basis) print_basis("hidden basis", *verdict.hidden_basis);
}

Exit run_controllability(const PairRequest& request) {
  if (request.exact && request.options.tolerance) throw InputError("an exact answer takes no tolerance");
  const auto [A, ports] =
      read_pair(request.input, request.observability ? PairKind::observability : PairKind::controllability);
  const auto verdict =
      request.observability ? observability(A, ports, request.options) : controllability(A, ports, request.options);
  if (request.certificate && verdict.evidence) write_files({{*request.certificate, certificate(verdict)}});
  begin_answer();
  if (request.json) {
    std::cout << to_json(verdict);
  } else {
    print_pair_account(verdict, request);
  }
  return exit_for(verdict.status);
}

}  // namespace

Command controllability_command() {
  const auto request = std::make_shared<PairRequest>();
  Command command{.name = "controllability",
                  .summary = "Prove the Kalman ranks of a pair (A, B) or (A, C)",
                  .example = "hypocert controllability examples/twin-oscillators.json --hidden-basis",
                  .run = [request] { return run_controllability(*request); }};
  add_input(command, request->input, "ABCEJRQ");
  command.flag("--observability", request->observability, "Answer for (A, C) in place of (A, B)");
  command.flag("--exact", request->exact, "Answer for the numbers as given (the default)");
  add_tolerance(command, request->options.tolerance,
                "Answer for the least controllable pair found within this relative distance");
  command.flag("--hidden-basis", request->options.hidden_basis,
               "Give an exact basis of what B cannot reach, or C cannot see");
  add_proof_options(command, request->options.budget, request->options.primes);
  add_certificate_option(command, request->certificate);
  add_json_flag(command, request->json);
  command.empty_answer = [] { return to_json(ControllabilityVerdict()); };
  return command;
}

}  // namespace hypocert::cli
