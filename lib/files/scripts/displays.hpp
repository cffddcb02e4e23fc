#pragma once

// Matrices as MATLAB, Octave, Julia and NumPy print them.

#include <functional>

#include "files/formats/text_scan.hpp"
#include "files/scripts/value.hpp"

namespace hypocert::detail::script {

/// The printed cells of a matrix, by rows, and the factor printed above them.
struct PrintedMatrix {
  std::vector<Pieces> rows{};
  std::string_view factor{};
  bool is_scalar = false;
};

/// What a program printed for a variable.
struct Display {
  int line = 0;
  /// Empty if the text does not tell.
  std::string name{};
  /// Throws InputError if the text is not a whole matrix of numbers.
  std::function<PrintedMatrix()> cells{};
};

/// Whether the line is a factor such as `1.0e+03 *`, or a heading such as `Columns 1 through 8`.
bool is_display_heading(std::string_view line);
/// Whether the line starts with a number, as a printed row does.
bool starts_with_number(std::string_view line);

/// The name in a line such as `A =`, or in MATLAB's `A = 2×2`; nothing for any other line.
std::string_view displayed_name(std::string_view line);
/// How many of the lines, which follow such a line, belong to the display. 0 if they are code.
std::size_t display_length(std::span<const std::string_view> lines);
/// The matrix in those lines.
PrintedMatrix columns_of(const Pieces& lines);
/// The matrix in NumPy's `array([[1., 2.], [3., 4.]])` or `[[1. 2.] [3. 4.]]`.
PrintedMatrix nested_rows_of(std::string_view text);

Array entries_of(const PrintedMatrix& printed, Arithmetic& work);
/// Whether `exact` could have been printed so, which makes the display its echo.
bool is_echo_of(const PrintedMatrix& printed, const Array& exact, Arithmetic& work);

}  // namespace hypocert::detail::script
