#pragma once

// Runs the straight-line part of a script, and passes over the rest.

#include "files/scripts/paste.hpp"
#include "files/scripts/workspace.hpp"

namespace hypocert::detail::script {

struct RunOptions {
  Language language = Language::matlab;
  /// Whether the language is more than a guess.
  bool is_certain = false;
  bool as_double = false;
  /// The variable that stands for `value`, whatever the script first sets it to.
  std::optional<std::string> parameter{};
  Number value{};
  /// As in Context.
  bool only_lists = false;
};

/// The variables at the end. A value that is known is the one that the language gives, in exact arithmetic or
/// rounded. A matrix without a name is A. Throws InputError if the text cannot be split into statements.
Workspace::Bindings run_script(const Paste& paste, const RunOptions& options);

}  // namespace hypocert::detail::script
