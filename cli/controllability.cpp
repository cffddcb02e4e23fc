#include "hypocert/proof/controllability.hpp"

#include <fmt/format.h>

#include <memory>

#include "hypocert/certificate/certificate.hpp"
#include "hypocert/report/summaries.hpp"
#include "hypocert/report/verdict_json.hpp"
#include "shared_options.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

struct PairRequest {
  Input input;
  std::optional<Form> form;
  ControllabilityOptions options{.modes = ModeRequest::if_cheap};
  bool observability = false;
  bool exact = false;
  CertificateFile certificate;
};

Exit run_controllability(Session& session, const PairRequest& request) {
  if (request.exact && request.options.tolerance) throw InputError("an exact answer takes no tolerance");
  const PairKind kind = request.observability ? PairKind::observability : PairKind::controllability;
  const Question question = request.observability ? Question::observability : Question::controllability;
  const Plant plant = read_plant(request.input, question, request.form);
  ControllabilityOptions options = request.options;
  options.fragility = !request.exact;
  const auto verdict = (request.observability ? plant_observability : plant_controllability)(plant, options);
  if (request.certificate.path && verdict.evidence)
    session.write_files({request.certificate.with(certificate(verdict), plant, question)});
  session.answer(answer_of(verdict, kind, session.advice_within(request.options.budget)));
  warn_of_sample_time(session, request.input, verdict.modes);
  return exit_for(verdict.status);
}

}  // namespace

Command controllability_command() {
  const auto request = std::make_shared<PairRequest>();
  Command command{.name = "controllability",
                  .summary = "Prove which states of E x' = A x + B u the input reaches, or an output sees",
                  .example = "hypocert controllability examples/twin-oscillators.json --hidden-basis",
                  .run = [request](Session& session) { return run_controllability(session, *request); }};
  add_plant_input(command, request->input, request->form);
  command.flag("--observability", request->observability, "Answer for (A, C) in place of (A, B)");
  command.flag("--exact", request->exact, "Answer for the numbers as given, and seek no less controllable pair nearby");
  add_modes_options(command, request->options.modes, request->options.time, "the hidden modes");
  add_tolerance(command, request->options.tolerance,
                "Answer for the least controllable pair found within this relative distance");
  command.flag("--hidden-basis", request->options.hidden_basis,
               "Give an exact basis of what B cannot reach, or C cannot see");
  add_proof_options(command, request->options.budget, request->options.primes);
  add_certificate_options(command, request->certificate);
  add_json_flag(command);
  command.empty_answer = [] { return to_json(ControllabilityVerdict()); };
  return command;
}

}  // namespace hypocert::cli
