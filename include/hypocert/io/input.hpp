#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include "hypocert/io/select.hpp"

namespace hypocert {

/// Where the matrices are: in one file, in a file each, or both.
struct Input {
  std::optional<std::filesystem::path> file{};
  /// The file for a name: its variable of that name, or else its only matrix. It replaces the one in `file`.
  std::map<std::string, std::filesystem::path> matrices{};
};

/// All the variables of an input, as one file.
MatrixFile open_input(const Input& input);

/// select_system and select_pair for an input. A matrix given by a file of its own is never passed over in silence:
/// one that the system has no place for throws InputError, unless `form` leaves it out.
System read_system(const Input& input, std::optional<Form> form = {});
Pair read_pair(const Input& input, PairKind kind);

}  // namespace hypocert
