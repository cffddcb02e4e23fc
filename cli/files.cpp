#include "files.hpp"

#include <fmt/format.h>

#include "hypocert/files/input.hpp"

namespace hypocert::cli {
namespace {

namespace fs = std::filesystem;

/// Where a path leads, also through a link to a file that is yet to be written.
fs::path destination(fs::path path) {
  constexpr int max_links = 40;
  std::error_code error;
  path = fs::absolute(path, error);
  for (int k = 0; k < max_links && fs::is_symlink(path, error); ++k) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  const fs::path resolved = fs::weakly_canonical(path, error);
  if (error) return path;
  return resolved.has_filename() ? resolved : resolved.parent_path();
}

void require_other_file(const NamedFile& output, const NamedFile& other) {
  if (!is_same_file(output.path, other.path)) return;
  throw InputError(fmt::format("{} {} is the same file as {} {}, and may not replace it", output.role,
                               output.path.string(), other.role, other.path.string()));
}

}  // namespace

void Files::add_inputs(const Input& input) {
  if (input.file) inputs.push_back({"INPUT", *input.file});
  for (const auto& [name, path] : input.matrices) inputs.push_back({"the file of " + name + ",", path});
}

bool is_same_file(const fs::path& first, const fs::path& second) {
  std::error_code error;
  if (fs::exists(first, error) && fs::exists(second, error)) return fs::equivalent(first, second, error);
  return destination(first) == destination(second);
}

void require_distinct(const Files& files) {
  for (auto output = files.outputs.begin(); output != files.outputs.end(); ++output) {
    std::error_code error;
    if (fs::is_other(output->path, error)) continue;
    for (const NamedFile& input : files.inputs) {
      require_other_file(*output, input.path == "-" ? NamedFile{"standard input,", "/dev/stdin"} : input);
    }
    for (auto earlier = files.outputs.begin(); earlier != output; ++earlier) require_other_file(*output, *earlier);
  }
}

}  // namespace hypocert::cli
