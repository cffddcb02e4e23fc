#include <fmt/format.h>

#include <memory>

#include "hypocert/files/family_file.hpp"
#include "hypocert/report/family_json.hpp"
#include "hypocert/report/latex.hpp"
#include "hypocert/report/summaries.hpp"
#include "shared_options.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

struct FamilyRequest {
  Input input;
  std::optional<Form> form;
  Budget budget;
  bool latex = false;
  bool json = false;
};

Exit run_family(Session& session, const FamilyRequest& request) {
  if (request.latex && request.json) throw InputError("give --latex or --json, not both");
  const Family family = read_family(request.input, request.form);
  if (family.parameter.empty())
    throw InputError(
        R"(the parameter is missing: give --parameter for a script, or "parameter": "delta" in a JSON file)");
  const FamilyStudy study = study_family(family, request.budget);
  const Advice advice = session.advice_within(request.budget);
  Answer answer = answer_of(study, family.parameter, advice);
  if (request.latex && study.status == Status::proved) answer.latex = [&] { return to_latex(study, family); };
  session.answer(answer);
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
  command.flag("--latex", request->latex, "Print the answer as a proposition for a paper");
  add_json_flag(command, &request->json);
  return command;
}

}  // namespace hypocert::cli
