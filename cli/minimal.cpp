#include <memory>

#include "hypocert/certificate/certificate.hpp"
#include "hypocert/files/named_matrices.hpp"
#include "hypocert/report/plant_json.hpp"
#include "hypocert/report/summaries.hpp"
#include "shared_options.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

struct MinimalRequest {
  Input input;
  std::optional<Form> form;
  MinimalOptions options;
  std::optional<std::string> output;
  CertificateFile certificate;
};

Exit run_minimal(Session& session, const MinimalRequest& request) {
  MinimalOptions options = request.options;
  options.realisation = request.output.has_value();
  const Plant plant = read_plant(request.input, Question::minimal, request.form);
  const MinimalVerdict verdict = minimal(plant, options);
  std::vector<std::pair<std::string, std::string>> files;
  if (verdict.realisation) files.emplace_back(*request.output, to_json(plant_matrices(*verdict.realisation)));
  if (request.certificate.path && verdict.evidence)
    files.push_back(request.certificate.with(certificate(verdict), plant, Question::minimal));
  session.write_files(files);
  session.answer(answer_of(verdict, session.advice_within(options.budget)));
  return exit_for(verdict.status);
}

}  // namespace

Command minimal_command() {
  const auto request = std::make_shared<MinimalRequest>();
  Command command{.name = "minimal",
                  .summary = "Prove the order of a controllable and observable realisation",
                  .example = "hypocert minimal examples/three-tanks.json -o smaller.json",
                  .run = [request](Session& session) { return run_minimal(session, *request); }};
  add_plant_input(command, request->input, request->form);
  command.output("-o,--output", request->output, "Write such a realisation, exactly, as JSON");
  add_proof_options(command, request->options.budget, request->options.primes);
  add_certificate_options(command, request->certificate);
  add_json_flag(command);
  command.empty_answer = [] { return to_json(MinimalVerdict()); };
  return command;
}

}  // namespace hypocert::cli
