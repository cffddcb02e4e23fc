#include "shared_options.hpp"

#include <fmt/format.h>

#include "hypocert/certificate/certificate.hpp"
#include "hypocert/files/entry.hpp"
#include "hypocert/report/summaries.hpp"
#include "hypocert/study/settings.hpp"
#include "input_options.hpp"

namespace hypocert::cli {
namespace {

double parse_seconds(const std::string& text) {
  double seconds = 0;
  assign(seconds, text);
  if (seconds < 0) throw InputError("a time cannot be negative");
  return seconds;
}

/// Binds --time-limit and --memory-limit to the limits of the command, and calls `changed` after each.
void add_limits(Command& command, const std::string& default_time, const std::string& default_memory,
                const std::function<void(const Limits&)>& changed) {
  const auto set_seconds = [limits = command.limits, changed](const std::string& text) {
    limits->seconds = parse_seconds(text);
    changed(*limits);
  };
  const auto set_megabytes = [limits = command.limits, changed](const std::string& text) {
    assign(limits->megabytes, text);
    changed(*limits);
  };
  command.arguments.push_back(
      {"--time-limit", "SECONDS", "End as undecided after this time (default " + default_time + ")", set_seconds});
  command.arguments.push_back(
      {"--memory-limit", "MB", "End as undecided past this memory (default " + default_memory + ")", set_megabytes});
}

}  // namespace

void add_input(Command& command, Input& input, std::string_view letters) {
  add_input_options(command, input, letters);
  command.states_reading = true;
}

void add_system_input(Command& command, Input& input, std::optional<Form>& form) {
  add_input(command, input, system_letters);
  add_form_option(command, form);
}

void add_plant_input(Command& command, Input& input, std::optional<Form>& form) {
  add_input(command, input, std::string(matrix_letters).append(port_letters));
  add_form_option(command, form);
}

void add_discrete_flag(Command& command, TimeDomain& time, std::string help) {
  command.arguments.push_back(
      {"--discrete", "", std::move(help), [&time](const std::string&) { time = TimeDomain::discrete; }});
}

System read_system_in(TimeDomain time, const Input& input, std::optional<Form> form) {
  return read_system(input, time == TimeDomain::discrete ? form.value_or(Form::a) : form);
}

void add_modes_options(Command& command, ModeRequest& modes, TimeDomain& time, const std::string& eigenvalues) {
  command.arguments.push_back({"--modes", "",
                               "Prove how many of " + eigenvalues + " are stable, even if that takes long",
                               [&modes](const std::string&) { modes = ModeRequest::yes; }});
  add_discrete_flag(command, time, "A mode is stable inside the unit circle, not left of the imaginary axis");
}

void warn_of_sample_time(Session& session, const Input& input, const std::optional<Modes>& modes) {
  if (modes && !modes->eigenvalues.empty()) warn_of_sample_time(session, input, modes->time);
}

void warn_of_sample_time(Session& session, const Input& input, TimeDomain time) {
  if (time == TimeDomain::discrete) return;
  if (const auto variable = sample_time_variable(input))
    session.warn("Warning: " + sample_time_warning(*variable) + "\n");
}

void add_form_option(Command& command, std::optional<Form>& form) {
  command.arguments.push_back({"--form", "jr|a|jrq|mdk", "The form to use, where the input holds several",
                               [&form](const std::string& name) { form = parse_form(name); }});
}

void add_threads_option(Command& command, Budget* budget) {
  const auto set_threads = [budget, limits = command.limits](const std::string& text) {
    unsigned threads = 0;
    assign(threads, text);
    if (threads < 1 || threads > 1024) throw InputError("expected 1 to 1024");
    limits->threads = static_cast<int>(threads);
    if (budget != nullptr) budget->threads = threads;
  };
  command.arguments.push_back({"--threads", "N", "Use this many threads (default: one for each core)", set_threads});
}

void add_limit_options(Command& command) {
  add_limits(command, "none", "none", [](const Limits&) {});
}

void add_budget_options(Command& command, Budget& budget) {
  command.budget = &budget;
  command.limits->seconds = budget.seconds;
  add_limits(command, fmt::format("{}", budget.seconds), fmt::format("{}", budget.megabytes),
             [&budget](const Limits& limits) {
               budget.seconds = *limits.seconds;
               budget.megabytes = limits.megabytes.value_or(budget.megabytes);
             });
}

void add_batch_budget_options(Command& command, Budget& budget, const std::string& item) {
  command.budget = &budget;
  add_limits(command, "none", fmt::format("{} for each {}", budget.megabytes, item), [&budget](const Limits& limits) {
    budget.seconds = limits.seconds_each.value_or(limits.seconds.value_or(budget.seconds));
    budget.megabytes = limits.megabytes.value_or(budget.megabytes);
  });
  command.arguments.push_back(
      {"--time-limit-each", "SECONDS",
       fmt::format("Leave one {} undecided after this time (default: --time-limit, or {})", item, budget.seconds),
       [&budget, limits = command.limits](const std::string& text) {
         limits->seconds_each = budget.seconds = parse_seconds(text);
       }});
}

void add_prover_options(Command& command, Budget& budget, PrimeChoice& primes) {
  add_threads_option(command, &budget);
  command.option("--seed", "N", primes.seed, "Pick other primes; the answer stays the same");
}

void add_proof_options(Command& command, Budget& budget, PrimeChoice& primes) {
  add_budget_options(command, budget);
  add_prover_options(command, budget, primes);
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
       {"--tol-for", "BLOCK=T", "The tolerance for one rank decision, by its name in the output, such as 'J(3,2)=1e-8'",
        set_one_tolerance, false, true},
       {"--policy", "threshold|smaller", "With 'smaller', take the smaller rank when in doubt", set_policy},
       {"--doubt-factor", "F", "With 'smaller', also drop singular values up to F times the tolerance (default 1000)",
        set_doubt}});
}

void add_tolerance(Command& command, std::optional<BigFloat>& tolerance, std::string help) {
  command.arguments.push_back(
      {"--tol", "T", std::move(help), [&tolerance](const std::string& text) { tolerance = parse_size(text); }});
}

void add_rounding_options(Command& command, bool& exact, std::optional<BigFloat>& tolerance) {
  command.flag(
      "--exact", exact,
      "Answer for the numbers as given, and look for no nearby system; refuse data that is not semi-dissipative");
  add_tolerance(command, tolerance,
                "For rounded data: answer for the system with the lowest ranks found within this relative distance");
}

std::pair<std::string, std::string> CertificateFile::with(const std::string& certificate, const System& system) const {
  return {*path, embed_input ? with_input(certificate, system) : certificate};
}

std::pair<std::string, std::string> CertificateFile::with(const std::string& certificate, const Plant& plant,
                                                          Question question) const {
  return {*path, embed_input ? with_plant(certificate, plant, question) : certificate};
}

void add_certificate_options(Command& command, CertificateFile& file) {
  command.output("--certificate", file.path, "Write the proof, for hypocert verify");
  command.flag("--embed-input", file.embed_input, "Put the matrices into the certificate, so that it stands alone");
  command.run = [&file, run = std::move(command.run)](Session& session) {
    if (file.embed_input && !file.path) throw InputError("--embed-input needs --certificate");
    return run(session);
  };
}

void add_json_flag(Command& command, bool* given) {
  command.arguments.push_back({"--json", "", "Print one JSON object", [given](const std::string&) {
                                 if (given != nullptr) *given = true;
                               }});
}

}  // namespace hypocert::cli
