#include "hypocert/proof/certify.hpp"

#include <fmt/format.h>

#include <memory>

#include "hypocert/certificate/certificate.hpp"
#include "hypocert/report/latex.hpp"
#include "hypocert/report/summaries.hpp"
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

Exit run_certify(Session& session, const CertifyRequest& request) {
  if (request.latex && request.json) throw InputError("give --latex or --json, not both");
  const System system = read_system_in(request.options.time, request.input, request.form);
  CertifyOptions options = request.options;
  // The text of the final answer starts with that of the exact one, and adds its warnings.
  if (const auto show = session.early_text(); show && !request.latex)
    options.before_search = [show](const Verdict& exact) { show(to_text(exact)); };
  const Verdict verdict = certify_or_point_on(system, options);
  if (request.certificate.path && verdict.evidence)
    session.write_files({request.certificate.with(certificate(verdict), system)});
  const Advice advice = session.advice_within(options.budget);
  Answer answer = answer_of(verdict, advice);
  if (request.latex && verdict.status == Status::proved) answer.latex = [&] { return to_latex(verdict, system); };
  session.answer(answer);
  warn_of_sample_time(session, request.input, options.time);
  if (answer.latex) {
    for (const std::string& warning : verdict.warnings) session.warn("Warning: " + warning + "\n");
  }
  return exit_for(verdict.status);
}

}  // namespace

Command certify_command() {
  const auto request = std::make_shared<CertifyRequest>();
  Command command{
      .name = "certify",
      .summary = "Prove the HC-index of E x' = (J - R) x: the steps that damping takes to reach every state",
      .example = "hypocert certify examples/undamped-mode.json --undamped-basis",
      .run = [request](Session& session) { return run_certify(session, *request); }};
  add_system_input(command, request->input, request->form);
  add_rounding_options(command, request->options.exact, request->options.tolerance);
  command.arguments.push_back(
      {"--balance", "auto|always|never",
       "Whether to rescale the states first, so that the diagonal of E is near 1 (default auto)",
       [request](const std::string& text) { request->options.balancing = balancing_named(text); }});
  command.arguments.push_back({"--no-radius", "",
                               "Skip the robust radius: the distance within which no system has a larger index",
                               [request](const std::string&) { request->options.robust_radius = false; }});
  add_discrete_flag(command, request->options.time, "Prove the hypocontractivity index of E x_(k+1) = A x_k");
  command.flag("--modulo-kernel", request->options.modulo_kernel,
               "Answer modulo the equilibria, the states with J x = R x = 0; Q or K may be singular");
  command.flag("--undamped-basis", request->options.undamped_basis,
               "With an exact answer, give a basis of the undamped subspace");
  add_proof_options(command, request->options.budget, request->options.primes);
  add_certificate_options(command, request->certificate);
  command.flag("--latex", request->latex, "Print the answer as a proposition for a paper");
  add_json_flag(command, &request->json);
  command.empty_answer = [] { return to_json(Verdict()); };
  return command;
}

}  // namespace hypocert::cli
