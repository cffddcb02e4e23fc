#pragma once

#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

namespace hypocert::detail {

/// A file that is read once from the front, so that it may be a pipe.
class SourceFile {
 public:
  /// Throws InputError if the file cannot be read.
  explicit SourceFile(std::filesystem::path path);

  const std::filesystem::path& path() const { return path_; }
  /// The first bytes, enough to tell the format.
  std::string_view head() const { return head_; }
  /// The whole content. Call it once.
  std::string read_all();

 private:
  void append_block(std::string& bytes);

  std::filesystem::path path_;
  std::ifstream stream_;
  std::string head_;
};

}  // namespace hypocert::detail
