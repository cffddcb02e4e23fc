#include <fmt/format.h>

#include <set>

#include "files/entries/entry_reader.hpp"
#include "files/formats.hpp"
#include "files/formats/duplicate_entries.hpp"
#include "files/formats/text_scan.hpp"

namespace hypocert::detail {
namespace {

class MatrixMarketReader {
 public:
  MatrixMarketReader(std::string_view text, const std::string& name, bool as_double)
      : text_(text), rest_(trimmed(text)), name_(name), as_double_(as_double), numbers_(name, as_double, text) {
    read_banner();
  }

  bool is_vector() const { return vector_; }

  ExactMatrix read() && {
    if (!next_line()) throw InputError("the line with the size of the matrix is missing");
    rows_ = parse_count(text_, take_word(line_), "the number of rows");
    cols_ = vector_ ? 1 : parse_count(text_, take_word(line_), "the number of columns");
    if (symmetry_ != "general" && rows_ != cols_) reject("a " + symmetry_ + " matrix must be square");
    if (coordinate_) {
      read_coordinates();
    } else {
      read_array();
    }
    if (next_line()) reject("the file has more entries than its header promises");
    if (as_double_ && coordinate_) add_duplicates_as_scipy(entries_, {}, name_);
    return {rows_, cols_, std::move(entries_)};
  }

 private:
  void read_banner() {
    line_ = take_line(rest_);
    take_word(line_);
    vector_ = keyword({"matrix", "vector"}) == "vector";
    coordinate_ = keyword({"coordinate", "array"}) == "coordinate";
    field_ = keyword({"real", "complex", "integer", "pattern", "double", "unsigned-integer"});
    symmetry_ = keyword({"general", "symmetric", "skew-symmetric", "hermitian"});
    if (field_ == "pattern" && !coordinate_) reject("an array cannot be a pattern");
  }

  std::string keyword(std::initializer_list<std::string_view> words) {
    std::string word = lower_case(take_word(line_));
    if (is_one_of(word, words)) return word;
    std::string known;
    for (const std::string_view one : words) known.append(known.empty() ? "" : ", ").append(one);
    reject(fmt::format("the Matrix Market banner has {} in place of one of {}", excerpt(word), known));
  }

  void read_coordinates() {
    const Index count = parse_count(text_, take_word(line_), "the number of entries", FileLimits::dense_entries);
    end_line();
    for (Index k = 0; k < count; ++k) {
      if (!next_line()) reject_short(k, count);
      const Index i = parse_position(text_, take_word(line_), "the row", rows_);
      const Index j = vector_ ? 0 : parse_position(text_, take_word(line_), "the column", cols_);
      if (symmetry_ != "general" && i != j) require_one_triangle(i, j);
      read_value(i, j);
    }
  }

  /// Entries at one place add up, so a mirrored pair in a symmetric file would count twice.
  void require_one_triangle(Index i, Index j) {
    const bool lower = i > j;
    if (places_.empty() && (one_side_.empty() || lower == (one_side_[0].first > one_side_[0].second))) {
      one_side_.emplace_back(i, j);
      return;
    }
    if (places_.empty()) places_.insert(one_side_.begin(), one_side_.end());
    places_.emplace(i, j);
    if (!places_.contains({j, i})) return;
    reject(fmt::format("{} and its mirror image are both given; a {} file holds one, a general file both",
                       entry_name(name_, i, j), symmetry_));
  }

  void read_array() {
    end_line();
    const Index triangle = rows_ * (rows_ + 1) / 2;
    // The format leaves out the diagonal of a skew-symmetric array, but SciPy has written it.
    const Index gap = symmetry_ == "skew-symmetric" && lines_left() != triangle ? 1 : 0;
    const Index count = symmetry_ == "general" ? rows_ * cols_ : triangle - gap * rows_;
    if (const Index found = lines_left(); found < count) reject_short(found, count);
    for (Index j = 0; j < cols_; ++j) {
      for (Index i = symmetry_ == "general" ? 0 : j + gap; i < rows_; ++i) {
        next_line();
        read_value(i, j);
      }
    }
  }

  void read_value(Index i, Index j) {
    const Surd real = field_ == "pattern" ? Surd(1) : next_number(i, j);
    const Surd imag = field_ == "complex" ? next_number(i, j) : Surd();
    end_line();
    if (real.is_zero() && imag.is_zero()) return;
    entries_.push_back({i, j, Exact(real, imag)});
    if (symmetry_ == "general") return;
    const bool skew = symmetry_ == "skew-symmetric";
    if (i == j && skew) reject("the diagonal of a skew-symmetric matrix must be zero");
    if (i != j) entries_.push_back({j, i, Exact(skew ? -real : real, symmetry_ == "symmetric" ? imag : -imag)});
  }

  /// A mesh repeats its numbers, so recent ones are looked up by their text, and share their memory.
  Surd next_number(Index i, Index j) {
    const std::string_view word = take_word(line_);
    auto& [text, value] = recent_[std::hash<std::string_view>()(word) % recent_.size()];
    if (word.empty() || text != word) std::tie(text, value) = std::pair(word, numbers_.real_cell(word, i, j));
    return value;
  }

  /// Moves to the next line that is neither empty nor a comment.
  bool next_line() {
    while (!rest_.empty()) {
      line_ = trimmed(take_line(rest_));
      if (!line_.empty() && line_[0] != '%') return true;
    }
    return false;
  }

  Index lines_left() {
    const std::string_view rest = rest_;
    Index count = 0;
    while (next_line()) ++count;
    rest_ = rest;
    return count;
  }

  void end_line() {
    if (const auto word = take_word(line_); !word.empty()) reject("expected the end of the line, not " + excerpt(word));
  }

  [[noreturn]] void reject_short(Index found, Index count) const {
    reject(fmt::format("the file ends after {} of the {} entries that its header promises", found, count));
  }
  [[noreturn]] void reject(const std::string& cause) const { reject_at(text_, line_, cause); }

  std::string_view text_;
  std::string_view rest_;
  std::string_view line_;
  std::string name_;
  bool as_double_;
  EntryReader numbers_;
  bool vector_ = false;
  bool coordinate_ = false;
  std::string field_;
  std::string symmetry_;
  Index rows_ = 0;
  Index cols_ = 0;
  std::vector<ExactMatrix::Triplet> entries_;
  std::vector<std::pair<std::string_view, Surd>> recent_{1 << 14};
  // The places off the diagonal. They are searched only once both triangles have occurred.
  std::vector<std::pair<Index, Index>> one_side_;
  std::set<std::pair<Index, Index>> places_;
};

}  // namespace

bool looks_like_matrix_market(std::string_view text) {
  const bool comment = !take_while(text, [](char c) { return c == '%'; }).empty();
  return comment && lower_case(text.substr(0, 12)) == "matrixmarket";
}

Variables matrix_market_variables(const Content& text, const ReadOptions& options) {
  const auto decode = [text, as_double = options.as_double](const std::string& name) {
    return MatrixMarketReader(*text, name, as_double).read();
  };
  return {{.name = "A",
           .decode = decode,
           .may_be_vector = MatrixMarketReader(*text, "A", false).is_vector(),
           .unnamed = true}};
}

}  // namespace hypocert::detail
