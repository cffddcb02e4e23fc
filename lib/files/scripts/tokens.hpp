#pragma once

// The words of a script, and the statements that they form.

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "hypocert/files/read_options.hpp"

namespace hypocert::detail::script {

using Language = ScriptLanguage;

struct Token {
  /// A line break is a token only where it ends a row of a matrix.
  enum class Kind : char { name, number, text, symbol, line_break };

  std::string_view text;
  int line = 0;
  Kind kind = Kind::symbol;
  bool after_space = false;

  bool is(std::string_view word) const { return kind != Kind::text && text == word; }
  bool is_name() const { return kind == Kind::name; }
  bool opens() const { return is("(") || is("[") || is("{"); }
  bool closes() const { return is(")") || is("]") || is("}"); }
  /// Whether it is `=`, or an operator such as `+=` that assigns too.
  bool assigns() const;
  /// Whether a value may end with it.
  bool ends_value() const { return kind == Kind::symbol ? closes() || is("'") || is(".'") : kind != Kind::line_break; }
};

using Tokens = std::span<const Token>;

/// The text from the first to the last of some tokens.
std::string_view text_of(Tokens tokens);

/// The position of the bracket that closes the one at `open`.
std::size_t closing_bracket(Tokens tokens, std::size_t open);

/// The name `a.b.c` that starts at `position`, which is moved past it.
std::string take_path(Tokens tokens, std::size_t& position);
/// The `a` of `a.b.c`.
inline std::string root_of(const std::string& path) { return path.substr(0, path.find('.')); }

struct Statement {
  /// At least one. Brackets are balanced, but for closing ones outside all others.
  std::vector<Token> tokens;
  /// The column at which its line starts.
  std::size_t indent = 0;
  bool starts_line = true;

  int line() const { return tokens[0].line; }
};

/// Splits code at its separators, and drops the comments. Throws InputError if a bracket or a comment is left open.
std::vector<Statement> split_statements(std::string_view code, Language language, int first_line = 1);

/// Throws InputError with the line in front of the cause.
[[noreturn]] void reject_line(int line, const std::string& cause);

}  // namespace hypocert::detail::script
