#include <fmt/format.h>

#include <map>
#include <mutex>

#include "files/entries/entry_reader.hpp"
#include "files/formats.hpp"
#include "files/formats/table.hpp"

namespace hypocert::detail {
namespace {

constexpr std::string_view decimal_advice = "; give --decimal comma or --decimal point";

/// Whether `mark` could group the thousands of a cell, as in 1,234 or -12,345,678.9.
bool groups_thousands(std::string_view cell, char mark) {
  take_while(cell, is_sign);
  const std::string_view lead = take_while(cell, is_digit);
  if (lead.empty() || lead.size() > 3 || lead[0] == '0' || !cell.starts_with(mark)) return false;
  while (cell.starts_with(mark)) {
    cell.remove_prefix(1);
    if (take_while(cell, is_digit).size() != 3) return false;
  }
  return cell.empty() || (contains(".,", cell[0]) && !contains(cell, mark));
}

/// How the cells of a table use a point or a comma.
struct MarkUse {
  /// The first cell with the mark.
  std::string_view cell;
  bool surely_decimal = false;
};

MarkUse use_of_mark(const Table& table, char mark) {
  MarkUse use;
  for (const Pieces& row : table.rows) {
    for (const std::string_view cell : row) {
      if (!contains(cell, mark) || kind_of_cell(cell) != CellKind::number) continue;
      if (use.cell.empty()) use.cell = cell;
      use.surely_decimal = !groups_thousands(cell, mark);
      if (use.surely_decimal) return use;
    }
  }
  return use;
}

DecimalMark decimal_mark_of(const Table& table) {
  const MarkUse comma = use_of_mark(table, ',');
  if (comma.cell.empty() && table.delimiter != ';') return DecimalMark::point;
  const MarkUse point = use_of_mark(table, '.');
  const auto reject = [&](std::string_view cell, const char* doubt) {
    reject_at(table.text, cell, fmt::format("{} {}{}", excerpt(cell), doubt, decimal_advice));
  };
  if (!comma.cell.empty() && !point.cell.empty()) reject(comma.cell, "has a comma, but the table has points too");
  const MarkUse& use = comma.cell.empty() ? point : comma;
  if (!use.cell.empty() && !use.surely_decimal) reject(use.cell, "may have a decimal mark or group thousands");
  if (!comma.cell.empty() && table.delimiter == ' ' && table.rows[0].size() == 1) {
    reject(comma.cell, "may be one number, or two in a table whose last row is short");
  }
  return comma.cell.empty() ? DecimalMark::point : DecimalMark::comma;
}

/// Rows such as 0,5 are two columns or one. Zeros and ones alone are taken for two, as in a B that picks states.
void require_clear_columns(const Table& table) {
  if (table.delimiter != ',' || table.named_columns || table.rows[0].size() != 2) return;
  bool only_bits = true;
  for (const Pieces& row : table.rows) {
    const bool adjacent = row[0].data() + row[0].size() + 1 == row[1].data();
    if (!adjacent || row[1].empty() || !std::ranges::all_of(row[1], is_digit) || contains_any(row[0], "./")) return;
    only_bits = only_bits && is_one_of(row[0], {"0", "1", "-1"}) && is_one_of(row[1], {"0", "1"});
  }
  if (only_bits) return;
  reject_at(table.text, table.rows[0][0],
            fmt::format("the rows may hold two whole numbers or one with a decimal comma{}", decimal_advice));
}

Exact parse_with_mark(std::string_view cell, DecimalMark mark) {
  const CellKind kind = kind_of_cell(cell);
  if (kind == CellKind::missing) throw InputError("the value is missing or not finite");
  if (kind == CellKind::word) {
    throw InputError("the cell is not a number; --header-rows and --index-columns pass over labels");
  }
  const char other = mark == DecimalMark::point ? ',' : '.';
  if (mark == DecimalMark::point && !contains(cell, other)) return EntryReader::parse_cell(cell);
  if (contains(cell, other) && !groups_thousands(cell, other)) {
    throw InputError(fmt::format("'{}' is not the decimal mark, and does not group thousands", other));
  }
  std::string plain(cell);
  std::erase(plain, other);
  std::ranges::replace(plain, ',', '.');
  return EntryReader::parse_cell(plain);
}

/// Where the numbers start, as in "from line 2, column 2"; empty if there are no labels before them.
std::string place_of_numbers(const Table& table, const Stripped& stripped) {
  const std::size_t skipped = stripped.margin + stripped.index_columns;
  if (stripped.heading.empty() && skipped == 0) return "";
  return fmt::format("from {}, column {}", line_of(table.text, table.rows[0][0]), skipped + 1);
}

/// The matrix in a table, and the place of its numbers.
std::pair<ExactMatrix, std::string> read_table(std::string_view text, const std::string& name,
                                               const ReadOptions& options) {
  Table table = split_table(text, options);
  const Stripped stripped = strip_labels(table, name, options);
  require_no_entry_stripped(table, stripped, name, options);
  if (!options.decimal && name == "B") require_clear_columns(table);
  const DecimalMark mark = options.decimal ? *options.decimal : decimal_mark_of(table);
  EntryReader numbers(name, options.as_double, text);
  ExactMatrix::Builder builder(std::ssize(table.rows[0]));
  for (Index i = 0; i < std::ssize(table.rows); ++i) {
    for (Index j = 0; j < std::ssize(table.rows[i]); ++j) {
      const std::string_view cell = table.rows[i][j];
      if (cell != "0") builder.add(j, numbers.read(cell, i, j, [&] { return parse_with_mark(cell, mark); }));
    }
    builder.end_row();
  }
  return {std::move(builder).finish(), place_of_numbers(table, stripped)};
}

/// The place that was found for each matrix that a table was read as, which saves splitting it again.
struct TablePlaces {
  std::mutex mutex;
  std::map<std::string, std::string> by_name;
};

}  // namespace

Variables table_variables(const Content& text, const ReadOptions& options) {
  const auto places = std::make_shared<TablePlaces>();
  const auto decode = [text, options, places](const std::string& name) {
    auto [matrix, place] = read_table(*text, name, options);
    const std::scoped_lock lock(places->mutex);
    places->by_name[name] = place;
    return matrix;
  };
  const auto locate = [places](const std::string& name) {
    const std::scoped_lock lock(places->mutex);
    return places->by_name[name];
  };
  return {{.name = "A", .decode = decode, .may_be_vector = true, .locate = locate, .unnamed = true}};
}

}  // namespace hypocert::detail
