#include <memory>

#include "hypocert/certificate/certificate.hpp"
#include "hypocert/report/plant_json.hpp"
#include "hypocert/report/summaries.hpp"
#include "shared_options.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

struct KroneckerRequest {
  Input input;
  std::optional<Form> form;
  KroneckerOptions options{.modes = ModeRequest::if_cheap};
  CertificateFile certificate;
};

Exit run_kronecker(Session& session, const KroneckerRequest& request) {
  const Question question = request.options.zeros ? Question::zeros : Question::pencil;
  const Plant plant = read_plant(request.input, question, request.form);
  const KroneckerVerdict verdict = kronecker(plant, request.options);
  if (request.certificate.path && verdict.evidence)
    session.write_files({request.certificate.with(certificate(verdict), plant, question)});
  session.answer(answer_of(verdict, session.advice_within(request.options.budget)));
  warn_of_sample_time(session, request.input, verdict.modes);
  return exit_for(verdict.status);
}

}  // namespace

Command kronecker_command() {
  const auto request = std::make_shared<KroneckerRequest>();
  Command command{
      .name = "kronecker",
      .summary = "Prove whether E x' = A x is regular and stable, its index and Kronecker blocks, or count the zeros",
      .example = "hypocert kronecker examples/pendulum.json --modes",
      .run = [request](Session& session) { return run_kronecker(session, *request); }};
  add_plant_input(command, request->input, request->form);
  command.flag("--zeros", request->options.zeros,
               "Answer for s [E 0; 0 0] - [A B; C D], whose finite eigenvalues are the invariant zeros");
  add_modes_options(command, request->options.modes, request->options.time, "the finite eigenvalues");
  add_proof_options(command, request->options.budget, request->options.primes);
  add_certificate_options(command, request->certificate);
  add_json_flag(command);
  command.empty_answer = [] { return to_json(KroneckerVerdict()); };
  return command;
}

}  // namespace hypocert::cli
