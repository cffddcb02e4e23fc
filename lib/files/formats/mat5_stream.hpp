#pragma once

// The tagged elements of one variable of a MAT file of version 5 to 7.

#include <zlib.h>

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <vector>

#include "files/formats/mat_matrix.hpp"

namespace hypocert::detail {

/// Reads forward only, and expands a compressed variable on the way. What is damaged throws InputError with the cause.
class Mat5Stream {
 public:
  struct Tag {
    std::uint32_t type = 0;
    std::uint32_t size = 0;
  };

  /// For the variable at byte `start` of the file.
  Mat5Stream(const std::filesystem::path& path, std::uint64_t start, bool big_endian);
  Mat5Stream(const Mat5Stream&) = delete;
  Mat5Stream& operator=(const Mat5Stream&) = delete;
  ~Mat5Stream();

  /// Where the next variable starts in the file.
  std::uint64_t end_in_file() const { return end_in_file_; }
  /// Where the next element starts within the expanded variable. Elements are padded to 8 bytes.
  std::uint64_t next_element() const { return (position_ + 7) / 8 * 8; }
  void skip_to(std::uint64_t position);

  /// The tag of the next element, whose content follows.
  Tag tag();
  /// The next element, in the byte order of this machine.
  MatNumbers numbers();
  /// Reads the rest of a compressed variable, since its checksum comes last.
  void require_checksum();

 private:
  void read(void* target, std::size_t size);
  /// Returns less than `size` only at the end.
  std::size_t read_some(void* target, std::size_t size);
  std::size_t read_stored(void* target, std::size_t size);
  std::uint32_t word();

  std::ifstream file_;
  bool swapped_;
  std::uint64_t end_in_file_ = 0;
  std::uint64_t stored_left_ = 8;
  std::uint64_t position_ = 0;
  bool compressed_ = false;
  z_stream zlib_{};
  std::vector<unsigned char> input_;
};

}  // namespace hypocert::detail
