#pragma once

// What the text of a script tells about its language.

#include "files/scripts/tokens.hpp"

namespace hypocert::detail::script {

struct Guess {
  Language language = Language::matlab;
  /// Whether the text would be Julia just as well, so that the two must agree on a matrix.
  bool may_be_julia = false;
  /// Whether Python is only told by lists in a list, which other languages write too, with ^ for a power.
  bool only_lists = false;
};

Guess guess_language(std::string_view text);

}  // namespace hypocert::detail::script
