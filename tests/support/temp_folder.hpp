#pragma once

// Folders that last for one test.

#include <filesystem>
#include <string>
#include <string_view>

namespace hypocert::test {

/// A new folder that is removed with its content at the end of the scope.
class TempFolder {
 public:
  TempFolder();
  TempFolder(const TempFolder&) = delete;
  TempFolder& operator=(const TempFolder&) = delete;
  ~TempFolder();

  const std::filesystem::path& root() const { return root_; }
  std::string path(const std::string& name) const { return root_ / name; }
  /// Writes a file and returns its path.
  std::string write(const std::string& name, std::string_view content) const;
  std::string read(const std::string& name) const;

 private:
  std::filesystem::path root_;
};

}  // namespace hypocert::test
