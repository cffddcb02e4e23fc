#pragma once

// The equations in a text of LaTeX, apart from its prose and its looks.

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace hypocert::detail::script {

/// A command, a run of digits or a character. An environment is one word, such as \begin{bmatrix}.
struct Word {
  std::string text;
  int line = 0;
  bool after_space = false;
};
using Words = std::span<const Word>;

bool begins_matrix(const Word& word);
bool ends_matrix(const Word& word);

/// Each run of mathematics, with or without an equals sign. Throws InputError if a matrix is not closed.
std::vector<std::vector<Word>> equations_of(std::string_view text);

}  // namespace hypocert::detail::script
