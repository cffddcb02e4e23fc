#include <fmt/format.h>

#include <memory>

#include "hypocert/files/named_matrices.hpp"
#include "hypocert/report/stability_report.hpp"
#include "hypocert/report/summaries.hpp"
#include "shared_options.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

struct LyapunovRequest {
  Input input;
  std::optional<Form> form;
  LyapunovOptions options;
  std::optional<std::string> W;
  std::optional<Arithmetic> arithmetic;
  std::optional<std::string> output;
  std::optional<std::string> dissipative;
  CertificateFile certificate;
};

Exit run_equation(Session& session, const LyapunovRequest& request, const System& system) {
  if (request.certificate.path || request.dissipative || request.options.method != LyapunovMethod::shifted ||
      request.options.rate || request.options.tolerance) {
    throw InputError(
        "--W solves an equation, and takes no --certificate, --dissipative-form, --method, --rate or --tol");
  }
  const ExactMatrix W = read_beside(request.input, "W", *request.W);
  const BudgetScope scope(request.options.budget);
  const LyapunovSolution solution = lyapunov_solution(system, W, request.arithmetic.value_or(Arithmetic()));
  if (request.output) session.write_files({{*request.output, to_json(NamedMatrices{{"X", solution.X}})}});
  session.answer(answer_of(solution, system));
  return Exit::done;
}

Exit run_lyapunov(Session& session, const LyapunovRequest& request) {
  if (request.options.time == TimeDomain::discrete && (request.W || request.dissipative)) {
    throw InputError("--W and --dissipative-form are for continuous time");
  }
  const System system = read_system_in(request.options.time, request.input, request.form);
  if (request.W) return run_equation(session, request, system);
  if (request.arithmetic) throw InputError("--scalar belongs to --W; a proof raises its own precision");
  LyapunovOptions options = request.options;
  options.with_X = request.output.has_value();
  const LyapunovResult result = lyapunov(system, options);
  std::vector<std::pair<std::string, std::string>> files;
  if (request.dissipative && result.evidence) {
    const auto form = result.dissipative_form();
    if (!form) throw InputError("--dissipative-form needs a nonsingular E, and an answer for the numbers as given");
    files.emplace_back(*request.dissipative, to_json(named_matrices(*form)));
  }
  if (request.output && result.X) files.emplace_back(*request.output, to_json(NamedMatrices{{"X", *result.X}}));
  if (request.certificate.path && result.evidence)
    files.push_back(request.certificate.with(certificate(result), system));
  session.write_files(files);
  if (result.evidence && !result.X && request.output)
    session.warn(
        result.rounding.backward_error
            ? "hypocert: X is known only in the basis of the nearby form, which the certificate holds\n"
            : "hypocert: the functional is the energy, whose X = E^-1 is too large to form and is not written\n");
  if (!result.evidence && (request.output || request.dissipative || request.certificate.path))
    session.warn("hypocert: there is no X, so no file is written\n");
  session.answer(answer_of(result, system, session.advice()));
  warn_of_sample_time(session, request.input, options.time);
  return exit_for(result.status);
}

LyapunovMethod lyapunov_method(const std::string& name) {
  if (name != "shifted" && name != "projections") throw InputError("expected shifted or projections");
  return name == "shifted" ? LyapunovMethod::shifted : LyapunovMethod::projections;
}

}  // namespace

Command lyapunov_command() {
  const auto request = std::make_shared<LyapunovRequest>();
  Command command{.name = "lyapunov",
                  .summary = "Prove a decay rate mu by an X > 0 with A^H X + X A <= -2 mu X",
                  .example = "hypocert lyapunov examples/kinetic-chain.json --method projections",
                  .run = [request](Session& session) { return run_lyapunov(session, *request); }};
  add_system_input(command, request->input, request->form);
  command.arguments.insert(
      command.arguments.end(),
      {{"--method", "shifted|projections", "A nearly optimal rate (default), or the paper's Algorithm 3",
        [request](const std::string& name) { request->options.method = lyapunov_method(name); }},
       {"--rate", "MU", "Prove this rate, with the least constant found (default: nearly the best rate)",
        [request](const std::string& text) { request->options.rate = parse_size(text); }},
       {"--epsilon", "X", "A weight for --method projections; repeat it for each stair (default: chosen for you)",
        [request](const std::string& text) { request->options.epsilons.push_back(parse_size(text)); }, false, true},
       {"--scalar", "double|mpfr:BITS|rational", "The arithmetic for --W (default double)",
        [request](const std::string& text) { request->arithmetic = Arithmetic::parse(text); }}});
  add_discrete_flag(command, request->options.time, "Instead, prove a factor rho with A^H X A <= rho^2 E^H X E");
  add_rounding_options(command, request->options.exact, request->options.tolerance);
  command.option("--W", "FILE", request->W, "Instead, solve E^H X A + A^H X E = -E^H W E for this W");
  command.output("-o,--output", request->output, "Write X");
  command.output("--dissipative-form", request->dissipative, "Write the system as (E, J, R) with E = X");
  add_certificate_options(command, request->certificate);
  add_budget_options(command, request->options.budget);
  add_threads_option(command, &request->options.budget);
  add_json_flag(command);
  command.empty_answer = [request] { return request->W ? R"({"residual": null})" : to_json(LyapunovResult()); };
  return command;
}

}  // namespace hypocert::cli
