#pragma once

// The files that a command reads and writes, and the guard that keeps them apart.

#include <filesystem>
#include <string>
#include <vector>

namespace hypocert {
struct Input;
}

namespace hypocert::cli {

struct NamedFile {
  /// What a message calls it, such as "--csv".
  std::string role;
  std::filesystem::path path;
};

struct Files {
  /// "-" is standard input.
  std::vector<NamedFile> inputs{};
  std::vector<NamedFile> outputs{};

  void add_inputs(const Input& input);
};

/// Whether two paths lead to one file, or would once it is written.
bool is_same_file(const std::filesystem::path& first, const std::filesystem::path& second);

/// Throws InputError if an output is an input or another output. Devices and pipes may be shared: they lose nothing.
void require_distinct(const Files& files);

}  // namespace hypocert::cli
