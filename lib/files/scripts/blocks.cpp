#include "files/scripts/blocks.hpp"

#include "files/formats/text_scan.hpp"

namespace hypocert::detail::script {
namespace {

bool opens_block(std::string_view word, Language language) {
  if (is_one_of(word, {"if", "for", "while", "try"})) return true;
  switch (language) {
    case Language::matlab:
      return is_one_of(word, {"function", "switch", "parfor", "do", "unwind_protect", "spmd", "classdef", "arguments"});
    case Language::python:
      return is_one_of(word, {"elif", "else", "except", "finally", "with", "def", "class", "async"});
    default:
      return is_one_of(word, {"function", "begin", "let", "do", "struct", "module", "baremodule", "macro", "quote"});
  }
}

bool closes_block(std::string_view word, Language language) {
  if (language != Language::matlab) return language == Language::julia && word == "end";
  return is_one_of(word, {"end", "endif", "endfor", "endwhile", "endfunction", "endswitch", "endparfor", "until",
                          "end_try_catch", "end_unwind_protect"});
}

/// The blocks that a statement opens, less those that it closes.
long nesting_change(const Statement& statement, Language language) {
  const Tokens tokens = statement.tokens;
  // In MATLAB a line of words, as in prose or in `disp end`, holds no keywords.
  const bool prose =
      language == Language::matlab && tokens[0].is("for") && std::ranges::none_of(tokens, &Token::assigns);
  const bool is_code = language == Language::julia || (is_keyword(tokens[0].text, language) && !prose);
  if (!is_code) return tokens.back().is("end") && std::ranges::any_of(tokens, &Token::assigns) ? -1 : 0;
  long change = 0;
  for (std::size_t k = 0; k < tokens.size(); ++k) {
    if (tokens[k].opens()) k = closing_bracket(tokens, k);
    if (!tokens[k].is_name() || (k > 0 && (tokens[k - 1].is(".") || tokens[k - 1].is(":")))) continue;
    change += opens_block(tokens[k].text, language) ? 1 : closes_block(tokens[k].text, language) ? -1 : 0;
  }
  return change;
}

std::size_t indented_length(Statements statements) {
  const Statement& head = statements[0];
  const bool has_colon = head.tokens.back().is(":");
  if (!opens_block(head.tokens[0].text, Language::python) && !(has_colon && head.tokens[0].is("match"))) return 0;
  std::size_t length = 1;
  while (length < statements.size() && (!statements[length].starts_line || statements[length].indent > head.indent))
    ++length;
  // A paste may have lost its indentation.
  return has_colon && length == 1 ? statements.size() : length;
}

}  // namespace

std::size_t block_length(Statements statements, Language language) {
  if (language == Language::python) return indented_length(statements);
  long depth = 0;
  for (std::size_t k = 0; k < statements.size(); ++k) {
    depth += nesting_change(statements[k], language);
    if (depth > 0) continue;
    const auto opens = [&](const Token& token) { return token.is_name() && opens_block(token.text, language); };
    return k > 0 || opens(statements[0].tokens[0]) ? k + 1 : 0;
  }
  return statements.size();
}

bool is_keyword(std::string_view word, Language language) {
  if (opens_block(word, language) || closes_block(word, language)) return true;
  if (is_one_of(word, {"else", "break", "continue", "return", "global"})) return true;
  switch (language) {
    case Language::matlab:
      return is_one_of(word, {"elseif", "case", "otherwise", "catch", "persistent", "unwind_protect_cleanup"});
    case Language::python:
      return is_one_of(word, {"in", "is", "not", "and", "or", "as", "del", "lambda", "assert", "raise", "yield", "pass",
                              "import", "from", "nonlocal", "await"});
    default:
      return is_one_of(word, {"elseif", "catch", "finally", "in", "isa", "const", "local", "using", "import"});
  }
}

bool defines_function(const Statement& statement, Language language) {
  const Tokens tokens = statement.tokens;
  if (language == Language::python) return tokens[0].is("def") || tokens[0].is("class");
  if (tokens[0].is("function")) return true;
  if (language != Language::julia || tokens.size() < 4 || !tokens[0].is_name() || !tokens[1].is("(")) return false;
  const std::size_t after = closing_bracket(tokens, 1) + 1;
  return !is_keyword(tokens[0].text, language) && after < tokens.size() && tokens[after].is("=");
}

}  // namespace hypocert::detail::script
