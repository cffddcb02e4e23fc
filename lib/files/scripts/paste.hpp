#pragma once

// Text from a terminal or notebook, split into what was typed and what was printed.

#include "files/scripts/displays.hpp"

namespace hypocert::detail::script {

struct Paste {
  /// What was typed, without its prompts, and with each line in its place.
  std::string code;
  /// By ascending line. They refer to the text that was split.
  std::vector<Display> displays;
  /// Whether the text has prompts, and so may hold output of any kind.
  bool is_session = false;
  /// The length of the whole text.
  std::size_t characters = 0;
};

/// The language whose prompt starts the line, as in `>>> x`. Mathematica's counts as MATLAB's.
std::optional<Language> prompt_language(std::string_view line);

Paste split_paste(std::string_view text, Language language);

}  // namespace hypocert::detail::script
