#include "files/source_file.hpp"

#include <cerrno>
#include <iostream>
#include <system_error>

#include "hypocert/error.hpp"
#include "hypocert/files/read_options.hpp"

namespace hypocert::detail {

SourceFile::SourceFile(const std::filesystem::path& path) : stream_(path == "-" ? std::cin : file_) {
  if (path != "-") {
    file_.open(path, std::ios::binary);
    if (!file_) throw InputError("cannot open the file: " + std::generic_category().message(errno));
    std::error_code unknown;
    regular_ = std::filesystem::is_regular_file(path, unknown);
    if (regular_) size_ = std::filesystem::file_size(path, unknown);
  }
  append_block(head_);
}

std::string SourceFile::read_all() {
  std::string bytes = head_;
  while (std::max<std::uintmax_t>(size_, bytes.size()) <= FileLimits::bytes) {
    if (!stream_) return bytes;
    append_block(bytes);
  }
  throw LimitError("the file is past the limit of " + std::to_string(FileLimits::bytes) + " bytes");
}

void SourceFile::append_block(std::string& bytes) {
  constexpr std::streamsize block = 1 << 16;
  const std::size_t size = bytes.size();
  bytes.resize(size + block);
  errno = 0;
  stream_.read(bytes.data() + size, block);
  // libc++ takes a failed read for the end of the file.
  const bool failed = stream_.bad() || (stream_.eof() && (errno == EISDIR || errno == EIO));
  if (failed) throw InputError("cannot read the file: " + std::generic_category().message(errno));
  bytes.resize(size + stream_.gcount());
}

}  // namespace hypocert::detail
