#pragma once

// Other programs' spellings of a number.

#include <string>
#include <string_view>

namespace hypocert::detail {

/// An entry as Fortran, MATLAB, Python, Julia or Mathematica spell it, in the syntax of parse_exact.
/// What it does not know stays as it is, for parse_exact to refuse.
std::string native_spelling(std::string_view entry);

}  // namespace hypocert::detail
