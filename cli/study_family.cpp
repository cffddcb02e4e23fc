#include <fmt/format.h>

#include <iostream>
#include <memory>

#include "account.hpp"
#include "hypocert/io/family_file.hpp"
#include "hypocert/io/family_json.hpp"
#include "shared_options.hpp"
#include "subcommands.hpp"

namespace hypocert::cli {
namespace {

struct FamilyRequest {
  Input input;
  std::optional<Form> form;
  Budget budget;
  bool json = false;
};

/// "7/2", or "1.4142135623731 (a root of x^2 - 2)".
std::string algebraic_text(const AlgebraicNumber& x) {
  constexpr std::size_t max_length = 60;
  if (x.polynomial.size() == 2) return describe(Surd(x.lower));
  std::string polynomial;
  for (std::size_t k = x.polynomial.size(); k-- > 0;) {
    const Integer& coefficient = x.polynomial[k];
    if (coefficient == 0) continue;
    if (!polynomial.empty()) polynomial += coefficient < 0 ? " - " : " + ";
    if (abs(coefficient) != 1 || k == 0) polynomial += Integer(abs(coefficient)).str();
    if (k > 0) polynomial += k == 1 ? "x" : fmt::format("x^{}", k);
  }
  if (polynomial.size() > max_length) polynomial = fmt::format("a polynomial of degree {}", x.polynomial.size() - 1);
  return fmt::format("{} (a root of {})", BigFloat(x.lower, 64).to_string(15), polynomial);
}

std::string family_structure_text(const FamilyStructure& structure) {
  if (!structure.hc_index) return "a singular pencil";
  const std::string dae = structure.dae_index > 0 ? fmt::format(", DAE index {}", *structure.dae_index) : "";
  return fmt::format("HC-index {}{}, block sizes {}", structure.hc_index->to_string(), dae,
                     list_text(structure.block_sizes));
}

void print_family(const FamilyStudy& study, const std::string& name) {
  if (study.generic) {
    fmt::print("For every {}{}{}: {}; proved.\n", study.not_semi_dissipative.empty() ? "" : "semi-dissipative ", name,
               study.exceptions.empty() && study.singular_multiplier.empty() ? "" : " but those below",
               family_structure_text(*study.generic));
  } else {
    fmt::print("Semi-dissipative only at the values below; proved.\n");
  }
  for (const ExceptionalValue& exception : study.exceptions) {
    fmt::print("  {} = {}: {}{}\n", name, algebraic_text(exception.value), family_structure_text(exception.structure),
               exception.semi_dissipative ? "" : " (not semi-dissipative)");
  }
  for (const AlgebraicNumber& value : study.singular_multiplier) {
    fmt::print("  {} = {}: Q or K is singular, so the form does not apply\n", name, algebraic_text(value));
  }
  print_fact("why", study.reason);
  if (study.not_semi_dissipative.empty() && study.singular_multiplier.empty())
    print_fact("semi-dissipative", "for every " + name);
  for (const auto& [from, to] : study.not_semi_dissipative) {
    print_fact("not semi-dissipative",
               (from ? algebraic_text(*from) + " < " : "") + name + (to ? " < " + algebraic_text(*to) : ""));
  }
  std::vector<std::string> drops;
  std::ranges::transform(study.rank_R_drops, std::back_inserter(drops), algebraic_text);
  print_fact("rank R", drops.empty() ? fmt::format("{}, constant", study.rank_R)
                                     : fmt::format("{}, but lower at {}", study.rank_R, fmt::join(drops, "; ")));
}

Exit run_family(const FamilyRequest& request) {
  const Family family = read_family(request.input, request.form);
  if (family.parameter.empty())
    throw InputError(
        R"(the parameter is missing: give --parameter for a script, or "parameter": "delta" in a JSON file)");
  const FamilyStudy study = study_family(family, request.budget);
  begin_answer();
  if (request.json) {
    std::cout << to_json(study);
  } else if (study.status == Status::proved) {
    print_family(study, family.parameter);
  } else {
    print_undecided(study.reason, {}, request.budget);
  }
  return exit_for(study.status);
}

}  // namespace

Command study_family_command() {
  const auto request = std::make_shared<FamilyRequest>();
  Command command{.name = "family",
                  .summary = "Prove the index for all values of a parameter at once",
                  .example = "hypocert study family examples/families/index-drop.json",
                  .run = [request] { return run_family(*request); }};
  add_system_input(command, request->input, request->form);
  add_budget_options(command, request->budget);
  add_json_flag(command, request->json);
  return command;
}

}  // namespace hypocert::cli
