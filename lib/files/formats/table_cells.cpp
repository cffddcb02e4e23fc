#include <fmt/format.h>

#include "files/formats/table.hpp"

namespace hypocert::detail {
namespace {

bool is_spreadsheet_error(std::string_view text) {
  const auto opens = [&](std::string_view error) { return text.starts_with(error); };
  return std::ranges::any_of(
      std::initializer_list<std::string_view>{"#N/A", "#DIV/0", "#NUM!", "#VALUE!", "#REF!", "#NAME?", "#NULL!"},
      opens);
}

/// Whether a line opens with one of Scilab's constants, such as %pi.
bool opens_with_scilab_constant(std::string_view line) {
  if (!line.starts_with('%')) return false;
  line.remove_prefix(1);
  const std::string_view word = take_while(line, is_letter);
  if (word == "pi") return true;
  return is_one_of(word, {"e", "i", "eps"}) && (line.empty() || contains(",;\t*/", line[0]));
}

bool is_comment_line(std::string_view line) {
  if (opens_with_scilab_constant(line)) return false;
  // A spreadsheet fills a cell that is too narrow with #.
  const std::size_t after = line.find_first_not_of('#');
  const bool is_cell = after != std::string_view::npos && after > 1 && contains(",;\t", line[after]);
  return line.starts_with('%') || (line.starts_with('#') && !is_cell && !is_spreadsheet_error(line));
}

/// A damaged file of another format may pass for a table of its sizes and indices.
void reject_foreign_header(std::string_view text, std::string_view line) {
  if (!contains_any(line, "%#")) return;
  const std::string lower = lower_case(line);
  if (contains(lower, "matrixmarket") && (contains(lower, "coordinate") || contains(lower, "array"))) {
    reject_at(text, line, "a Matrix Market banner must start the file, as %%MatrixMarket");
  }
  if (contains(lower, "# nnz: ") || contains(lower, "# ndims: ")) {
    reject_at(text, line, "the line is of Octave's text format, but the file does not start as one");
  }
}

std::string_view unquoted(std::string_view cell) {
  cell = trimmed(cell);
  const bool in_quotes = cell.size() >= 2 && cell.starts_with('"') && cell.ends_with('"');
  return in_quotes ? trimmed(cell.substr(1, cell.size() - 2)) : cell;
}

Pieces split_line(std::string_view line, char delimiter) {
  // Rows copied from a MATLAB literal end in a semicolon.
  if (delimiter != ';' && trimmed(line).ends_with(';')) line = line.substr(0, line.rfind(';'));
  // Bars at both ends frame a row, as in Markdown.
  if (const auto row = trimmed(line);
      delimiter == '|' && row.size() > 1 && row.starts_with('|') && row.ends_with('|')) {
    line = row.substr(1, row.size() - 2);
  }
  Pieces cells;
  if (delimiter == ' ') cells = split_at_spaces(line);
  bool in_quotes = false;
  for (std::size_t k = 0, start = 0; delimiter != ' ' && k <= line.size(); ++k) {
    if (k < line.size()) in_quotes = in_quotes != (line[k] == '"');
    if (k < line.size() && (in_quotes || line[k] != delimiter)) continue;
    cells.push_back(line.substr(start, k - start));
    require_few_pieces(cells);
    start = k + 1;
  }
  std::ranges::transform(cells, cells.begin(), unquoted);
  return cells;
}

/// The delimiter, from a line of numbers.
char delimiter_of(std::string_view line, const ReadOptions& options) {
  const auto splits = [&](char c) { return split_line(line, c).size() > 1; };
  const std::string_view content = trimmed(line);
  if (splits(';') && (content.find(';') + 1 < content.size() || content.starts_with(';'))) return ';';
  if (splits('|') || (content.starts_with('|') && content.ends_with('|'))) return '|';
  const Pieces words = split_at_spaces(line);
  const bool loose_commas = std::ranges::any_of(words, [](auto w) { return w.starts_with(',') || w.ends_with(','); });
  const bool labels = std::ranges::any_of(words, [](auto w) { return kind_of_cell(unquoted(w)) == CellKind::word; });
  if (contains(content, '\t') && !loose_commas) {
    return labels || split_line(line, '\t').size() >= words.size() ? '\t' : ' ';
  }
  if (!splits(',')) return ' ';
  if (loose_commas) return ',';
  if (options.decimal == DecimalMark::comma) return contains(line, '"') ? ',' : ' ';
  return words.size() > 1 && !labels ? ' ' : ',';
}

/// Whether a cell has a word in it that no number has.
bool has_foreign_word(std::string_view cell) {
  if (contains(cell, "0x")) return false;
  while (!cell.empty()) {
    take_while(cell, [](char c) { return !is_letter(c); });
    const std::string_view word = take_while(cell, is_letter);
    if (word.size() > 2 && !word.ends_with("qrt")) return true;
  }
  return false;
}

}  // namespace

CellKind kind_of_cell(std::string_view cell) {
  if (cell.empty()) return CellKind::empty;
  std::string_view rest = cell;
  const bool marked = !take_while(rest, [](char c) { return contains("+-(.,' ", c); }).empty();
  const std::string lower = lower_case(rest.substr(0, 10));
  if (is_spreadsheet_error(cell) || is_one_of(lower, {"nan", "inf", "infinity", "na", "n/a", "null", "none", "?"})) {
    return CellKind::missing;
  }
  if (is_one_of(lower, {"i", "j", "im"})) return marked ? CellKind::number : CellKind::unit;
  if (rest.empty()) return cell.size() == 1 ? CellKind::missing : CellKind::word;
  const bool after_unit = contains("ij", lower[0]) && lower.size() > 1 && contains("*/+-", lower[1]);
  if (lower.starts_with("sqrt") || after_unit) return CellKind::number;
  // Julia heads a matrix with its size, as in 2×2.
  return is_digit(rest[0]) && !has_foreign_word(rest) && !contains(rest, "×") ? CellKind::number : CellKind::word;
}

Table split_table(std::string_view text, const ReadOptions& options) {
  Table table{.text = text};
  Pieces lines;
  std::optional<char> declared;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view line = take_line(rest);
    reject_foreign_header(text, line);
    if (lines.empty() && line.size() == 5 && line.starts_with("sep=")) {
      declared = line[4];
    } else if (!trimmed(line).empty() && !is_comment_line(trimmed(line))) {
      lines.push_back(line);
      require_few_pieces(lines);
    }
  }
  // Titles and headers may hold any character, so the last line with a digit decides.
  const auto sample =
      std::find_if(lines.rbegin(), lines.rend(), [](auto l) { return std::ranges::any_of(l, is_digit); });
  if (!lines.empty()) {
    table.delimiter = declared ? *declared : delimiter_of(sample == lines.rend() ? lines.back() : *sample, options);
  }
  std::size_t count = 0;
  for (const std::string_view line : lines) {
    Pieces cells = split_line(line, table.delimiter);
    count += cells.size();
    if (count > FileLimits::text_entries) {
      throw LimitError(fmt::format("the table is past the limit of {} cells", FileLimits::text_entries));
    }
    if (std::ranges::all_of(cells, &std::string_view::empty)) {
      if (!cells.empty()) table.empty_rows.push_back(line);
    } else {
      table.rows.push_back(std::move(cells));
    }
  }
  return table;
}

}  // namespace hypocert::detail
