#include "hypocert/certificate/verify.hpp"

#include <iostream>
#include <memory>
#include <nlohmann/json.hpp>

#include "account.hpp"
#include "shared_options.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

struct VerifyRequest {
  std::string certificate;
  Input input;
  std::optional<Form> form;
  bool json = false;
};

void print_claim(const Verification& result) {
  std::cout << "Verified: the claim about this "
            << (result.subject == "system" ? "system" : "input (" + result.subject + ")")
            << " follows from the evidence.\n";
  const auto claim = nlohmann::json::parse(result.claim);
  for (const auto& item : claim.items()) {
    const auto& value = item.value();
    print_fact(item.key(), value.is_array()    ? list_text(value.get<std::vector<Index>>())
                           : value.is_string() ? value.get<std::string>()
                                               : value.dump());
  }
}

Exit run_verify(const VerifyRequest& request) {
  const Verification result = verify(std::filesystem::path(request.certificate), request.input, request.form);
  begin_answer();
  if (request.json) {
    std::cout << to_json(result);
  } else if (result.verified) {
    print_claim(result);
  } else {
    std::cout << "Refuted at " << result.refutation << ".\n";
  }
  return result.verified ? Exit::done : Exit::refuted;
}

}  // namespace

Command verify_command() {
  const auto request = std::make_shared<VerifyRequest>();
  Command command{.name = "verify",
                  .summary = "Check a certificate against its input",
                  .example = "hypocert verify examples/certificates/index-drop.json examples/index-drop-delta-0.json",
                  .run = [request] { return run_verify(*request); }};
  command.option("CERTIFICATE", "FILE", request->certificate, "What --certificate wrote").required = true;
  add_input(command, request->input, matrix_letters);
  add_form_option(command, request->form);
  add_limit_options(command);
  add_json_flag(command, request->json);
  command.empty_answer = [] { return R"({"verified": null})"; };
  return command;
}

}  // namespace hypocert::cli
