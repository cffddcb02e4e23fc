#include <fmt/format.h>

#include "files/formats/table.hpp"

namespace hypocert::detail {
namespace {

using Cells = std::span<const std::string_view>;

std::size_t count_kind(Cells cells, CellKind kind) { return std::ranges::count(cells, kind, kind_of_cell); }

/// Whether the cells are 0, 1, 2, ... or 1, 2, 3, ...
bool counts_up(Cells cells) {
  if (cells.empty()) return false;
  std::size_t next = cells[0] == "1" ? 1 : 0;
  return std::ranges::all_of(cells, [&](std::string_view cell) { return cell == std::to_string(next++); });
}

bool are_names(Cells cells) {
  const std::size_t words = count_kind(cells, CellKind::word);
  return words > 0 && words + count_kind(cells, CellKind::unit) + count_kind(cells, CellKind::empty) == cells.size();
}

/// The cells up to the last one that is not empty.
Cells filled(Cells cells) {
  while (!cells.empty() && cells.back().empty()) cells = cells.first(cells.size() - 1);
  return cells;
}

Pieces first_column(std::span<const Pieces> rows) {
  Pieces column;
  for (const Pieces& row : rows) column.push_back(row[0]);
  return column;
}

/// Whether a row is a title or a header of names. One that could be a damaged row of numbers is neither.
bool is_heading(const Pieces& row, const Pieces& last) {
  if (are_names(row)) return true;
  const std::size_t words = count_kind(row, CellKind::word);
  if (kind_of_cell(row[0]) != CellKind::word) return false;
  if (words >= 2 && 2 * words > filled(row).size()) return true;
  // "Example 4" over a table with another width and no labels.
  return kind_of_cell(last[0]) != CellKind::word && filled(row).size() != filled(last).size();
}

void drop_columns(Table& table, std::size_t count) {
  for (Pieces& row : table.rows) {
    if (row.size() <= count) reject_at(table.text, row[0], "the row has no entries after its index columns");
    row.erase(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(count));
  }
}

/// Returns the number of empty columns that it takes off the left.
std::size_t drop_empty_margin(Table& table) {
  std::size_t margin = std::numeric_limits<std::size_t>::max();
  for (const Pieces& row : table.rows) {
    if (are_names(row) && filled(row).size() == 1) continue;
    margin = std::min<std::size_t>(margin, std::ranges::find_if_not(row, &std::string_view::empty) - row.begin());
  }
  for (Pieces& row : table.rows) {
    if (row.size() > margin && row[0].empty())
      row.erase(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(margin));
  }
  return margin;
}

/// Whether the first row numbers the columns beside an index column, as pandas writes it.
bool has_numbered_frame(std::span<const Pieces> rows) {
  if (rows.size() < 3) return false;
  const Cells top = filled(rows[0]);
  const Cells numbers = top[0].empty() || kind_of_cell(top[0]) == CellKind::word ? top.subspan(1) : top;
  const Pieces index = first_column(rows.subspan(1));
  if (!counts_up(numbers) || numbers.size() + 1 != filled(rows[1]).size()) return false;
  // "x1,0,1" over "x2,-1,0" is a row with a label.
  return counts_up(index) || (are_names(index) && kind_of_cell(top[0]) != CellKind::word);
}

/// Removes the rows above the numbers, and returns them.
std::vector<Pieces> take_heading(Table& table, const ReadOptions& options) {
  auto& rows = table.rows;
  std::size_t count = options.header_rows.value_or(0);
  if (!options.header_rows) {
    while (count < rows.size() && is_heading(rows[count], rows.back())) ++count;
    if (has_numbered_frame(std::span(rows).subspan(count))) ++count;
  }
  if (count >= rows.size()) {
    throw InputError("the text holds no row of numbers, and is in none of the other known formats");
  }
  std::vector<Pieces> heading(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(count));
  rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(count));
  return heading;
}

/// Drops the empty cells that every row ends in, and checks the lengths. Returns whether there were any.
bool make_rectangle(Table& table, std::size_t header_rows) {
  std::size_t width = 0;
  for (const Pieces& row : table.rows) width = std::max(width, filled(row).size());
  const std::size_t first = std::min(table.rows[0].size(), width);
  const bool padded = std::ranges::any_of(table.rows, [&](const Pieces& row) { return row.size() > width; });
  for (Pieces& row : table.rows) {
    row.resize(std::min(row.size(), width));
    if (row.size() == first) continue;
    reject_at(table.text, row[0],
              fmt::format("the row has {} entries, but that in {} has {}; --header-rows {} passes over a heading, and "
                          "--decimal says what a comma means",
                          row.size(), line_of(table.text, table.rows[0][0]), first, header_rows + 1));
  }
  return padded;
}

/// A title may have any number of words, but a header has a name for each column.
void require_promised_columns(const Table& table, Cells header) {
  const bool names = std::ranges::none_of(header, [](std::string_view cell) { return contains(cell, ' '); });
  if (table.delimiter == ' ' || !names || header.size() <= table.rows[0].size()) return;
  reject_at(
      table.text, header[0],
      fmt::format("the header names {} columns, but the rows have {} entries; if it is a title, give --header-rows",
                  header.size(), table.rows[0].size()));
}

/// Whether names such as x1, x3, x2 differ only in a number, and that does not ascend.
bool is_shuffled(Cells names) {
  const auto stem = [](std::string_view name) { return name.substr(0, name.find_last_not_of("0123456789") + 1); };
  const auto numbered = [&](std::string_view name) { return stem(name) == stem(names[0]) && stem(name) != name; };
  const auto by_number = [](std::string_view name) { return std::pair(name.size(), name); };
  return std::ranges::all_of(names, numbered) && !std::ranges::is_sorted(names, {}, by_number);
}

/// Labels never move entries, so columns that seem to be out of order need a word from the user.
void require_plain_order(const Table& table, Cells header, std::size_t index, std::size_t header_rows) {
  const std::size_t width = table.rows[0].size() - std::min(index, table.rows[0].size());
  if (header.size() < width) return;
  Pieces names(header.end() - static_cast<std::ptrdiff_t>(width), header.end());
  Pieces labels = index > 0 ? first_column(table.rows) : Pieces();
  if (names == labels) return;
  const bool shuffled = is_shuffled(names);
  std::ranges::sort(names);
  std::ranges::sort(labels);
  if (!shuffled && names != labels) return;
  reject_at(table.text, header[0],
            fmt::format("the names of the columns are out of order; --header-rows {} takes the columns as they stand",
                        header_rows));
}

bool has_index_column(const Table& table, Cells header) {
  const Pieces index = first_column(table.rows);
  const std::size_t width = table.rows[0].size();
  if (width < 2) return false;
  if (are_names(index) && (index.size() > 1 || !header.empty())) return true;
  if (header.size() == width && header[0].empty()) return true;
  if (!counts_up(index)) return false;
  // A lone word over two columns, or a few over a square, is a title.
  if (header.size() + 1 == width) return (width > 2 && width != index.size()) || counts_up(header);
  return header.size() == width &&
         (counts_up(header.subspan(1)) || is_one_of(lower_case(header[0]), {"index", "id", "row", "no", "unnamed: 0"}));
}

/// Whether a header leaves the corner above an index column free, or that column counts the rows under it.
bool frames_index(Cells header, Cells index) { return header[0].empty() || counts_up(index); }

/// Whether `cells`, the first of `lines` rows or columns, could as well be their numbers.
bool may_be_numbering(Cells cells, std::size_t lines, bool any_shape) {
  if (lines < 2 || cells.size() < 2 || !counts_up(cells)) return false;
  return lines == cells.size() + 1 || (cells.size() > 2 && (any_shape || lines != cells.size()));
}

}  // namespace

Stripped strip_labels(Table& table, const std::string& name, const ReadOptions& options) {
  Stripped stripped;
  if (!options.index_columns) stripped.margin = drop_empty_margin(table);
  stripped.heading = take_heading(table, options);
  const std::size_t header_rows = stripped.heading.size();
  const Pieces header = header_rows > 0 ? stripped.heading.back() : Pieces();
  for (const Pieces& row : table.rows) {
    if (kind_of_cell(row[0]) != CellKind::word || !are_names(row)) continue;
    reject_at(table.text, row[0],
              excerpt(row[0]) + " is text among the numbers; start a note with #, and give each matrix a file");
  }
  stripped.empty_last_column = make_rectangle(table, header_rows);
  if (!options.header_rows) require_promised_columns(table, filled(header));
  table.named_columns = filled(header).size() == table.rows[0].size();
  const std::size_t index = options.index_columns.value_or(has_index_column(table, filled(header)) ? 1 : 0);
  if (!options.header_rows && !header.empty()) require_plain_order(table, filled(header), index, header_rows);
  stripped.index_columns = index;
  if (index > 0) stripped.index = first_column(table.rows);
  stripped.framed = index > 0 && !header.empty() && frames_index(filled(header), stripped.index);
  drop_columns(table, index);

  const Pieces& top = table.rows[0];
  if (!options.header_rows && !table.named_columns && name != "B" &&
      may_be_numbering(top, table.rows.size(), name == "C")) {
    reject_at(table.text, top[0],
              fmt::format("the row may number the columns or hold entries; give --header-rows {} or --header-rows {}",
                          header_rows + 1, header_rows));
  }
  if (!options.index_columns && index == 0 && name != "C" &&
      may_be_numbering(first_column(table.rows), top.size(), name == "B")) {
    reject_at(table.text, top[0],
              "the first column may number the rows or hold entries; give --index-columns 1 or --index-columns 0");
  }
  return stripped;
}

}  // namespace hypocert::detail
