#include "io/source_file.hpp"

#include <cerrno>
#include <system_error>

#include "hypocert/error.hpp"

namespace hypocert::detail {

SourceFile::SourceFile(std::filesystem::path path) : path_(std::move(path)), stream_(path_, std::ios::binary) {
  if (!stream_) throw InputError("cannot open the file: " + std::generic_category().message(errno));
  append_block(head_);
}

std::string SourceFile::read_all() {
  std::string bytes = head_;
  while (stream_) append_block(bytes);
  return bytes;
}

void SourceFile::append_block(std::string& bytes) {
  constexpr std::streamsize block = 1 << 16;
  const std::size_t size = bytes.size();
  bytes.resize(size + block);
  stream_.read(bytes.data() + size, block);
  if (stream_.bad()) throw InputError("cannot read the file: " + std::generic_category().message(errno));
  bytes.resize(size + stream_.gcount());
}

}  // namespace hypocert::detail
