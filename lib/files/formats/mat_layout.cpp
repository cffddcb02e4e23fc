#include "files/formats/mat_layout.hpp"

#include <fmt/format.h>
#include <matio.h>

#include <algorithm>
#include <array>
#include <fstream>

#include "files/formats.hpp"

namespace hypocert::detail {
namespace {

constexpr std::size_t mat_header_size = 128;

std::uint32_t unsigned_at(std::string_view bytes, std::size_t offset, std::size_t size, bool big_endian) {
  std::uint32_t value = 0;
  for (std::size_t k = 0; k < size; ++k) {
    value = value << 8 | static_cast<unsigned char>(bytes[offset + (big_endian ? k : size - 1 - k)]);
  }
  return value;
}

/// MAT_FT_MAT5 or MAT_FT_MAT73, if the file has the header of those versions.
std::uint32_t header_version(std::string_view head) {
  if (head.size() < mat_header_size || (head.substr(126, 2) != "IM" && head.substr(126, 2) != "MI")) return 0;
  return unsigned_at(head, 124, 2, head[126] == 'M');
}

/// Version 4 has no signature. It opens with five integers: a type code, rows, columns, a complex flag, a name length.
bool looks_like_mat4(std::string_view head, bool big_endian) {
  if (head.size() < 20) return false;
  const auto field = [&](std::size_t k) { return unsigned_at(head, 4 * k, 4, big_endian); };
  return field(0) - (big_endian ? 1000 : 0) <= 52 && field(3) <= 1 && field(4) >= 1 && field(4) <= 4096;
}

/// The bytes that a version 4 variable takes after its five integers; more than any file has if they make no sense.
std::uintmax_t mat4_body_size(std::string_view header) {
  constexpr std::array<std::uintmax_t, 6> widths{8, 4, 4, 2, 2, 1};
  constexpr std::uintmax_t too_many = std::uintmax_t{1} << 56;
  const bool big_endian = !looks_like_mat4(header, false);
  if (!looks_like_mat4(header, big_endian)) return too_many;
  const auto field = [&](std::size_t k) -> std::uintmax_t { return unsigned_at(header, 4 * k, 4, big_endian); };
  return field(4) + std::min(field(1) * field(2), too_many) * (1 + field(3)) * widths.at(field(0) % 100 / 10);
}

}  // namespace

bool looks_like_mat(std::string_view head) {
  const std::uint32_t version = header_version(head);
  return version == MAT_FT_MAT5 || version == MAT_FT_MAT73 || looks_like_mat4(head, false) ||
         looks_like_mat4(head, true);
}

MatVersion mat_version(std::string_view head) {
  if (header_version(head) == MAT_FT_MAT73) return MatVersion::v73;
  return header_version(head) == MAT_FT_MAT5 ? MatVersion::v5 : MatVersion::v4;
}

void require_whole_mat4(const std::filesystem::path& path) {
  const std::uintmax_t size = std::filesystem::file_size(path);
  std::ifstream stream(path, std::ios::binary);
  std::string tag(20, '\0');
  std::uintmax_t end = 0;
  while (end < size && stream.seekg(static_cast<std::streamoff>(end)).read(tag.data(), std::ssize(tag))) {
    end += tag.size() + mat4_body_size(tag);
  }
  if (end != size)
    throw InputError(fmt::format("the MAT file is damaged or cut short: it ends within a variable, at byte {}", size));
}

}  // namespace hypocert::detail
