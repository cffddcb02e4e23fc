#pragma once

// The header and entries of a NumPy array.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "files/formats/duplicate_entries.hpp"
#include "hypocert/system/exact_matrix.hpp"

namespace hypocert::detail {

inline constexpr std::string_view npy_signature = "\x93NUMPY";

/// A view of an array in the NPY format.
class NpyArray {
 public:
  /// Reads the header, for which the first 64 kB are enough. `name` is for messages.
  NpyArray(std::string_view bytes, std::string name);

  const std::vector<Index>& shape() const { return shape_; }
  bool is_numeric() const;
  /// Of a numeric array.
  StoredType stored_type() const;
  /// Checks the type, the limits and that all the data is there, and returns the number of entries.
  Index checked_size() const;

  /// The k-th value in the order of rows, for k < checked_size(). Messages call it entry (row, col).
  Exact value(Index k, Index row, Index col) const;
  /// A scalar or a matrix; an array of one dimension is a column.
  ExactMatrix matrix() const;
  std::vector<Index> integers() const;
  /// The ASCII characters of a string.
  std::string text() const;

 private:
  void read_header(std::string_view header);
  std::uint64_t bits_at(std::size_t offset, std::size_t width) const;
  Surd real_at(std::size_t offset, std::size_t width, Index row, Index col) const;
  Exact stored_value(Index place, Index row, Index col) const;
  [[noreturn]] void reject(const std::string& cause) const;

  std::string name_;
  std::string type_;
  char kind_ = 0;
  std::size_t width_ = 0;
  bool by_columns_ = false;
  std::vector<Index> shape_;
  std::string_view data_;
};

}  // namespace hypocert::detail
