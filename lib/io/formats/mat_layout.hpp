#pragma once

#include <filesystem>
#include <string_view>

namespace hypocert::detail {

/// Throws InputError unless the last variable ends where the file does. matio may take a file that was cut short for
/// one with fewer variables, or fill the gap with zeros.
void require_whole_mat(const std::filesystem::path& path, std::string_view head);

}  // namespace hypocert::detail
