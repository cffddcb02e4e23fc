// What strip_labels takes off a table could be entries: symbols, or cells left empty. Mostly the size of the matrix
// then gives it away. It does not for the columns of B and the rows of C, whose number is free.

#include <fmt/format.h>

#include <set>

#include "files/formats/table.hpp"

namespace hypocert::detail {
namespace {

bool is_letter_or_other(char c) { return is_letter(c) || static_cast<unsigned char>(c) >= 0x80; }

/// Whether a cell has a word that is a number in the usual languages, as in pi or -2*np.pi.
bool names_a_constant(std::string_view cell) {
  while (!cell.empty()) {
    take_while(cell, [](char c) { return !is_letter_or_other(c); });
    const std::string word =
        lower_case(take_while(cell, [](char c) { return is_letter_or_other(c) || is_digit(c) || c == '_'; }));
    if (is_one_of(word, {"pi", "π", "true", "false"})) return true;
  }
  return false;
}

/// Whether a cell is a label beyond doubt: x1, col2 or a word such as velocity, but not k, c1, alpha or k/m.
bool is_plain_label(std::string_view cell) {
  const std::string lower = lower_case(cell);
  std::string_view rest = lower;
  const std::string_view stem = take_while(rest, is_letter_or_other);
  // A unit may follow, as in "velocity (m/s)".
  const std::string_view suffix = rest.substr(0, std::min(rest.find(" ("), rest.find(" [")));
  if (contains_any(suffix, "+*/^(")) return false;
  if (stem == "x" || stem == "v") return std::ranges::any_of(suffix, is_digit) && !contains(suffix, '-');
  return std::ranges::count_if(stem, is_letter) >= 3 &&
         !is_one_of(stem, {"alpha", "beta", "gamma",  "delta", "eps",   "epsilon", "zeta", "eta", "theta",
                           "kappa", "lam",  "lambda", "rho",   "sigma", "tau",     "phi",  "chi", "psi",
                           "omega", "zero", "one",    "sin",   "cos",   "exp",     "log",  "ell"});
}

/// The first cell that could be an entry. With `unchecked`, that is any but a plain label that appears once.
std::optional<std::string_view> doubtful_label(const Pieces& cells, bool unchecked) {
  std::set<std::string_view> seen;
  for (const std::string_view cell : cells) {
    if (names_a_constant(cell) || (unchecked && (!is_plain_label(cell) || !seen.insert(cell).second))) return cell;
  }
  return std::nullopt;
}

/// Whether a row more or less would still fit the system. A vector may be transposed, which frees the other size.
bool has_free_rows(const std::string& name, std::size_t rows, std::size_t cols) {
  if (name == "B") return rows == 1;
  return cols > 1 && (name == "C" || rows != cols);
}

bool has_free_columns(const std::string& name, std::size_t rows, std::size_t cols) {
  if (name == "C") return cols == 1;
  return name == "B" || rows != cols;
}

void require_sure_heading(const Table& table, const Stripped& stripped, bool unchecked) {
  const std::size_t width = table.rows[0].size();
  for (const Pieces& row : stripped.heading) {
    Pieces cells = row;
    std::erase(cells, "");
    const bool is_title = cells.back().ends_with('=') || cells.back().ends_with(':');
    if (is_title || cells.size() < width || cells.size() > width + stripped.index_columns) continue;
    cells.erase(cells.begin(), cells.end() - static_cast<std::ptrdiff_t>(width));
    const bool frame = stripped.framed && &row == &stripped.heading.back();
    if (const auto cell = doubtful_label(cells, unchecked && !frame)) {
      reject_at(
          table.text, *cell,
          fmt::format("{} may be an entry or part of a header; write numbers in its row, or give --header-rows {}",
                      excerpt(*cell), stripped.heading.size()));
    }
  }
}

void require_no_empty_row(const Table& table, const Stripped& stripped) {
  const char* start = stripped.heading.empty() ? table.text.data() : stripped.heading.back()[0].data();
  const auto row = std::ranges::find_if(table.empty_rows, [&](std::string_view line) { return line.data() >= start; });
  if (row == table.empty_rows.end()) return;
  reject_at(table.text, *row,
            fmt::format("the row is empty; write 0 for a zero, or pass over empty rows with --header-rows {}",
                        stripped.heading.size()));
}

}  // namespace

void require_no_entry_stripped(const Table& table, const Stripped& stripped, const std::string& name,
                               const ReadOptions& options) {
  const std::size_t rows = table.rows.size();
  const std::size_t cols = table.rows[0].size();
  const bool free_rows = has_free_rows(name, rows, cols);
  const bool free_columns = has_free_columns(name, rows, cols);
  if (!options.header_rows) require_sure_heading(table, stripped, free_rows);
  if (!options.header_rows && free_rows) require_no_empty_row(table, stripped);
  if (const auto cell = doubtful_label(stripped.index, free_columns && !stripped.framed);
      cell && !options.index_columns) {
    reject_at(table.text, *cell,
              fmt::format("{} may be an entry or a label; write numbers in its column, or give --index-columns 1",
                          excerpt(*cell)));
  }
  if ((!free_columns && name != "C") || table.named_columns) return;
  if (stripped.margin > 0) {
    reject_at(table.text, table.rows[0][0],
              fmt::format("the first column is empty; write 0 for a zero, or give --index-columns {}",
                          stripped.margin + stripped.index_columns));
  }
  if (stripped.empty_last_column) {
    reject_at(table.text, table.rows[0][0],
              "the last column is empty; write 0 for a zero, or remove the separator at the end of each row");
  }
}

}  // namespace hypocert::detail
