#pragma once

// Where a loop, branch or function ends. What is inside one is never evaluated.

#include "files/scripts/tokens.hpp"

namespace hypocert::detail::script {

using Statements = std::span<const Statement>;

/// The number of statements in the block that the first one opens; 0 if it opens none. A block whose end is not
/// found takes all the rest.
std::size_t block_length(Statements statements, Language language);

/// Whether the word is one of the language's own, and so no variable or function.
bool is_keyword(std::string_view word, Language language);

/// Whether the statement is the head of a function or class, whose variables are its own.
bool defines_function(const Statement& statement, Language language);

}  // namespace hypocert::detail::script
