#include "files/scripts/displays.hpp"

#include <fmt/format.h>

#include <charconv>

#include "files/entries/entry_reader.hpp"

namespace hypocert::detail::script {
namespace {

/// The whole numbers in a line.
Indices counts_in(std::string_view line) {
  Indices counts;
  while (take_while(line, [](char c) { return !is_digit(c); }), !line.empty()) {
    const std::string_view digits = take_while(line, is_digit);
    counts.push_back(0);
    if (std::from_chars(digits.data(), digits.data() + digits.size(), counts.back()).ec != std::errc())
      counts.back() = -1;
  }
  return counts;
}

bool is_factor(std::string_view line) {
  return line.ends_with('*') && starts_with_number(line) &&
         split_outside_brackets(trimmed(line.substr(0, line.size() - 1)), " ").size() == 1;
}

bool is_column_heading(std::string_view line) { return line.starts_with("Column") && !counts_in(line).empty(); }

/// "2×2", "2x2 double matrix" or "3-element Vector{Int64}:".
bool is_size_heading(std::string_view line) {
  if (take_while(line, is_digit).empty()) return false;
  return line.starts_with("×") || line.starts_with("-element") ||
         (line.size() > 1 && line[0] == 'x' && is_digit(line[1]));
}

bool is_sparse_heading(std::string_view line) { return line.starts_with("Compressed Column Sparse"); }
bool is_kind_heading(std::string_view line) { return is_one_of(line, {"Diagonal Matrix", "Permutation Matrix"}); }

/// x1, u2 and the like, with which a state-space model labels its rows and columns.
bool is_label(std::string_view word) { return word.size() > 1 && contains("xuy", word[0]) && is_digit(word[1]); }

bool is_bracketed_row(std::string_view line) {
  return line.starts_with('[') && line.find_first_of("[];", 1) == line.size() - 1 && line.ends_with(']');
}

bool is_printed_row(std::string_view line) {
  std::string_view rest = line;
  const std::string_view first = take_word(rest);
  return starts_with_number(line) || is_label(first) || first == "⋅" || first == "*" || first == "⋮" ||
         is_one_of(first, {"NaN", "Inf", "-Inf", "NA"}) || (line.size() > 1 && line[0] == '(' && is_digit(line[1]));
}

/// Joins the blocks of columns that a wide matrix is printed in.
class ColumnReader {
 public:
  PrintedMatrix read(const Pieces& lines) && {
    for (const std::string_view line : lines) take(trimmed(line));
    end_block();
    if (!places_.empty() || sparse_) fill_sparse();
    if (matrix_.rows.empty()) throw InputError("what is printed is not a matrix of numbers");
    const Index rows = std::ssize(matrix_.rows);
    if (!size_.empty() && (size_[0] != rows || size_[1] != width())) {
      throw InputError(
          fmt::format("the size is printed as {} x {}, but {} x {} entries are", size_[0], size_[1], rows, width()));
    }
    matrix_.is_scalar = rows == 1 && width() == 1;
    return std::move(matrix_);
  }

 private:
  Index width() const { return matrix_.rows.empty() ? 0 : std::ssize(matrix_.rows[0]); }

  void take(std::string_view line) {
    if (line.empty() || is_kind_heading(line)) return;
    if (is_size_heading(line) || is_sparse_heading(line)) return take_size(line);
    if (is_factor(line)) {
      if (!matrix_.factor.empty() || width() > 0 || !block_.empty()) throw InputError("a factor stands among the rows");
      matrix_.factor = trimmed(line.substr(0, line.size() - 1));
    } else if (is_column_heading(line)) {
      end_block();
      const Indices counts = counts_in(line);
      if (counts[0] != width() + 1) throw InputError(fmt::format("{} follows {} columns", excerpt(line), width()));
      block_width_ = counts.back() - counts[0] + 1;
    } else if (line.starts_with('(') && contains(line, ',')) {
      places_.push_back(line);
    } else {
      take_row(is_bracketed_row(line) ? split_outside_brackets(line.substr(1, line.size() - 2), ",")
                                      : split_at_spaces(line));
    }
  }

  void take_size(std::string_view line) {
    size_ = counts_in(line);
    size_.resize(2);
    if (contains(line, "-element")) size_[1] = 1;
    sparse_ = is_sparse_heading(line) || contains(line, "nonzero");
    if (sparse_) stored_ = counts_in(line).size() > 2 ? counts_in(line)[2] : -1;
  }

  void take_row(Pieces cells) {
    if (cells.size() == 1) cells = split_at_spaces(cells[0]);
    if (cells.empty()) throw InputError("a row is empty");
    if (std::ranges::all_of(cells, is_label)) return end_block();
    if (is_label(cells[0]))
      cells = split_at_spaces(trimmed({cells[0].data() + cells[0].size(), cells.back().data() + cells.back().size()}));
    if (block_width_ == 0) block_width_ = std::ssize(cells);
    if (std::ssize(cells) != block_width_) {
      throw InputError(fmt::format("row {} has {} entries, not {}", block_.size() + 1, cells.size(), block_width_));
    }
    block_.push_back(std::move(cells));
  }

  void end_block() {
    if (block_.empty() && block_width_ != 0)
      throw InputError("the last columns are missing; the text may be cut short");
    if (block_.empty()) return;
    if (width() > 0 && block_.size() != matrix_.rows.size()) {
      throw InputError(
          fmt::format("the first columns have {} rows, but later ones have {}", matrix_.rows.size(), block_.size()));
    }
    matrix_.rows.resize(block_.size());
    for (std::size_t i = 0; i < block_.size(); ++i)
      matrix_.rows[i].insert(matrix_.rows[i].end(), block_[i].begin(), block_[i].end());
    block_.clear();
    block_width_ = 0;
  }

  /// Lines such as "(2,1)  5" and "(2, 1) -> 5".
  void fill_sparse() {
    constexpr Index most = 2000;
    if (!sparse_ || width() > 0) throw InputError("a sparse matrix is printed without its size; print full(A)");
    if (stored_ != std::ssize(places_)) throw InputError("not all of the nonzeros are printed");
    if (std::min(size_[0], size_[1]) < 1 || std::max(size_[0], size_[1]) > most) {
      throw LimitError(fmt::format("a printed sparse matrix is past the limit of {} rows or columns", most));
    }
    matrix_.rows.assign(size_[0], Pieces(size_[1], "0"));
    for (const std::string_view line : places_) {
      const std::size_t close = std::min(line.find(')'), line.size() - 1);
      const Indices place = counts_in(line.substr(0, close));
      if (place.size() != 2 || std::min(place[0], place[1]) < 1 || place[0] > size_[0] || place[1] > size_[1]) {
        throw InputError(excerpt(line) + " lies outside the matrix");
      }
      const std::string_view value = trimmed(line.substr(close + 1));
      matrix_.rows[place[0] - 1][place[1] - 1] = trimmed(value.substr(value.starts_with("->") ? 2 : 0));
    }
  }

  PrintedMatrix matrix_;
  std::vector<Pieces> block_;
  Index block_width_ = 0;
  Indices size_;
  bool sparse_ = false;
  Index stored_ = 0;
  Pieces places_;
};

/// NumPy pads the real part of a complex number, as in `1. +2.j`.
Pieces numpy_cells(std::string_view row) {
  if (contains(row, ',')) return split_outside_brackets(row, ",");
  Pieces cells;
  for (const std::string_view word : split_at_spaces(row)) {
    if (is_sign(word[0]) && word.ends_with('j') && !cells.empty() && !cells.back().ends_with('j')) {
      cells.back() = {cells.back().data(), word.data() + word.size()};
    } else {
      cells.push_back(word);
    }
  }
  return cells;
}

Exact printed_value(std::string_view cell) {
  if (cell == "⋅") return 0;
  return with_place([&] { return excerpt(cell); },
                    [&] {
                      if (contains(cell, "...") || contains(cell, "…") || contains(cell, "⋮") || cell == "*") {
                        throw InputError("entries were left out; print the matrix in full");
                      }
                      if (is_one_of(cell.substr(cell.starts_with('-') ? 1 : 0), {"I", "j"}))
                        throw InputError("the cell may be a symbol");
                      return EntryReader::parse_cell(cell);
                    });
}

/// The most digits after a point, and the highest exponent of ten, in a cell.
std::pair<long, long> printed_digits(std::string_view cell) {
  long digits = 0;
  long exponent = 0;
  for (bool first = true; !cell.empty();) {
    const char c = cell[0];
    cell.remove_prefix(1);
    if (c == '.') digits = std::max<long>(digits, std::ssize(take_while(cell, is_digit)));
    long power = 0;
    if (c != 'e' || cell.empty()) continue;
    std::from_chars(cell.data() + (cell[0] == '+' ? 1 : 0), cell.data() + cell.size(), power);
    exponent = std::exchange(first, false) ? power : std::max(exponent, power);
  }
  return {digits, exponent};
}

double magnitude_of(const Exact& z) { return std::abs(from_exact<std::complex<double>>(z)); }

}  // namespace

bool starts_with_number(std::string_view line) {
  if (!line.empty() && is_sign(line[0])) line.remove_prefix(1);
  if (line.starts_with('.')) line.remove_prefix(1);
  return !line.empty() && is_digit(line[0]);
}

bool is_display_heading(std::string_view line) {
  line = trimmed(line);
  const bool columns = is_column_heading(line) &&
                       (contains(line, " through ") || contains(line, " and ") || counts_in(line).size() == 1);
  return is_factor(line) || (columns && !contains_any(line, ",;\t") && std::ranges::count(line, 'C') == 1);
}

std::string_view displayed_name(std::string_view line) {
  line = trimmed(line);
  const std::string_view name = take_while(line, [](char c) { return is_in_name(c) || c == '.'; });
  line = trimmed(line);
  if (name.empty() || !is_letter(name[0]) || !line.starts_with('=')) return {};
  line = trimmed(line.substr(1));
  return line.empty() || is_size_heading(line) || is_sparse_heading(line) || is_factor(line) ? name
                                                                                             : std::string_view();
}

std::size_t display_length(std::span<const std::string_view> lines) {
  std::size_t length = 0;
  std::size_t bracketed = 0;
  std::size_t cells = 0;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const std::string_view line = trimmed(lines[k]);
    if (line.empty()) continue;
    if (contains(line, '=') && !is_sparse_heading(line)) break;
    const bool heading = is_column_heading(line) || is_kind_heading(line) || is_sparse_heading(line);
    // A row that starts with a word is still a row, if it has the length of the one right above it.
    const bool like_row = k == length && k > 0 && split_at_spaces(line).size() == cells;
    if (!heading && !is_printed_row(line) && !is_bracketed_row(line) && !like_row) break;
    if (contains_any(line, ";%#") && !heading) break;
    bracketed += is_bracketed_row(line) ? 1 : 0;
    cells = split_at_spaces(line).size();
    length = k + 1;
  }
  // One row in brackets is code.
  return bracketed == 1 ? 0 : length;
}

PrintedMatrix columns_of(const Pieces& lines) { return ColumnReader().read(lines); }

PrintedMatrix nested_rows_of(std::string_view text) {
  const std::size_t open = text.find('[');
  const std::size_t close = text.rfind(']');
  if (open == std::string_view::npos || close == std::string_view::npos || close < open) {
    return columns_of({text});
  }
  std::string_view inside = trimmed(text.substr(open + 1, close - open - 1));
  PrintedMatrix matrix;
  if (!inside.starts_with('[')) {
    for (const std::string_view cell : numpy_cells(inside)) matrix.rows.push_back({cell});
    return matrix;
  }
  while (!inside.empty()) {
    const std::size_t end = inside.find(']');
    if (!inside.starts_with('[') || end == std::string_view::npos)
      throw InputError("rows were left out; print the matrix in full");
    matrix.rows.push_back(numpy_cells(inside.substr(1, end - 1)));
    if (matrix.rows.back().size() != matrix.rows[0].size()) throw InputError("the rows differ in length");
    inside.remove_prefix(end + 1);
    take_while(inside, [](char c) { return is_space(c) || c == ','; });
  }
  return matrix;
}

Array entries_of(const PrintedMatrix& printed, Arithmetic& work) {
  const Number factor{printed.factor.empty() ? Exact(1) : printed_value(printed.factor)};
  const Index cols = printed.rows.empty() ? 0 : std::ssize(printed.rows[0]);
  return tabulated(work, std::ssize(printed.rows), cols, [&](Index i, Index j) {
    const std::string_view cell = printed.rows[i][j];
    return cell == "0" ? Number{0} : work.multiply(factor, {printed_value(cell)});
  });
}

bool is_echo_of(const PrintedMatrix& printed, const Array& exact, Arithmetic& work) {
  const Array shown = entries_of(printed, work);
  const bool vectors = shown.is_vector() && exact.is_vector() && shown.size() == exact.size();
  if (!vectors && (shown.rows() != exact.rows() || shown.cols() != exact.cols())) return false;
  // Programs drop zeros at the end, so the longest fraction tells the precision. Some print four digits in all.
  long digits = 0;
  for (const Pieces& row : printed.rows) {
    for (const std::string_view cell : row) digits = std::max(digits, printed_digits(cell).first);
  }
  const double factor = printed.factor.empty() ? 1 : magnitude_of(printed_value(printed.factor));
  for (Index k = 0; k < shown.size(); ++k) {
    const Number value = exact.at(k);
    if (value.size() > 1) continue;
    const Exact seen = shown.at(k)[0];
    const std::string_view cell = printed.rows[k % shown.rows()][k / shown.rows()];
    const long exponent = printed_digits(cell).second - (digits > 0 ? std::max(digits, 4L) : 8);
    const double unit = 0.6 * factor * std::pow(10.0, static_cast<double>(exponent));
    const bool four_digits = std::ranges::count_if(cell.substr(0, cell.find('e')), is_digit) <= 4;
    if (!(magnitude_of(value[0] - seen) <= std::max(unit, four_digits ? magnitude_of(seen) / 2000 : 0))) return false;
  }
  return true;
}

}  // namespace hypocert::detail::script
