#pragma once

// The options that several subcommands have.

#include <initializer_list>
#include <optional>

#include "command.hpp"
#include "hypocert/files/input.hpp"
#include "hypocert/proof/budget.hpp"
#include "hypocert/proof/modes.hpp"
#include "hypocert/staircase/run.hpp"
#include "session.hpp"

namespace hypocert::cli {

/// INPUT, and an option such as --J for each name.
void add_input(Command& command, Input& input, std::string_view letters);

void add_form_option(Command& command, std::optional<Form>& form);

/// INPUT, the matrices of every form of a system, and --form.
void add_system_input(Command& command, Input& input, std::optional<Form>& form);

/// The same, and the matrices of the inputs and outputs.
void add_plant_input(Command& command, Input& input, std::optional<Form>& form);

/// --discrete, which `help` explains.
void add_discrete_flag(Command& command, TimeDomain& time, std::string help);
/// read_system, but in discrete time only the form A makes sense.
System read_system_in(TimeDomain time, const Input& input, std::optional<Form> form);
/// --modes and --discrete, for the eigenvalues of this name.
void add_modes_options(Command& command, ModeRequest& modes, TimeDomain& time, const std::string& eigenvalues);

/// --time-limit and --memory-limit, for a command that has no limits unless they are given.
void add_limit_options(Command& command);
/// The same for a command that is one proof with this budget.
void add_budget_options(Command& command, Budget& budget);
/// The same, and --time-limit-each, for a command of many items that each get this budget.
void add_batch_budget_options(Command& command, Budget& budget, const std::string& item);

/// --threads, for BLAS and for the budget if there is one.
void add_threads_option(Command& command, Budget* budget);

/// --threads and --seed.
void add_prover_options(Command& command, Budget& budget, PrimeChoice& primes);
/// The same, and the budget.
void add_proof_options(Command& command, Budget& budget, PrimeChoice& primes);

/// --scalar, --tol, --tol-for, --policy and --doubt-factor.
void add_run_options(Command& command, Arithmetic& arithmetic, StaircaseOptions& options);

/// A real number >= 0 in the syntax of an entry, so that 1e-400 is one too.
BigFloat parse_size(const std::string& text);

/// --tol.
void add_tolerance(Command& command, std::optional<BigFloat>& tolerance, std::string help);

/// Where a certificate goes, if one is wanted.
struct CertificateFile {
  std::optional<std::string> path;
  bool embed_input = false;

  /// The path with its content.
  std::pair<std::string, std::string> with(const std::string& certificate, const System& system) const;
  std::pair<std::string, std::string> with(const std::string& certificate, const Plant& plant, Question question) const;
};

/// --certificate and --embed-input.
void add_certificate_options(Command& command, CertificateFile& file);

/// --json, which the session acts on. `given` is for a command that must know too.
void add_json_flag(Command& command, bool* given = nullptr);

inline Exit exit_for(Status status) { return status == Status::proved ? Exit::done : Exit::undecided; }

/// --exact and --tol.
void add_rounding_options(Command& command, bool& exact, std::optional<BigFloat>& tolerance);

/// Warns if modes were judged in continuous time although the input has a sample time.
void warn_of_sample_time(Session& session, const Input& input, const std::optional<Modes>& modes);
/// The same for a whole answer.
void warn_of_sample_time(Session& session, const Input& input, TimeDomain time);

}  // namespace hypocert::cli
