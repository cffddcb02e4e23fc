#include "hypocert/proof/certify.hpp"

#include <fmt/format.h>

#include <iostream>
#include <memory>

#include "account.hpp"
#include "hypocert/certificate/certificate.hpp"
#include "hypocert/io/latex.hpp"
#include "hypocert/io/verdict_json.hpp"
#include "shared_options.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

struct CertifyRequest {
  Input input;
  std::optional<Form> form;
  CertifyOptions options;
  std::optional<std::string> certificate;
  bool latex = false;
  bool json = false;
};

Balancing balancing_named(const std::string& name) {
  if (name == "auto") return Balancing::automatic;
  if (name == "always") return Balancing::always;
  if (name == "never") return Balancing::never;
  throw InputError("expected auto, always or never");
}

std::string headline(const Verdict& verdict) {
  if (verdict.status == Status::undecided && verdict.hc_index_lower == verdict.hc_index_upper) {
    return "HC-index " + verdict.hc_index_lower.to_string() +
           ", proved for the numbers as given. The rest is undecided.";
  }
  if (verdict.status == Status::undecided) {
    return fmt::format("Undecided: the HC-index is at least {} and at most {}.", verdict.hc_index_lower.to_string(),
                       verdict.hc_index_upper.to_string());
  }
  const std::string answer = verdict.hc_index ? "HC-index " + verdict.hc_index->to_string() : "Singular pencil";
  if (verdict.basis == Basis::exact) return answer + ", proved for the numbers as given.";
  return answer + ", proved for a system within " + number_text(verdict.backward_error) + " of the data.";
}

void print_structure(const Verdict& verdict) {
  print_fact("why", verdict.reason);
  print_fact("states", std::to_string(verdict.n));
  if (verdict.dae_blocks && (*verdict.dae_blocks)[1] != verdict.n) {
    print_fact("DAE blocks n1 to n5", fmt::format("{}", fmt::join(*verdict.dae_blocks, ", ")));
    if (verdict.dae_index) print_fact("DAE index", std::to_string(*verdict.dae_index));
  }
  if (verdict.hc_index) print_fact("block sizes", list_text(verdict.block_sizes));
  if (verdict.undamped_dimension) print_fact("undamped dimension", std::to_string(*verdict.undamped_dimension));
  if (verdict.asymptotically_stable) print_fact("asymptotically stable", *verdict.asymptotically_stable ? "yes" : "no");
  if (verdict.robust_radius)
    print_fact("robust radius", number_text(verdict.robust_radius) + ": no closer system has a larger index");
  if (verdict.balanced) print_fact("balanced", "the states were scaled before the ranks were decided");
  if (verdict.undamped_basis) print_basis("undamped basis", *verdict.undamped_basis);
  if (verdict.common_null_vector) print_basis("null vector of E, J, R", *verdict.common_null_vector);
  for (const std::string& warning : verdict.warnings) std::cout << "Warning: " << warning << '\n';
}

Exit run_certify(const CertifyRequest& request) {
  if (request.latex && request.json) throw InputError("give --latex or --json, not both");
  const System system = read_system(request.input, request.form);
  const Verdict verdict = certify(system, request.options);
  if (request.certificate && verdict.evidence) write_files({{*request.certificate, certificate(verdict)}});
  begin_answer();
  if (request.latex && verdict.status == Status::proved) {
    std::cout << to_latex(verdict, system);
    for (const std::string& warning : verdict.warnings) std::cerr << "Warning: " << warning << '\n';
    return Exit::done;
  }
  if (request.json) {
    std::cout << to_json(verdict);
    return exit_for(verdict.status);
  }
  std::cout << headline(verdict) << '\n';
  if (verdict.status == Status::proved) {
    print_structure(verdict);
  } else {
    print_undecided(verdict.reason, verdict.kalman_rank_bounds, request.options.budget);
  }
  return exit_for(verdict.status);
}

}  // namespace

Command certify_command() {
  const auto request = std::make_shared<CertifyRequest>();
  Command command{.name = "certify",
                  .summary = "Prove the HC-index and block sizes of a semi-dissipative system",
                  .example = "hypocert certify examples/undamped-mode.json --undamped-basis",
                  .run = [request] { return run_certify(*request); }};
  add_system_input(command, request->input, request->form);
  command.flag("--exact", request->options.exact, "Answer for the numbers as given, or refuse them");
  add_tolerance(command, request->options.tolerance,
                "Answer for the most degenerate system found within this relative distance");
  command.arguments.push_back(
      {"--balance", "auto|always|never", "Whether to scale the states of a badly scaled DAE first",
       [request](const std::string& text) { request->options.balancing = balancing_named(text); }});
  command.arguments.push_back({"--no-radius", "", "Seek no robust radius",
                               [request](const std::string&) { request->options.robust_radius = false; }});
  command.flag("--undamped-basis", request->options.undamped_basis,
               "With an exact answer, give a basis of the undamped subspace");
  add_proof_options(command, request->options.budget, request->options.primes);
  add_certificate_option(command, request->certificate);
  command.flag("--latex", request->latex, "Print the answer as a proposition for a paper");
  add_json_flag(command, request->json);
  command.empty_answer = [] { return to_json(Verdict()); };
  return command;
}

}  // namespace hypocert::cli
