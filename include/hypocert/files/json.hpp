#pragma once

// Writing the native JSON format.

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "hypocert/system/exact_matrix.hpp"

namespace hypocert {

/// The newest `format_version` of the native file.
inline constexpr int json_format_version = 1;

using NamedMatrices = std::vector<std::pair<std::string, ExactMatrix>>;

/// The native file for these matrices, with no rounding. Large matrices of mostly zeros take the sparse form.
std::string to_json(const NamedMatrices& matrices);

/// Writes to_json(matrices) atomically.
void write_json(const std::filesystem::path& path, const NamedMatrices& matrices);

}  // namespace hypocert
