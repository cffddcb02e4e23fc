#pragma once

// Matrices that are written out in another notation than the script around them, as in text pasted from several places.

#include "files/scripts/workspace.hpp"

namespace hypocert::detail::script {

/// Whether the tokens are lists in a list, with commas throughout: [[1, 2], [3, 4]].
bool is_nested_list(Tokens tokens);

/// The value of tokens that name no variable, in Mathematica's braces or in another language. Nothing if they have
/// none.
std::optional<Value> foreign_value(Tokens tokens, const Context& context, const Workspace& workspace);

}  // namespace hypocert::detail::script
