#include <fmt/format.h>

#include <memory>

#include "hypocert/files/family_file.hpp"
#include "hypocert/report/accounts.hpp"
#include "hypocert/report/family_json.hpp"
#include "shared_options.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

struct FamilyRequest {
  Input input;
  std::optional<Form> form;
  Budget budget;
};

Exit run_family(Session& session, const FamilyRequest& request) {
  const Family family = read_family(request.input, request.form);
  if (family.parameter.empty())
    throw InputError(
        R"(the parameter is missing: give --parameter for a script, or "parameter": "delta" in a JSON file)");
  const FamilyStudy study = study_family(family, request.budget);
  session.answer(answer_of(study, family.parameter, session.advice_within(request.budget)));
  return exit_for(study.status);
}

}  // namespace

Command study_family_command() {
  const auto request = std::make_shared<FamilyRequest>();
  Command command{.name = "family",
                  .summary = "Prove the index for all values of a parameter at once",
                  .example = "hypocert study family examples/families/index-drop.json",
                  .run = [request](Session& session) { return run_family(session, *request); }};
  add_system_input(command, request->input, request->form);
  add_budget_options(command, request->budget);
  add_json_flag(command);
  return command;
}

}  // namespace hypocert::cli
