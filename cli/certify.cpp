#include "hypocert/proof/certify.hpp"

#include <fmt/format.h>

#include <unistd.h>

#include <iostream>
#include <limits>
#include <memory>

#include "hypocert/certificate/certificate.hpp"
#include "hypocert/report/accounts.hpp"
#include "hypocert/report/latex.hpp"
#include "hypocert/report/verdict_json.hpp"
#include "shared_options.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

struct CertifyRequest {
  Input input;
  std::optional<Form> form;
  CertifyOptions options;
  CertificateFile certificate;
  bool latex = false;
  bool json = false;
};

Balancing balancing_named(const std::string& name) {
  if (name == "auto") return Balancing::automatic;
  if (name == "always") return Balancing::always;
  if (name == "never") return Balancing::never;
  throw InputError("expected auto, always or never");
}

Verdict certify_or_point_on(const System& system, const CertifyOptions& options) try {
  return certify(system, options);
} catch (const StructureError& error) {
  const bool discrete = options.time == TimeDomain::discrete;
  throw StructureError(error.what() + ("\n" + refusal_hint(discrete ? System() : system)), error.direction());
}

Exit run_certify(const CertifyRequest& request) {
  if (request.latex && request.json) throw InputError("give --latex or --json, not both");
  const System system = read_system_in(request.options.time, request.input, request.form);
  CertifyOptions options = request.options;
  // The text of the final answer starts with that of the exact one, and adds its warnings.
  std::string shown;
  if (!request.json && !request.latex && isatty(STDOUT_FILENO) != 0) {
    options.before_search = [&](const Verdict& exact) {
      begin_answer();
      if (options.budget.progress) options.budget.progress("", std::numeric_limits<double>::infinity());
      shown = to_text(exact);
      std::cout << shown << std::flush;
    };
  }
  const Verdict verdict = certify_or_point_on(system, options);
  if (request.certificate.path && verdict.evidence)
    write_files({request.certificate.with(certificate(verdict), system)});
  begin_answer();
  if (request.latex && verdict.status == Status::proved) {
    std::cout << to_latex(verdict, system);
    for (const std::string& warning : verdict.warnings) std::cerr << "Warning: " << warning << '\n';
    return Exit::done;
  }
  std::cout << (request.json ? to_json(verdict) : to_text(verdict, advice_within(options.budget)).substr(shown.size()));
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
  add_rounding_options(command, request->options.exact, request->options.tolerance);
  command.arguments.push_back(
      {"--balance", "auto|always|never", "Whether to scale the states of a badly scaled DAE first",
       [request](const std::string& text) { request->options.balancing = balancing_named(text); }});
  command.arguments.push_back({"--no-radius", "", "Seek no robust radius",
                               [request](const std::string&) { request->options.robust_radius = false; }});
  add_discrete_flag(command, request->options.time, "Prove the hypocontractivity index of E x_(k+1) = A x_k");
  command.flag("--modulo-kernel", request->options.modulo_kernel,
               "Divide out the equilibria first; Q or K may be singular");
  command.flag("--undamped-basis", request->options.undamped_basis,
               "With an exact answer, give a basis of the undamped subspace");
  add_proof_options(command, request->options.budget, request->options.primes);
  add_certificate_options(command, request->certificate);
  command.flag("--latex", request->latex, "Print the answer as a proposition for a paper");
  add_json_flag(command, request->json);
  command.empty_answer = [] { return to_json(Verdict()); };
  return command;
}

}  // namespace hypocert::cli
