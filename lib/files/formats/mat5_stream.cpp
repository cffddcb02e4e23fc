#include "files/formats/mat5_stream.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "hypocert/error.hpp"

namespace hypocert::detail {
namespace {

constexpr std::size_t mat5_chunk = std::size_t{1} << 15;

}  // namespace

Mat5Stream::Mat5Stream(const std::filesystem::path& path, std::uint64_t start, bool big_endian)
    : file_(path, std::ios::binary), swapped_(big_endian != (std::endian::native == std::endian::big)) {
  file_.seekg(static_cast<std::streamoff>(start));
  const std::uint32_t type = word();
  stored_left_ = word();
  end_in_file_ = start + 8 + stored_left_;
  position_ = 0;
  if (type != MAT_T_COMPRESSED) {
    file_.seekg(static_cast<std::streamoff>(start));
    stored_left_ += 8;
    return;
  }
  input_.resize(mat5_chunk);
  if (inflateInit(&zlib_) != Z_OK) throw std::bad_alloc();
  compressed_ = true;
}

Mat5Stream::~Mat5Stream() {
  if (compressed_) inflateEnd(&zlib_);
}

void Mat5Stream::skip_to(std::uint64_t position) {
  if (position < position_) throw InputError("an element runs past its end");
  if (!compressed_ && position - position_ > mat5_chunk && position - position_ <= stored_left_) {
    file_.seekg(static_cast<std::streamoff>(position - position_), std::ios::cur);
    stored_left_ -= position - position_;
    position_ = position;
  }
  std::array<char, mat5_chunk> unused;
  while (position_ < position) read(unused.data(), std::min<std::uint64_t>(unused.size(), position - position_));
}

Mat5Stream::Tag Mat5Stream::tag() {
  skip_to(next_element());
  const std::uint32_t first = word();
  // An element of up to four bytes has its size in the upper half of its type.
  if (first >> 16 != 0) return {first & 0xFFFF, first >> 16};
  return {first, word()};
}

MatNumbers Mat5Stream::numbers() {
  const auto [type, size] = tag();
  if (type > MAT_T_UTF32) throw InputError("an element has an unknown type");
  MatNumbers element{static_cast<matio_types>(type)};
  std::vector<char>& bytes = element.bytes;
  // Memory is taken as the data arrives, since a damaged tag can promise 4 GB.
  while (bytes.size() < size) {
    const std::size_t done = bytes.size();
    bytes.resize(std::min<std::size_t>(size, 8 * done + mat5_chunk));
    read(bytes.data() + done, bytes.size() - done);
  }
  const std::size_t width = element.width();
  for (std::size_t k = 0; swapped_ && k + width <= bytes.size(); k += width) {
    std::reverse(bytes.data() + k, bytes.data() + k + width);
  }
  return element;
}

void Mat5Stream::require_checksum() {
  std::array<char, mat5_chunk> unused;
  for (bool more = compressed_; more;) more = read_some(unused.data(), unused.size()) > 0;
}

void Mat5Stream::read(void* target, std::size_t size) {
  if (read_some(target, size) < size) throw InputError("it ends within an element");
  position_ += size;
}

std::size_t Mat5Stream::read_some(void* target, std::size_t size) {
  if (!compressed_) return read_stored(target, size);
  zlib_.next_out = static_cast<Bytef*>(target);
  zlib_.avail_out = static_cast<uInt>(size);
  for (int status = Z_OK; status == Z_OK && zlib_.avail_out > 0;) {
    if (zlib_.avail_in == 0) {
      zlib_.next_in = input_.data();
      zlib_.avail_in = static_cast<uInt>(read_stored(input_.data(), input_.size()));
    }
    status = inflate(&zlib_, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_DATA_ERROR) throw InputError("its compressed data or their checksum are wrong");
  }
  return size - zlib_.avail_out;
}

std::size_t Mat5Stream::read_stored(void* target, std::size_t size) {
  file_.read(static_cast<char*>(target), static_cast<std::streamsize>(std::min<std::uint64_t>(size, stored_left_)));
  stored_left_ -= file_.gcount();
  return file_.gcount();
}

std::uint32_t Mat5Stream::word() {
  std::array<char, 4> bytes{};
  read(bytes.data(), bytes.size());
  if (swapped_) std::ranges::reverse(bytes);
  return std::bit_cast<std::uint32_t>(bytes);
}

}  // namespace hypocert::detail
