#pragma once

// Functions and commands that are not evaluated, but are known to change no variable.

#include <cstddef>
#include <optional>
#include <string_view>

namespace hypocert::detail::script {

/// Whether a function of Python or Julia, by its full name, leaves its arguments as they are.
bool is_harmless_function(std::string_view name);

/// How many arguments without a keyword such a function may have, if a later one could let it write into an array.
std::optional<std::size_t> most_harmless_arguments(std::string_view name);

/// Whether such a function may return what holds on to the memory of its arguments, as a view or a model does.
bool keeps_arguments(std::string_view name);

/// Whether a word that stands alone in MATLAB is a known command, and so not the name of another script.
bool is_harmless_command(std::string_view word);

}  // namespace hypocert::detail::script
