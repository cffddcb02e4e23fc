#include "hypocert/files/write_atomically.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <memory>
#include <random>
#include <system_error>

#include "hypocert/error.hpp"

namespace hypocert {
namespace {

namespace fs = std::filesystem;

void write_stream(const fs::path& path, const char* mode, std::string_view content) {
  const auto close = [](std::FILE* stream) { std::fclose(stream); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), mode), close);
  const bool written = file && std::fwrite(content.data(), 1, content.size(), file.get()) == content.size() &&
                       std::fflush(file.get()) == 0;
  // EINVAL means a pipe or device, which has nothing to synchronise.
  if (!written || (fsync(fileno(file.get())) != 0 && errno != EINVAL))
    throw std::system_error(errno, std::generic_category());
}

void replace_file(const fs::path& target, std::string_view content) {
  std::random_device random;
  const fs::path draft = target.parent_path() / fmt::format(".hypocert-{:08x}{:08x}", random(), random());
  try {
    write_stream(draft, "wbx", content);
    if (fs::exists(target)) fs::permissions(draft, fs::status(target).permissions());
    fs::rename(draft, target);
  } catch (const std::system_error&) {
    std::error_code ignored;
    fs::remove(draft, ignored);
    throw;
  }
}

}  // namespace

void write_atomically(const fs::path& path, std::string_view content) {
  try {
    if (fs::exists(path) && !fs::is_regular_file(path)) return write_stream(path, "wb", content);
    replace_file(fs::weakly_canonical(path), content);
  } catch (const std::system_error& error) {
    throw InputError(fmt::format("{}: cannot write the file: {}", path.string(), error.code().message()));
  }
}

}  // namespace hypocert
