#pragma once

// The versions and the outer layout of MAT files.

#include <filesystem>
#include <string_view>

namespace hypocert::detail {

/// Versions 6 and 7 have the layout of version 5.
enum class MatVersion { v4, v5, v73 };

/// For a file that looks_like_mat.
MatVersion mat_version(std::string_view head);

/// Throws InputError unless the last variable ends where the file does. matio may take a file that was cut short for
/// one with fewer variables, or fill the gap with zeros.
void require_whole_mat4(const std::filesystem::path& path);

}  // namespace hypocert::detail
