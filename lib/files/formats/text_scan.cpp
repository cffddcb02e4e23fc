#include "files/formats/text_scan.hpp"

#include <fmt/format.h>

#include <charconv>
#include <limits>

namespace hypocert::detail {
namespace {

int depth_change(char c) {
  if (c == '(' || c == '[' || c == '{') return 1;
  return c == ')' || c == ']' || c == '}' ? -1 : 0;
}

bool is_operator(char c) { return is_sign(c) || c == '*' || c == '/' || c == '^'; }

/// Whether `word` goes on with the entry `before`, after a space.
bool continues_entry(std::string_view before, std::string_view word) {
  return is_operator(before.back()) || (is_operator(word[0]) && (word.size() == 1 || !is_sign(word[0])));
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string_view trimmed(std::string_view text) {
  take_while(text, is_space);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::string_view take_word(std::string_view& text) {
  take_while(text, is_space);
  return take_while(text, [](char c) { return !is_space(c); });
}

void require_few_pieces(const Pieces& pieces) {
  // The margin leaves room for labels and empty rows.
  if (std::ssize(pieces) <= 3 * ExactMatrix::max_size) return;
  throw LimitError(fmt::format("the text is past the limit of {} rows or columns", ExactMatrix::max_size));
}

Pieces split_outside_brackets(std::string_view text, std::string_view separators) {
  Pieces pieces;
  std::size_t start = 0;
  long depth = 0;
  for (std::size_t k = 0; k <= text.size(); ++k) {
    if (k < text.size()) depth += depth_change(text[k]);
    if (k < text.size() && (depth > 0 || !contains(separators, text[k]))) continue;
    pieces.push_back(trimmed(text.substr(start, k - start)));
    require_few_pieces(pieces);
    start = k + 1;
  }
  return pieces;
}

Pieces split_at_spaces(std::string_view row) {
  Pieces entries;
  long depth = 0;
  bool in_quotes = false;
  for (std::string_view word = take_word(row); !word.empty(); word = take_word(row)) {
    if (!entries.empty() && (depth > 0 || in_quotes || continues_entry(entries.back(), word))) {
      entries.back() = {entries.back().begin(), word.end()};
    } else {
      entries.push_back(word);
      require_few_pieces(entries);
    }
    for (const char c : word) {
      depth += depth_change(c);
      in_quotes = in_quotes != (c == '"');
    }
  }
  return entries;
}

std::string line_of(std::string_view text, std::string_view piece) {
  const auto is_break = [](char c) { return c == '\n' || c == continued_line; };
  return fmt::format("line {}", 1 + std::count_if(text.data(), piece.data(), is_break));
}

std::string excerpt(std::string_view piece) {
  std::size_t size = std::min<std::size_t>(piece.size(), 40);
  while (size > 0 && size < piece.size() && (piece[size] & 0xC0) == 0x80) --size;
  std::string shown(piece.substr(0, size));
  std::ranges::replace_if(
      shown, [](unsigned char c) { return c < ' '; }, ' ');
  return '"' + shown + (size < piece.size() ? "...\"" : "\"");
}

void reject_at(std::string_view text, std::string_view piece, const std::string& cause) {
  throw InputError(line_of(text, piece) + ": " + cause);
}

Index parse_count(std::string_view text, std::string_view word, const char* what, Index most) {
  if (word.empty() || !std::ranges::all_of(word, is_digit)) {
    reject_at(text, word, fmt::format("expected {}, but found {}", what, word.empty() ? "nothing" : excerpt(word)));
  }
  Index count = 0;
  if (std::from_chars(word.data(), word.data() + word.size(), count).ec != std::errc() || count > most) {
    throw LimitError(fmt::format("{}: {} is {}, past the limit of {}", line_of(text, word), what, excerpt(word), most));
  }
  return count;
}

Index parse_position(std::string_view text, std::string_view word, const char* what, Index size) {
  const Index position = parse_count(text, word, what, std::numeric_limits<Index>::max());
  if (position < 1 || position > size) {
    reject_at(text, word, fmt::format("{} is {}, outside the range from 1 to {}", what, position, size));
  }
  return position - 1;
}

}  // namespace hypocert::detail
