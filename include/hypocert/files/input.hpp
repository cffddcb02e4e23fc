#pragma once

// Reading a system or pair from one file or several.

#include <atomic>
#include <filesystem>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "hypocert/files/json.hpp"
#include "hypocert/files/reading.hpp"
#include "hypocert/files/select.hpp"
#include "hypocert/system/plant.hpp"

namespace hypocert {

/// What has been read for an input and its copies.
struct InputRecord {
  /// Whether a matrix was read with ReadOptions::as_double, and whether one was read without.
  std::atomic<bool> as_double = false;
  std::atomic<bool> as_typed = false;
  /// Whether a matrix holds a number that is no double, so that as_double would have changed it.
  std::atomic<bool> beyond_double = false;
  /// Standard input and pipes, which can be read only once, and by one thread. Matrices that are in memory may be put
  /// here too, under the name by which the input is to find them.
  std::map<std::filesystem::path, MatrixFile> streams;
  /// What reading_of tells: the latest system or pair under "", and each matrix beside it under its name.
  std::map<std::string, Reading> readings;
  /// Guards `readings`.
  std::mutex mutex;
};

/// Where the matrices are: in one file, in a file each, or both. The path "-" is standard input.
struct Input {
  std::optional<std::filesystem::path> file{};
  /// The file for a name: its variable of that name, or else its only matrix. It replaces the one in `file`.
  std::map<std::string, std::filesystem::path> matrices{};
  /// The variable for a name, where they differ: {"J", "sys.skew"}. An empty one leaves the matrix out.
  std::map<std::string, std::string> variables{};
  /// The struct whose fields are the matrices. Needed only if several could be meant.
  std::optional<std::string> struct_name{};
  ReadOptions options{};
  std::shared_ptr<InputRecord> record = std::make_shared<InputRecord>();

  /// An input with the same options, but for those of a family, that holds only the matrix `name`, from `path`.
  Input beside(const std::string& name, const std::filesystem::path& path) const {
    Input other{.matrices = {{name, path}}, .options = options, .record = record};
    other.options.parameter = other.options.value = std::nullopt;
    return other;
  }
};

/// All the variables of an input, as one file, under the names that select_system and select_pair look for.
MatrixFile open_input(const Input& input);

/// select_system and select_pair for an input. A matrix given by a file of its own is never passed over in silence:
/// one that the system has no place for throws InputError, unless `form` leaves it out.
System read_system(const Input& input, std::optional<Form> form = {});
Pair read_pair(const Input& input, PairKind kind);

/// The matrices that a question needs, from any form: A before (J, R) or (J, R, Q), and those before (M, D, K).
/// Reading::formed says how they were formed from port-Hamiltonian data or data of second order. Throws InputError.
Plant read_plant(const Input& input, Question question, std::optional<Form> form = {});
/// The same for one case of several, as below.
Plant read_plant(const Input& input, Question question, std::optional<Form> form, Reading& reading);

/// A further matrix for the same question, from a file of its own. With `as_column`, a single row is transposed.
ExactMatrix read_beside(const Input& input, const std::string& name, const std::filesystem::path& path,
                        bool as_column = false);

/// Which matrices the latest read_system, read_pair, read_plant, read_family or verify took from an input or its
/// copies, and those of read_beside. Print it with the answer.
Reading reading_of(const Input& input);

/// A nonzero Ts or dt among what that reading passed over, which suggests that the model is in discrete time.
std::optional<std::string> sample_time_variable(const Input& input);

/// read_system for one case of several that share their record: it describes the case in `reading`, not in the record.
System read_system(const Input& input, std::optional<Form> form, Reading& reading);

/// Tells reading_of about matrices that the caller itself read from `file`, which is open_input(input).
void note_used(const Input& input, const MatrixFile& file, const NamedMatrices& used);

}  // namespace hypocert
