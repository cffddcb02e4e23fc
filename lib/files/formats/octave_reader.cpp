// Octave's text format: for each variable, lines such as "# name: A" and "# rows: 2", and then its values.

#include <fmt/format.h>

#include <charconv>
#include <map>

#include "files/entries/entry_reader.hpp"
#include "files/formats.hpp"
#include "files/formats/duplicate_entries.hpp"
#include "files/formats/text_scan.hpp"

namespace hypocert::detail {
namespace {

constexpr std::string_view octave_name_line = "\n# name: ";

/// A variable that is not read may be larger than any matrix.
constexpr Index largest_octave_count = Index{1} << 31;

/// Takes the rows of a string off `rest`, which starts at its line "# elements:". Each has a line "# length:".
bool take_string_rows(std::string_view& rest) {
  const auto take_count = [&](std::string_view key, std::size_t& count) {
    const std::string_view line = take_line(rest);
    return line.starts_with(key) &&
           std::from_chars(line.data() + key.size(), line.data() + line.size(), count).ec == std::errc();
  };
  std::size_t rows = 0;
  if (!take_count("# elements: ", rows)) return false;
  for (std::size_t length = 0; rows > 0; --rows) {
    if (!take_count("# length: ", length) || length >= rest.size() || rest[length] != '\n') return false;
    rest.remove_prefix(length + 1);
  }
  return true;
}

/// The variable at the front of `text`, up to the next line with a name. A string may hold such a line itself, so its
/// lengths count, as long as they fit.
std::string_view first_octave_block(std::string_view text) {
  std::string_view rest = text;
  take_line(rest);
  if (trimmed(take_line(rest)).ends_with("string") && take_string_rows(rest)) {
    const std::size_t end = text.size() - rest.size() - 1;
    take_while(rest, is_space);
    if (rest.empty() || rest.starts_with(octave_name_line.substr(1)))
      return text.substr(0, text.find(octave_name_line, end));
  }
  return text.substr(0, text.find(octave_name_line));
}

class OctaveVariable {
 public:
  /// `block` runs from the line with the name to the next such line.
  OctaveVariable(std::string_view text, std::string_view block) : text_(text), block_(block), values_(block) {
    read_keys();
    // After its code, a handle counts the variables that it captured, or the functions around it. They follow it.
    while (contains(key("type"), "function handle") && !values_.empty()) {
      take_line(values_);
      read_keys();
    }
    if (keys_.contains("ndims")) {
      for (Index k = count("ndims"); k > 0; --k)
        sizes_.push_back(parse_count(text_, take_word(values_), "a size", largest_octave_count));
      read_keys();
    } else if (keys_.contains("rows")) {
      sizes_ = {count("rows"), count("columns")};
    } else {
      sizes_ = {1, 1};
    }
  }

  std::string_view key(std::string_view name) const {
    const auto found = keys_.find(name);
    if (found == keys_.end()) reject_at(text_, block_, fmt::format("the variable has no line '# {}:'", name));
    return found->second;
  }

  bool is_struct() const { return contains(key("type"), "scalar struct"); }

  bool is_matrix() const {
    const std::string_view type = key("type");
    const bool numeric = type.ends_with("matrix") || type.ends_with("scalar") || type.ends_with("bool");
    return numeric && !contains(type, "permutation") && sizes_.size() == 2;
  }

  /// How many of the variables that follow are its parts.
  Index parts() const {
    const bool scoped_handle = contains(key("type"), "function handle") && keys_.contains("rows");
    if (key("type").ends_with("cell") || scoped_handle) {
      Index product = 1;
      for (const Index size : sizes_) product = std::min(product * size, largest_octave_count);
      return product;
    }
    return keys_.contains("length") && !contains(key("type"), "string") ? count("length") : 0;
  }

  ExactMatrix read(const std::string& name, bool as_double) const {
    if (!is_matrix()) {
      reject_at(text_, block_,
                fmt::format("{} is not a numeric matrix: it has the type {} and {} dimensions", name,
                            excerpt(key("type")), sizes_.size()));
    }
    const Index rows = sizes_[0];
    const Index cols = sizes_[1];
    if (std::max(rows, cols) > ExactMatrix::max_size) {
      throw LimitError(fmt::format("{} has size {} x {}, past the limit of {} rows or columns", name, rows, cols,
                                   ExactMatrix::max_size));
    }
    const bool sparse = contains(key("type"), "sparse");
    const bool diagonal = contains(key("type"), "diagonal");
    const Index dense = diagonal ? std::min(rows, cols) : rows * cols;
    const Index total = sparse ? count("nnz", FileLimits::dense_entries) : dense;
    EntryReader numbers(name, as_double, text_);
    std::vector<ExactMatrix::Triplet> entries;
    std::string_view rest = values_;
    for (Index k = 0; k < total; ++k) {
      if (trimmed(rest).empty()) {
        reject_at(text_, rest, fmt::format("{} ends after {} of the {} entries that it promises", name, k, total));
      }
      auto [i, j] = sparse ? take_place(rest) : diagonal ? std::pair(k, k) : dense_place(k);
      entries.push_back({i, j, take_value(rest, numbers, i, j)});
    }
    if (const auto word = take_word(rest); !word.empty() && word[0] != '#') {
      reject_at(text_, word, name + " has more entries than it promises");
    }
    if (sparse) reject_duplicates(entries, name);
    return {rows, cols, std::move(entries)};
  }

 private:
  void read_keys() {
    for (take_while(values_, is_space); values_.starts_with("# "); take_while(values_, is_space)) {
      const std::string_view line = take_line(values_).substr(2);
      const std::size_t colon = line.find(':');
      if (colon != std::string_view::npos) keys_.emplace(line.substr(0, colon), trimmed(line.substr(colon + 1)));
    }
  }

  Index count(std::string_view name, Index most = largest_octave_count) const {
    return parse_count(text_, key(name), "a size", most);
  }

  std::pair<Index, Index> take_place(std::string_view& rest) const {
    const Index i = parse_position(text_, take_word(rest), "the row", sizes_[0]);
    return {i, parse_position(text_, take_word(rest), "the column", sizes_[1])};
  }

  /// Values follow "ndims" by columns, and otherwise by rows.
  std::pair<Index, Index> dense_place(Index k) const {
    if (keys_.contains("ndims")) return {k % sizes_[0], k / sizes_[0]};
    return {k / sizes_[1], k % sizes_[1]};
  }

  /// A complex value is written (1,2).
  static Exact take_value(std::string_view& rest, EntryReader& numbers, Index i, Index j) {
    const std::string_view word = take_word(rest);
    const std::size_t comma = word.find(',');
    if (!word.starts_with('(') || !word.ends_with(')') || comma == std::string_view::npos) {
      return numbers.real_cell(word, i, j);
    }
    return {numbers.real_cell(word.substr(1, comma - 1), i, j),
            numbers.real_cell(word.substr(comma + 1, word.size() - comma - 2), i, j)};
  }

  std::string_view text_;
  std::string_view block_;
  std::string_view values_;
  std::map<std::string_view, std::string_view> keys_;
  std::vector<Index> sizes_;
};

/// A struct, cell, object or handle whose parts are still to come. Only those of a struct are variables to a user.
struct OctaveOwner {
  std::string prefix;
  bool listed;
  Index parts_left;
};

}  // namespace

bool looks_like_octave(std::string_view text) {
  const std::string_view head = text.substr(0, 4096);
  return head.starts_with('#') && contains(head, octave_name_line.substr(1)) && contains(head, "\n# type: ");
}

Variables octave_variables(const Content& text, const ReadOptions& options) {
  Variables variables;
  std::vector<OctaveOwner> owners;
  std::string_view rest = std::string_view(*text).substr(text->find(octave_name_line.substr(1)));
  while (!rest.empty()) {
    const std::string_view block = first_octave_block(rest);
    rest.remove_prefix(std::min(block.size() + 1, rest.size()));
    const OctaveVariable variable(*text, block);
    const bool listed = owners.empty() || owners.back().listed;
    const std::string key =
        listed ? (owners.empty() ? "" : owners.back().prefix) + std::string(variable.key("name")) : "";
    const auto decode = [text, variable, as_double = options.as_double](const std::string& name) {
      return variable.read(name, as_double);
    };
    if (listed) variables.push_back({.name = key, .decode = decode, .is_matrix = variable.is_matrix()});
    if (!owners.empty()) --owners.back().parts_left;
    owners.push_back(
        {key + ".", listed && variable.is_struct() && owners.size() < FileLimits::struct_depth, variable.parts()});
    while (!owners.empty() && owners.back().parts_left == 0) owners.pop_back();
  }
  if (!owners.empty()) throw InputError("the file is cut short: it ends within a struct, cell or handle");
  return variables;
}

}  // namespace hypocert::detail
