#include "hypocert/certificate/verify.hpp"

#include <memory>

#include "hypocert/report/summaries.hpp"
#include "shared_options.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

struct VerifyRequest {
  std::string certificate;
  Input input;
  std::optional<Form> form;
};

Exit run_verify(Session& session, const VerifyRequest& request) {
  const Verification result = verify(std::filesystem::path(request.certificate), request.input, request.form);
  session.answer(answer_of(result));
  return result.verified ? Exit::done : Exit::refuted;
}

}  // namespace

Command verify_command() {
  const auto request = std::make_shared<VerifyRequest>();
  Command command{.name = "verify",
                  .summary = "Check a certificate against its input, or against the matrices that it embeds",
                  .example = "hypocert verify examples/certificates/index-drop.json examples/index-drop-delta-0.json",
                  .run = [request](Session& session) { return run_verify(session, *request); }};
  command.option("CERTIFICATE", "FILE", request->certificate, "What --certificate wrote").required = true;
  add_plant_input(command, request->input, request->form);
  add_limit_options(command);
  add_json_flag(command);
  command.empty_answer = [] { return R"({"verified": null})"; };
  return command;
}

}  // namespace hypocert::cli
