#include "files/entries/entry_reader.hpp"

#include <fmt/format.h>

#include "files/entries/entry_spelling.hpp"
#include "files/entries/exact_algebra.hpp"
#include "files/entries/number_literal.hpp"
#include "files/formats/text_scan.hpp"
#include "hypocert/files/entry.hpp"
#include "hypocert/files/read_options.hpp"

namespace hypocert::detail {
namespace {

Surd nearest_double(const Surd& x) {
  const auto rounded = from_surd<double>(x, 0);
  if (!std::isfinite(rounded)) throw InputError("the value is too large for a double");
  return rounded;
}

/// Whether a sign stands between two numbers.
bool has_sum(std::string_view entry) {
  for (std::size_t k = 1; k < entry.size(); ++k) {
    if (is_sign(entry[k]) && !contains("eEdDpP^*/(", entry[k - 1])) return true;
  }
  return false;
}

/// The value of an entry that is one decimal literal, as nearly all of a large file are; empty for any other.
std::optional<Surd> plain_decimal(std::string_view entry) {
  const bool negative = entry.starts_with('-');
  entry.remove_prefix(negative ? 1 : 0);
  const auto is_plain = [](char c) { return is_digit(c) || c == '.' || c == 'e' || c == '-' || c == '+'; };
  if (entry.empty() || !is_digit(entry.front()) || !is_digit(entry.back()) || !std::ranges::all_of(entry, is_plain))
    return std::nullopt;
  Surd value = take_number(entry, negative);
  return entry.empty() ? std::optional(std::move(value)) : std::nullopt;
}

}  // namespace

Exact nearest_doubles(const Exact& z) { return {nearest_double(z.real()), nearest_double(z.imag())}; }

Exact EntryReader::parse_expression(std::string_view entry) {
  if (trimmed(entry).empty()) throw InputError("the entry is empty; write 0 for a zero");
  const bool native = std::ranges::all_of(entry, [](char c) { return is_digit(c) || contains(".-+e", c); });
  return native ? parse_exact(entry) : parse_exact(native_spelling(entry));
}

Exact EntryReader::parse_cell(std::string_view entry) {
  if (auto plain = plain_decimal(entry)) return std::move(*plain);
  Exact value = parse_expression(entry);
  if (contains_any(entry, "ijIJq")) {
    if (split_at_spaces(entry).size() > 1 && !contains_any(entry, "Ij")) {
      throw InputError("the cell seems to hold two numbers");
    }
  } else if (has_sum(entry) || std::ranges::count(entry, '/') > (contains(entry, "//") ? 2 : 1)) {
    throw InputError("the cell is not one number: a separator or the E of an exponent may be missing, or it is a date");
  } else if (contains(entry, '*') && !contains(entry, '^') && !contains(entry, "**")) {
    throw InputError("the cell may be a product or Fortran's count of repeats; write each number out");
  } else if (entry.starts_with('(') && entry.ends_with(')') && !contains(entry, "(-")) {
    throw InputError("a spreadsheet may mean a negative number by the brackets; write the sign, or leave them out");
  }
  return value;
}

Surd EntryReader::real_cell(std::string_view entry, Index row, Index col) {
  const auto parse = [&] {
    Exact value = parse_cell(entry);
    if (!value.imag().is_zero()) throw InputError("expected a real number");
    return value;
  };
  return read(entry, row, col, parse).real();
}

Exact EntryReader::accept(const Exact& value) {
  bits_ += stored_bits(value);
  if (bits_ >> 23 >= FileLimits::number_megabytes) {
    throw LimitError(fmt::format("the numbers of {} are past the limit of {} MB", name_, FileLimits::number_megabytes));
  }
  return as_double_ ? nearest_doubles(value) : value;
}

std::string EntryReader::place(std::string_view entry, Index row, Index col) const {
  const std::string line = text_.empty() ? "" : line_of(text_, entry) + ": ";
  return line + entry_name(name_, row, col) + " = " + excerpt(entry);
}

}  // namespace hypocert::detail
