#pragma once

// The cells and labels of a table.

#include "files/formats/text_scan.hpp"
#include "hypocert/files/read_options.hpp"

namespace hypocert::detail {

/// The cells of delimited text, without quotes, comments and empty rows.
struct Table {
  std::string_view text;
  /// ' ' for any run of spaces and tabs.
  char delimiter = ' ';
  std::vector<Pieces> rows{};
  /// Whether a header named each column, which settles how many there are.
  bool named_columns = false;
  /// The lines that hold separators and nothing else.
  Pieces empty_rows{};
};

/// What strip_labels took off a table.
struct Stripped {
  /// The rows above the numbers.
  std::vector<Pieces> heading{};
  /// The empty columns at the left, and the index columns after them, with the cells of the first.
  std::size_t margin = 0;
  std::size_t index_columns = 0;
  Pieces index{};
  bool empty_last_column = false;
  /// Whether the header and the index column show each other to be labels, as in the files of pandas and R.
  bool framed = false;
};

/// `missing` is NaN, #N/A and the like. `unit` is a lone i or j, which may be a number or a label.
enum class CellKind { empty, number, missing, unit, word };
CellKind kind_of_cell(std::string_view cell);

/// Finds the delimiter and splits the text.
Table split_table(std::string_view text, const ReadOptions& options);

/// Removes titles, headers, index columns and empty margins, and checks that a rectangle is left. `name` is the matrix
/// that the table stands for: where its size is checked later, a first row or column that counts up needs no question.
Stripped strip_labels(Table& table, const std::string& name, const ReadOptions& options);

/// Throws InputError if what was stripped could be entries of the matrix `name`, unless an option says that it is not.
void require_no_entry_stripped(const Table& table, const Stripped& stripped, const std::string& name,
                               const ReadOptions& options);

}  // namespace hypocert::detail
