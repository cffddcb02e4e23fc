#include "shared_options.hpp"

#include <fmt/core.h>

#include "hypocert/io/entry.hpp"
#include "hypocert/io/settings.hpp"
#include "input_options.hpp"
#include "process.hpp"

namespace hypocert::cli {

void add_input(Command& command, Input& input, std::initializer_list<const char*> names) {
  add_input_options(command, input, names);
  state_reading(command, input);
}

void add_system_input(Command& command, Input& input, std::optional<Form>& form) {
  add_input(command, input, {"J", "R", "A", "E", "Q", "M", "D", "K"});
  add_form_option(command, form);
}

void add_form_option(Command& command, std::optional<Form>& form) {
  command.arguments.push_back({"--form", "jr|a|jrq|mdk", "The form to use, where the input holds several",
                               [&form](const std::string& name) { form = parse_form(name); }});
}

void add_threads_option(Command& command, Budget* budget) {
  const auto set_threads = [budget](const std::string& text) {
    unsigned threads = 0;
    assign(threads, text);
    if (threads < 1 || threads > 1024) throw InputError("expected 1 to 1024");
    set_blas_threads(static_cast<int>(threads));
    if (budget != nullptr) budget->threads = threads;
  };
  command.arguments.push_back({"--threads", "N", "Use this many threads (default: one for each core)", set_threads});
}

void add_budget_options(Command& command, Budget& budget) {
  budget.progress = terminal_progress();
  const auto set_seconds = [&budget](const std::string& text) {
    assign(budget.seconds, text);
    if (budget.seconds < 0) throw InputError("a time cannot be negative");
  };
  command.arguments.push_back({"--time-limit", "SECONDS",
                               fmt::format("End as undecided after this time (default {})", budget.seconds),
                               set_seconds});
  command.option("--memory-limit", "MB", budget.megabytes,
                 fmt::format("End as undecided past this working memory (default {})", budget.megabytes));
}

void add_proof_options(Command& command, Budget& budget, PrimeChoice& primes) {
  add_budget_options(command, budget);
  add_threads_option(command, &budget);
  command.option("--seed", "N", primes.seed, "Pick other primes; the answer stays the same");
}

BigFloat parse_size(const std::string& text) {
  const Exact value = parse_exact(text);
  if (!value.imag().is_zero() || value.real() < 0) throw InputError("expected a real number, 0 or more");
  return {value.real().approximate(128), 64, Rounding::down};
}

void add_run_options(Command& command, Arithmetic& arithmetic, StaircaseOptions& options) {
  const auto set_one_tolerance = [&options](const std::string& text) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos) throw InputError("expected a decision and its tolerance, such as 'J(3,2)=1e-8'");
    options.tolerances[text.substr(0, equals)] = parse_size(text.substr(equals + 1));
  };
  const auto set_doubt = [&options](const std::string& text) { assign(options.doubt_factor, text); };
  const auto set_policy = [&options](const std::string& text) { options.policy = parse_policy(text); };
  command.arguments.insert(
      command.arguments.end(),
      {{"--scalar", "double|mpfr:BITS|rational", "The arithmetic (default double)",
        [&arithmetic](const std::string& text) { arithmetic = Arithmetic::parse(text); }},
       {"--tol", "T", "The rank tolerance, relative to each matrix (default max(100, n^2) eps)",
        [&options](const std::string& text) { options.tolerance = parse_size(text); }},
       {"--tol-for", "BLOCK=T", "The tolerance for one decision", set_one_tolerance, false, true},
       {"--policy", "threshold|smaller", "With 'smaller', take the smaller rank when in doubt", set_policy},
       {"--doubt-factor", "F", "How far above the tolerance doubt reaches (default 1000)", set_doubt}});
}

void add_tolerance(Command& command, std::optional<BigFloat>& tolerance, std::string help) {
  command.arguments.push_back(
      {"--tol", "T", std::move(help), [&tolerance](const std::string& text) { tolerance = parse_size(text); }});
}

void add_certificate_option(Command& command, std::optional<std::string>& path) {
  command.option("--certificate", "FILE", path, "Write the proof, for hypocert verify");
}

void add_json_flag(Command& command, bool& json) { command.flag("--json", json, "Print one JSON object"); }

}  // namespace hypocert::cli
