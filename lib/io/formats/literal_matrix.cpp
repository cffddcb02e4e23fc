#include "io/formats/literal_matrix.hpp"

#include <fmt/core.h>

#include "hypocert/io/read_options.hpp"
#include "io/formats/entry_reader.hpp"
#include "io/formats/text_scan.hpp"

namespace hypocert::detail {
namespace {

bool opens_list(std::string_view text) { return text.starts_with('[') || text.starts_with('{'); }

/// Takes a bracket and its partner off the front of `text`, and returns what is between them.
std::string_view take_bracket(std::string_view& text) {
  std::size_t end = 0;
  for (long depth = 0; end < text.size(); ++end) {
    depth += contains("([{", text[end]) ? 1 : 0;
    if (contains(")]}", text[end]) && --depth == 0) break;
  }
  const std::string_view inside = text.substr(1, end - 1);
  text.remove_prefix(std::min(end + 1, text.size()));
  return inside;
}

/// Takes a function such as np.array, or a Julia type, off the front of `value`. Neither changes the numbers.
std::string_view take_wrapper(std::string_view& value) {
  std::string_view rest = value;
  const auto word = take_while(rest, [](char c) { return is_letter(c) || is_digit(c) || contains(".{}", c); });
  const std::string_view last = word.substr(word.rfind('.') + 1);
  const bool function = is_one_of(last, {"array", "asarray", "matrix", "Matrix", "sparse"}) && rest.starts_with('(');
  const bool type = is_one_of(word, {"Float64", "ComplexF64", "Int", "Int64", "BigInt", "BigFloat", "Rational",
                                     "Rational{Int}", "Rational{Int64}", "Complex{Int64}"}) &&
                    rest.starts_with('[');
  if (!function && !type) return {};
  value = rest;
  return last;
}

/// Whether two languages would group the operators of an entry differently, as in 2^3^2 or 1/2//3.
bool has_unclear_order(std::string_view entry) {
  for (std::size_t k = entry.find('^'); k != std::string_view::npos; k = entry.find('^', k + 1)) {
    std::string_view rest = trimmed(entry.substr(k + 1));
    take_while(rest, is_sign);
    if (rest.starts_with('(')) take_bracket(rest);
    take_while(rest, [](char c) { return is_digit(c) || c == '.' || is_space(c); });
    if (rest.starts_with('^')) return true;
  }
  const std::size_t rational = entry.rfind("//");
  return rational != std::string_view::npos && rational > 0 && entry.find('/') != entry.find("//");
}

class LiteralMatrix {
 public:
  LiteralMatrix(std::string_view code, const std::string& name, bool as_double)
      : code_(code), name_(name), numbers_(name, as_double, code) {}

  ExactMatrix read(std::string_view value) && {
    if (!opens_matrix(value)) return scalar(value);
    std::string_view rest = value;
    const bool negative = rest.starts_with('-');
    if (negative) rest = trimmed(rest.substr(1));
    const std::string_view wrapper = take_wrapper(rest);
    const bool called = rest.starts_with('(');
    std::string_view list = called ? first_argument(take_bracket(rest)) : rest;
    const bool braces = list.starts_with('{');
    const std::string_view body = take_bracket(list);
    if (called && !list.empty()) reject_computed(value);
    const ExactMatrix matrix =
        with_suffix(from_body(body, braces, called && wrapper != "sparse"), called ? rest : list);
    return negative ? -matrix : matrix;
  }

 private:
  ExactMatrix scalar(std::string_view value) {
    if (contains_any(value, "[{(") && !contains(value, "qrt") && !value.starts_with('(')) reject_computed(value);
    add_row({value}, value);
    return {1, 1, std::move(entries_)};
  }

  /// Only a dtype that keeps the numbers may follow.
  std::string_view first_argument(std::string_view arguments) const {
    const Pieces parts = split_outside_brackets(arguments, ",");
    for (const std::string_view part : std::span(parts).subspan(1)) {
      const std::string_view type = trimmed(part.substr(part.find_last_of("=.") + 1));
      const bool keeps = is_one_of(type, {"float", "float64", "double", "complex", "complex128", "object"}) ||
                         (type.starts_with("int") && !contains_any(parts[0], "./e"));
      if (!keeps && !part.empty()) reject_at(code_, part, "the argument " + excerpt(part) + " may change the numbers");
    }
    if (!opens_list(parts[0])) reject_computed(arguments);
    return parts[0];
  }

  ExactMatrix with_suffix(const ExactMatrix& matrix, std::string_view suffix) const {
    suffix = trimmed(suffix);
    if (suffix.empty() || suffix == "// MatrixForm" || suffix == "//MatrixForm") return matrix;
    if (suffix == "'") return matrix.adjoint();
    if (suffix != ".'" && suffix != ".T") reject_computed(suffix);
    return matrix.transpose();
  }

  ExactMatrix from_body(std::string_view body, bool braces, bool python) {
    if (opens_list(trimmed(body))) {
      read_nested_rows(trimmed(body), braces);
    } else if (braces || python) {
      for (const std::string_view entry : list_entries(body, braces)) add_row({entry}, entry);
    } else {
      read_matlab_rows(body);
    }
    return {rows_, cols_, std::move(entries_)};
  }

  void read_nested_rows(std::string_view rest, bool braces) {
    while (!rest.empty()) {
      if (!opens_list(rest)) reject_at(code_, rest, "expected a row in brackets, but found " + excerpt(rest));
      const std::string_view row = take_bracket(rest);
      add_row(list_entries(row, braces), row);
      const std::string_view gap = take_while(rest, [](char c) { return is_space(c) || c == ',' || c == ';'; });
      if (opens_list(rest) && !contains_any(gap, ",;\n")) {
        reject_at(code_, rest, "lists side by side may be rows, columns or one row; put a comma between rows");
      }
      if (std::ranges::count(gap, ',') > 1) reject_at(code_, gap, "a row is missing between two commas");
    }
  }

  /// The entries of a Python or Mathematica list, or of a row as NumPy prints it.
  Pieces list_entries(std::string_view list, bool braces) const {
    Pieces entries = split_outside_brackets(list, ",");
    if (entries.size() == 1 && !braces) return printed_entries(list);
    if (entries.back().empty() && (!braces || entries.size() == 1)) entries.pop_back();
    for (const std::string_view entry : entries) {
      if (braces || entry.ends_with('j') || split_at_spaces(entry).size() <= 1) continue;
      reject_at(code_, entry, excerpt(entry) + " may be one entry or several; put commas between all entries");
    }
    return entries;
  }

  /// NumPy pads the real part of a complex number, as in `1. +2.j`.
  static Pieces printed_entries(std::string_view row) {
    Pieces entries;
    for (const std::string_view word : split_at_spaces(row)) {
      const bool imaginary = is_sign(word[0]) && word.ends_with('j');
      if (imaginary && !entries.empty() && contains(entries.back(), '.') && !entries.back().ends_with('j')) {
        entries.back() = {entries.back().begin(), word.end()};
      } else {
        entries.push_back(word);
      }
    }
    return entries;
  }

  void read_matlab_rows(std::string_view body) {
    if (const std::size_t twice = body.find(";;"); twice != std::string_view::npos) {
      reject_at(code_, body.substr(twice), "';;' joins columns in Julia and rows in MATLAB; write the matrix by rows");
    }
    for (const std::string_view row : split_outside_brackets(body, ";\n")) {
      if (row.empty()) continue;
      Pieces entries;
      for (const auto part : split_outside_brackets(row.substr(0, row.size() - (row.ends_with(',') ? 1 : 0)), ",")) {
        const Pieces words = part.empty() ? Pieces{part} : split_at_spaces(part);
        entries.insert(entries.end(), words.begin(), words.end());
        require_few_pieces(entries);
      }
      add_row(entries, row);
    }
  }

  void add_row(const Pieces& entries, std::string_view row) {
    if (rows_ == 0) cols_ = std::ssize(entries);
    if (std::ssize(entries) != cols_) {
      reject_at(
          code_, row,
          fmt::format("row {} of {} has length {}, but row 1 has length {}", rows_ + 1, name_, entries.size(), cols_));
    }
    if ((rows_ + 1) * entries.size() > FileLimits::text_entries) {
      throw LimitError(fmt::format("{} is past the limit of {} entries", name_, FileLimits::text_entries));
    }
    for (Index j = 0; j < cols_; ++j) {
      Exact value = numbers_.expression(entries[j], rows_, j);
      if (has_unclear_order(entries[j])) {
        reject_at(code_, entries[j], "languages differ on the order in " + excerpt(entries[j]) + "; add brackets");
      }
      if (!is_zero(value)) entries_.push_back({rows_, j, std::move(value)});
    }
    ++rows_;
  }

  [[noreturn]] void reject_computed(std::string_view piece) const {
    reject_at(code_, piece,
              fmt::format("{} is computed by {}, but no code is run; write out its entries, or save it to a file",
                          name_, excerpt(piece)));
  }

  std::string_view code_;
  std::string name_;
  EntryReader numbers_;
  Index rows_ = 0;
  Index cols_ = 0;
  std::vector<ExactMatrix::Triplet> entries_;
};

}  // namespace

bool opens_matrix(std::string_view value) {
  if (value.starts_with('-')) value = trimmed(value.substr(1));
  return opens_list(value) || !take_wrapper(value).empty();
}

ExactMatrix literal_matrix(std::string_view code, std::string_view value, const std::string& name, bool as_double) {
  return LiteralMatrix(code, name, as_double).read(value);
}

}  // namespace hypocert::detail
