#pragma once

// The entries of one matrix in text.

#include <string>
#include <string_view>

#include "files/error_place.hpp"
#include "hypocert/system/exact_matrix.hpp"

namespace hypocert::detail {

/// z with both parts rounded to the nearest double. Throws InputError past the range of doubles.
Exact nearest_doubles(const Exact& z);

/// Reads the entries of one matrix from text, and keeps their total size within the limit.
class EntryReader {
 public:
  /// If `text` is given, entries are pieces of it, and messages name their line.
  EntryReader(std::string name, bool as_double, std::string_view text = {})
      : name_(std::move(name)), as_double_(as_double), text_(text) {}

  /// An expression in any known spelling.
  Exact expression(std::string_view entry, Index row, Index col) {
    return read(entry, row, col, [&] { return parse_expression(entry); });
  }
  /// A cell of a table, where 1.5-100 or 1/2/2024 is a damaged number rather than arithmetic.
  Exact cell(std::string_view entry, Index row, Index col) {
    return read(entry, row, col, [&] { return parse_cell(entry); });
  }
  /// A cell that must be real.
  Surd real_cell(std::string_view entry, Index row, Index col);

  /// The value that parse() finds for an entry.
  template <class Parse>
  Exact read(std::string_view entry, Index row, Index col, const Parse& parse) {
    return with_place([&] { return place(entry, row, col); }, [&] { return accept(parse()); });
  }
  /// Rounds a value if that was asked for, and counts its size.
  Exact accept(const Exact& value);

  static Exact parse_expression(std::string_view entry);
  static Exact parse_cell(std::string_view entry);

 private:
  std::string place(std::string_view entry, Index row, Index col) const;

  std::string name_;
  bool as_double_;
  std::string_view text_;
  std::size_t bits_ = 0;
};

}  // namespace hypocert::detail
