#pragma once

// Files that last for one scope.

#include <filesystem>
#include <string_view>

namespace hypocert::detail {

/// A private file that is removed at the end of the scope, for libraries that work only on files.
class TemporaryFile {
 public:
  explicit TemporaryFile(std::string_view content = {});
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile();

  std::filesystem::path path() const { return folder_ / "content"; }

 private:
  std::filesystem::path folder_;
};

}  // namespace hypocert::detail
