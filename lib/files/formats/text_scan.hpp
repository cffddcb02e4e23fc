#pragma once

// Lines, words and pieces of text.

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "files/entries/number_literal.hpp"
#include "hypocert/system/exact_matrix.hpp"

// Small steps on decoded text. Pieces are views into the whole text, so that a message can find their line.
namespace hypocert::detail {

using Pieces = std::vector<std::string_view>;

/// Stands for a line break that does not end a row or statement.
inline constexpr char continued_line = '\v';

inline bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_in_name(char c) { return is_letter(c) || is_digit(c) || c == '_'; }
inline bool is_sign(char c) { return c == '+' || c == '-'; }
inline bool contains(std::string_view text, char c) { return text.find(c) != std::string_view::npos; }
inline bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }
inline bool contains_any(std::string_view text, std::string_view characters) {
  return text.find_first_of(characters) != std::string_view::npos;
}
inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

std::string lower_case(std::string_view text);
std::string_view trimmed(std::string_view text);

/// These take a piece off the front of `text`. It is empty at the end.
std::string_view take_line(std::string_view& text);
std::string_view take_word(std::string_view& text);
template <class Test>
std::string_view take_while(std::string_view& text, Test test) {
  const std::string_view piece = text.substr(0, std::ranges::find_if_not(text, test) - text.begin());
  text.remove_prefix(piece.size());
  return piece;
}

/// The pieces between separators outside brackets, trimmed.
Pieces split_outside_brackets(std::string_view text, std::string_view separators);

/// The entries of a row with spaces between them, as MATLAB reads it: `1 -2` is two, and `1 - 2` is one.
Pieces split_at_spaces(std::string_view row);

/// Throws LimitError if a row or a list of rows has outgrown any matrix.
void require_few_pieces(const Pieces& pieces);

/// "line 3", for a piece of `text`.
std::string line_of(std::string_view text, std::string_view piece);

/// A piece in quotes, cut to a length that suits a message.
std::string excerpt(std::string_view piece);

/// Throws InputError with the line of `piece`.
[[noreturn]] void reject_at(std::string_view text, std::string_view piece, const std::string& cause);

/// A word of `text` as a whole number from 0 to `most`; `what` names it in messages.
Index parse_count(std::string_view text, std::string_view word, const char* what, Index most = ExactMatrix::max_size);

/// A row or column from 1 to `size`, as an index from 0.
Index parse_position(std::string_view text, std::string_view word, const char* what, Index size);

}  // namespace hypocert::detail
