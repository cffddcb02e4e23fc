#pragma once

// How files are read, and the limits on what they hold.

#include <cstddef>
#include <optional>
#include <string>

namespace hypocert {

enum class DecimalMark { point, comma };

/// `matlab` stands for Octave too.
enum class ScriptLanguage { matlab, python, julia };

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
  /// Of a script. If it is left empty, the ending .m, .py or .jl of the file's name tells, or else the content.
  std::optional<ScriptLanguage> language{};
  /// The variable of a script that is the parameter of a family.
  std::optional<std::string> parameter{};
  /// The value of the parameter, as an entry such as "1/3", to read one system of a family.
  std::optional<std::string> value{};
};

/// What a file may hold. Past any of these, reading throws LimitError.
struct FileLimits {
  /// Of a file other than MAT, of what gzip expands to, and of one array in an NPZ file.
  static constexpr std::size_t bytes = std::size_t{1} << 30;
  /// Of a dense binary matrix.
  static constexpr std::size_t dense_entries = std::size_t{1} << 28;
  /// Of a table.
  static constexpr std::size_t text_entries = std::size_t{1} << 26;
  /// Of the numbers of one matrix together, since short text can stand for long numbers.
  static constexpr std::size_t number_megabytes = 1024;
  /// Of structs within structs.
  static constexpr std::size_t struct_depth = 16;
};

/// What a script may do. A matrix that needs more throws LimitError when it is read.
struct ScriptLimits {
  /// A step is about one operation on one short entry. Long numbers count by their size.
  static constexpr std::size_t steps = std::size_t{1} << 23;
  /// Further steps for each character, so that a matrix that is written out always fits.
  static constexpr std::size_t steps_per_character = 8;
  /// Depth of brackets, signs, powers and subscripts.
  static constexpr std::size_t nesting = 100;
};

}  // namespace hypocert
