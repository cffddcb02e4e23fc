#include "files/formats/gzip.hpp"

#include <fmt/format.h>

#define ZLIB_CONST
#include <zlib.h>

#include <memory>

#include "hypocert/error.hpp"
#include "hypocert/files/read_options.hpp"

namespace hypocert::detail {
namespace {

/// Hands the expanded content to `take`, block by block. A file may be several streams in a row.
template <class Take>
void inflate_blocks(std::string_view bytes, const Take& take) {
  constexpr int gzip_window = 16 + MAX_WBITS;
  z_stream stream{};
  if (inflateInit2(&stream, gzip_window) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> guard(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  std::string block(1 << 16, '\0');
  for (int status = Z_OK; status != Z_STREAM_END || stream.avail_in > 0;) {
    if (status == Z_STREAM_END) inflateReset(&stream);
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = static_cast<uInt>(block.size());
    status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) throw InputError("the gzip data is damaged or cut short");
    take(std::string_view(block).substr(0, block.size() - stream.avail_out));
  }
}

}  // namespace

std::string gunzip(std::string_view bytes) {
  // The size that the file states cannot be trusted, so a first pass only counts.
  std::size_t size = 0;
  inflate_blocks(bytes, [&](std::string_view block) {
    size += block.size();
    if (size > FileLimits::bytes) {
      throw LimitError(fmt::format("the gzip data expands past the limit of {} bytes", FileLimits::bytes));
    }
  });
  std::string content;
  content.reserve(size);
  inflate_blocks(bytes, [&](std::string_view block) { content += block; });
  return content;
}

}  // namespace hypocert::detail
