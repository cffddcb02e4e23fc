#pragma once

// Reading the bytes of a file or pipe.

#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

namespace hypocert::detail {

/// A file that is read once from the front, so that it may be a pipe.
class SourceFile {
 public:
  /// Throws InputError if the file cannot be read. The path "-" is standard input.
  explicit SourceFile(const std::filesystem::path& path);

  /// Whether it can be opened again by its path.
  bool is_regular() const { return regular_; }
  /// The first bytes, enough to tell the format.
  std::string_view head() const { return head_; }
  /// The whole content. Call it once. Throws LimitError past FileLimits::bytes.
  std::string read_all();

 private:
  void append_block(std::string& bytes);

  std::ifstream file_;
  std::istream& stream_;
  bool regular_ = false;
  std::uintmax_t size_ = 0;
  std::string head_;
};

}  // namespace hypocert::detail
