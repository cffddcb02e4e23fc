#include "shared_options.hpp"

#include <fmt/core.h>

namespace hypocert::cli {
namespace {

Form form_named(const std::string& name) {
  if (name == "jr") return Form::jr;
  if (name == "a") return Form::a;
  if (name == "jrq") return Form::jrq;
  if (name == "mdk") return Form::mdk;
  throw InputError("expected jr, a, jrq or mdk");
}

}  // namespace

void add_input(Command& command, Input& input, std::initializer_list<const char*> names) {
  command.arguments.push_back({"INPUT", "FILE", "A JSON or MAT file with the matrices",
                               [&input](const std::string& path) { input.file = path; }});
  for (const std::string name : names) {
    command.arguments.push_back({"--" + name, "FILE", "Take " + name + " from this file",
                                 [&input, name](const std::string& path) { input.matrices[name] = path; }});
  }
}

void add_system_input(Command& command, Input& input, std::optional<Form>& form) {
  add_input(command, input, {"J", "R", "A", "E", "Q", "M", "D", "K"});
  command.arguments.push_back({"--form", "jr|a|jrq|mdk", "The form to use, where the input holds several",
                               [&form](const std::string& name) { form = form_named(name); }});
}

void add_proof_options(Command& command, Budget& budget, PrimeChoice& primes) {
  const auto set_seconds = [&budget](const std::string& text) {
    assign(budget.seconds, text);
    if (budget.seconds < 0) throw InputError("a time cannot be negative");
  };
  command.arguments.push_back({"--time-limit", "SECONDS",
                               fmt::format("End as undecided after this time (default {})", budget.seconds),
                               set_seconds});
  command.option("--memory-limit", "MB", budget.megabytes,
                 fmt::format("End as undecided past this working memory (default {})", budget.megabytes));
  command.option("--seed", "N", primes.seed, "Pick other primes; the answer stays the same");
}

void add_json_flag(Command& command, bool& json) { command.flag("--json", json, "Print one JSON object"); }

}  // namespace hypocert::cli
