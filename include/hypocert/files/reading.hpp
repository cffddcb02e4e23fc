#pragma once

// Which matrices an answer is about and where they came from, as data, as sentences and as JSON.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace hypocert {

/// A variable of a file.
struct Source {
  std::string file{};
  /// Its name in the file, such as "sys.skew". Empty for a matrix that the file does not name.
  std::string variable{};
  /// Where it stands, such as "line 3", if the format has more to say than the name.
  std::string place{};

  friend bool operator==(const Source&, const Source&) = default;
};

struct UsedMatrix {
  /// What it stands for in the answer: "J", "B", "x0" and so on.
  std::string role{};
  /// As used, so after any transposition.
  std::ptrdiff_t rows = 0;
  std::ptrdiff_t cols = 0;
  Source source{};
  /// Whether a row of the file became a column, or a column a row.
  bool transposed = false;
};

/// `mixed` is for a suite whose cases differ.
enum class TextReadAs { decimal, doubles, mixed };

struct Reading {
  std::vector<UsedMatrix> matrices{};
  /// The other variables of the files. One without a name in its file has that of the matrix it was given for.
  std::vector<Source> passed_over{};
  /// Whether E is the identity because none was given. It is then not among `matrices`.
  bool identity_E = false;
  TextReadAs text_read_as = TextReadAs::decimal;
  /// Whether a number that was read is no double, so that reading text as doubles would have changed it.
  bool beyond_double = false;
  /// A sentence on each matrix of the answer that was formed from those read, such as "The input matrix is G - P."
  std::vector<std::string> formed{};
  /// The command line that read them, for the reports. A front end sets it.
  std::string command{};
};

/// "decimal", "double" or "mixed".
std::string to_string(TextReadAs reading);

/// A line each on the matrices, on what was passed over and on how text was read, where there is something to say.
/// Each starts with `prefix`, such as "% " for LaTeX.
std::string to_text(const Reading& reading, std::string_view prefix = "");

/// The lines of to_text, always with one on how text was read, then the command and the version of hypocert: what a
/// report needs to be understood away from its terminal.
std::string origin_text(const Reading& reading, std::string_view prefix = "");

/// A JSON object with the key text_read_as and, if any matrix was used, matrices and passed_over.
std::string to_json(const Reading& reading);

/// The JSON object `answer`, as another to_json wrote it, with those keys at its start.
std::string with_reading(std::string_view answer, const Reading& reading);

}  // namespace hypocert
