#pragma once

#include <cstddef>
#include <optional>

namespace hypocert {

enum class DecimalMark { point, comma };

/// How text is read. What is left empty is told from the content, or refused where that is ambiguous.
struct ReadOptions {
  /// Read each entry as the nearest double, not as the number typed.
  bool as_double = false;
  /// The rows of a table above its numbers, not counting comments and empty rows.
  std::optional<std::size_t> header_rows{};
  /// The columns of a table to the left of its numbers.
  std::optional<std::size_t> index_columns{};
  /// In a table. The other mark may then group thousands.
  std::optional<DecimalMark> decimal{};
};

/// What a file may hold. Past any of these, reading throws LimitError.
struct FileLimits {
  /// Of a file other than MAT, of what gzip expands to, and of one array in an NPZ file.
  static constexpr std::size_t bytes = std::size_t{1} << 30;
  /// Of a dense binary matrix.
  static constexpr std::size_t dense_entries = std::size_t{1} << 28;
  /// Of a table or a literal.
  static constexpr std::size_t text_entries = std::size_t{1} << 26;
  /// Of the numbers of one matrix together, since short text can stand for long numbers.
  static constexpr std::size_t number_megabytes = 1024;
  /// Of structs within structs.
  static constexpr std::size_t struct_depth = 16;
};

}  // namespace hypocert
