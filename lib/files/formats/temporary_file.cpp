#include "files/formats/temporary_file.hpp"

#include <cstdlib>
#include <fstream>

#include "hypocert/error.hpp"

namespace hypocert::detail {

TemporaryFile::TemporaryFile(std::string_view content) {
  std::error_code error;
  std::string folder = std::filesystem::temp_directory_path(error) / "hypocert-XXXXXX";
  if (!error && mkdtemp(folder.data()) != nullptr) {
    folder_ = folder;
    if (std::ofstream(path(), std::ios::binary).write(content.data(), std::ssize(content)).flush()) return;
    std::filesystem::remove_all(folder_, error);
  }
  throw InputError("cannot write a temporary file; set TMPDIR to a folder with room");
}

TemporaryFile::~TemporaryFile() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

}  // namespace hypocert::detail
