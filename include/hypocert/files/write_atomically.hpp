#pragma once

// Writing a file whole or not at all.

#include <filesystem>
#include <string_view>

namespace hypocert {

/// Writes a file so that it holds either its old content or all of the new, whenever the program stops.
/// A symbolic link is followed; a pipe or device is written in place. Throws InputError with the path and the cause.
void write_atomically(const std::filesystem::path& path, std::string_view content);

}  // namespace hypocert
