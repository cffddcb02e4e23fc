#pragma once

// Equations of LaTeX, such as A = \frac12 \begin{bmatrix} 0 & k \\ -k & 0 \end{bmatrix}, as MATLAB statements.

#include <string>
#include <string_view>

namespace hypocert::detail::script {

/// Whether the text, outside its comments, has an environment for a matrix.
bool holds_latex_matrix(std::string_view text);

/// One statement for each equation, with every line in its place. What is not understood becomes a name that no
/// variable has. Throws InputError for a matrix in an equation whose left side is not a name.
std::string latex_as_matlab(std::string_view text);

}  // namespace hypocert::detail::script
