#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "files/entries/entry_reader.hpp"
#include "files/entries/number_literal.hpp"
#include "files/entries/polynomial_entry.hpp"
#include "files/formats.hpp"
#include "files/formats/text_scan.hpp"
#include "files/json/json_document.hpp"
#include "hypocert/files/entry.hpp"
#include "hypocert/files/json.hpp"

namespace hypocert::detail {
namespace {

using Kind = JsonDocument::Kind;
using Node = JsonDocument::Node;

bool is_flat_list(const JsonDocument& json, Node node) {
  if (json.kind(node) != Kind::array) return false;
  const std::vector<Node> nodes = json.elements(node);
  return !nodes.empty() && std::ranges::none_of(nodes, [&](Node n) { return json.kind(n) == Kind::array; });
}

/// Whether a node is an object other than a sparse matrix.
bool is_json_struct(const JsonDocument& json, Node node) {
  const auto is_entries = [](const auto& member) { return member.first == "entries"; };
  return json.kind(node) == Kind::object && std::ranges::none_of(json.members(node), is_entries);
}

/// Decodes one matrix of a document.
class JsonMatrixReader {
 public:
  JsonMatrixReader(const JsonDocument& json, const std::string& name, std::string parameter, bool as_double)
      : json_(json), name_(name), parameter_(std::move(parameter)), as_double_(as_double), numbers_(name, as_double) {}

  ExactMatrix read(Node node) {
    ExactMatrix matrix = constant_term(node);
    if (!powers_.empty()) reject_family(name_, parameter_);
    return matrix;
  }

  ExactMatrix read_at(Node node, const Exact& value) { return value_at(read_coefficients(node), value); }

  std::vector<ExactMatrix> read_coefficients(Node node) {
    std::vector<ExactMatrix> terms{constant_term(node)};
    for (auto& entries : powers_) terms.emplace_back(terms[0].rows(), terms[0].cols(), std::move(entries));
    return terms;
  }

 private:
  ExactMatrix constant_term(Node node) {
    if (is_flat_list(json_, node)) return column(json_.elements(node));
    if (json_.kind(node) == Kind::array) return dense(json_.elements(node));
    if (json_.kind(node) == Kind::object) return sparse(node);
    // A sample time is the one lone number that is ever read.
    if (json_.kind(node) == Kind::number && is_one_of(name_, {"Ts", "dt"})) return column({node});
    throw InputError(name_ + " is not a matrix: write a list of rows, such as [[0, 1], [-1, 0]]");
  }

  ExactMatrix column(const std::vector<Node>& nodes) {
    ExactMatrix::Builder builder(1);
    for (Index i = 0; i < std::ssize(nodes); ++i) {
      builder.add(0, entry(nodes[i], i, 0));
      builder.end_row();
    }
    return std::move(builder).finish();
  }

  ExactMatrix dense(const std::vector<Node>& rows) {
    if (rows.empty()) return {};
    const Index cols = std::ssize(row(rows, 0));
    std::size_t nonzeros = 0;
    for (Index i = 0; i < std::ssize(rows); ++i) {
      const std::vector<Node> nodes = row(rows, i);
      if (std::ssize(nodes) != cols) {
        throw InputError(
            fmt::format("row {} of {} has length {}, but row 1 has length {}", i + 1, name_, nodes.size(), cols));
      }
      nonzeros +=
          std::ranges::count_if(nodes, [&](Node n) { return json_.kind(n) != Kind::integer || json_.integer(n) != 0; });
    }
    ExactMatrix::Builder builder(cols, nonzeros);
    for (Index i = 0; i < std::ssize(rows); ++i) {
      Index j = 0;
      for (const Node node : row(rows, i)) {
        if (json_.kind(node) == Kind::integer && !as_double_) {
          builder.add(j, Surd(json_.integer(node)));
        } else {
          builder.add(j, entry(node, i, j));
        }
        ++j;
      }
      builder.end_row();
    }
    return std::move(builder).finish();
  }

  std::vector<Node> row(const std::vector<Node>& rows, Index i) const {
    if (json_.kind(rows[i]) != Kind::array) {
      throw InputError(fmt::format("row {} of {} is not a list", i + 1, name_));
    }
    return json_.elements(rows[i]);
  }

  ExactMatrix sparse(Node object) {
    const Index rows = size(object, "rows");
    const Index cols = size(object, "cols");
    const Node list = member(object, "entries", Kind::array);
    if (json_.members(object).size() != 3) reject_sparse();
    std::vector<ExactMatrix::Triplet> entries;
    for (const Node node : json_.elements(list)) entries.push_back(triplet(node, entries.size() + 1, rows, cols));
    const auto place = [](const ExactMatrix::Triplet& t) { return std::pair(t.row, t.col); };
    std::ranges::sort(entries, {}, place);
    if (const auto twice = std::ranges::adjacent_find(entries, {}, place); twice != entries.end()) {
      throw InputError(entry_name(name_, twice->row, twice->col) + " appears twice");
    }
    return {rows, cols, std::move(entries)};
  }

  ExactMatrix::Triplet triplet(Node node, std::size_t number, Index rows, Index cols) {
    const auto parts = json_.kind(node) == Kind::array ? json_.elements(node) : std::vector<Node>();
    if (parts.size() != 3 || json_.kind(parts[0]) != Kind::integer || json_.kind(parts[1]) != Kind::integer) {
      throw InputError(fmt::format("entry {} of {} is not of the form [row, column, value]", number, name_));
    }
    const Index i = json_.integer(parts[0]) - 1;
    const Index j = json_.integer(parts[1]) - 1;
    if (i < 0 || i >= rows || j < 0 || j >= cols) {
      throw InputError(fmt::format("{} lies outside the {} x {} matrix; rows and columns count from 1",
                                   entry_name(name_, i, j), rows, cols));
    }
    return {i, j, entry(parts[2], i, j)};
  }

  Index size(Node object, std::string_view key) const {
    const Index count = json_.integer(member(object, key, Kind::integer));
    if (count < 0) throw InputError(fmt::format("{} has a negative number of {}", name_, key));
    if (count > ExactMatrix::max_size) {
      throw LimitError(fmt::format("{} has {} {}, past the limit of {}", name_, count, key, ExactMatrix::max_size));
    }
    return count;
  }

  Node member(Node object, std::string_view key, Kind kind) const {
    for (const auto& [name, node] : json_.members(object)) {
      if (name == key && json_.kind(node) == kind) return node;
    }
    reject_sparse();
  }

  [[noreturn]] void reject_sparse() const {
    throw InputError(name_ + R"( is not a sparse matrix of the form {"rows": 2, "cols": 2, "entries": [[1, 2, 0.5]]})");
  }

  Exact entry(Node node, Index i, Index j) {
    const Kind kind = json_.kind(node);
    if (kind == Kind::integer) return numbers_.accept(Surd(json_.integer(node)));
    if (kind != Kind::number && kind != Kind::string) {
      throw InputError(entry_name(name_, i, j) + " is neither a number nor a string");
    }
    const std::string_view text = json_.text(node);
    const bool polynomial = !parameter_.empty() && text.find(parameter_) != std::string_view::npos;
    if (!polynomial) return numbers_.expression(text, i, j);
    return numbers_.read(text, i, j, [&] { return keep_powers(text, i, j); });
  }

  /// Returns the constant term of an entry, and keeps the others.
  Exact keep_powers(std::string_view text, Index i, Index j) {
    const std::vector<Exact> terms = parse_polynomial(text, parameter_);
    powers_.resize(std::max(powers_.size(), terms.size() - 1));
    for (std::size_t k = 1; k < terms.size(); ++k) powers_[k - 1].push_back({i, j, numbers_.accept(terms[k])});
    return terms[0];
  }

  const JsonDocument& json_;
  std::string name_;
  std::string parameter_;
  bool as_double_;
  EntryReader numbers_;
  std::vector<std::vector<ExactMatrix::Triplet>> powers_;
};

void require_known_version(const JsonDocument& json, Node node) {
  if (json.kind(node) != Kind::integer || json.integer(node) < 1)
    throw InputError("format_version must be a positive integer");
  if (json.integer(node) > json_format_version) {
    throw InputError(fmt::format("format_version {} needs a newer hypocert; this one reads up to version {}",
                                 json.integer(node), json_format_version));
  }
}

std::string parameter_of(const JsonDocument& json) {
  if (json.kind(JsonDocument::root) != Kind::object) return "";
  for (const auto& [key, node] : json.members(JsonDocument::root)) {
    if (key != "parameter" || json.kind(node) != Kind::string) continue;
    const std::string_view name = json.text(node);
    if (name.empty() || is_digit(name[0]) || !std::ranges::all_of(name, is_in_name) || name == "i" || name == "sqrt") {
      throw InputError("the parameter must be a name of ASCII letters, digits and _, and neither i nor sqrt");
    }
    return std::string(name);
  }
  return "";
}

}  // namespace

Variables json_variables(std::string_view text, const ReadOptions& options) {
  const auto json = std::make_shared<const JsonDocument>(text);
  const std::string parameter = parameter_of(*json);
  const auto reader = [json, parameter, as_double = options.as_double](const std::string& name) {
    return JsonMatrixReader(*json, name, parameter, as_double);
  };
  if (!parameter.empty() && options.parameter.value_or(parameter) != parameter) {
    throw InputError(fmt::format("the parameter is {}, not {}", parameter, *options.parameter));
  }
  const auto value = options.value && !parameter.empty() ? std::optional(parse_exact(*options.value)) : std::nullopt;
  const auto variable = [&](std::string_view key, Node node) {
    return MatrixFile::Variable{
        .name = std::string(key),
        .decode =
            [=](const std::string& name) {
              return value ? reader(name).read_at(node, *value) : reader(name).read(node);
            },
        .is_matrix =
            json->kind(node) == Kind::array || (json->kind(node) == Kind::object && !is_json_struct(*json, node)),
        .may_be_vector = is_flat_list(*json, node),
        .parameter = parameter,
        .decode_coefficients = [=](const std::string& name) { return reader(name).read_coefficients(node); },
        .place = value ? fmt::format("at {} = {}", parameter, *options.value) : "",
        .unnamed = node == JsonDocument::root,
        .is_note = json->kind(node) == Kind::string && is_one_of(key, {"description", "parameter"})};
  };
  if (json->kind(JsonDocument::root) == Kind::array) return {variable("A", JsonDocument::root)};
  Variables variables;
  for (const auto& [key, node] : json->members(JsonDocument::root)) {
    if (key == "format_version") {
      require_known_version(*json, node);
    } else {
      variables.push_back(variable(key, node));
    }
    if (!is_json_struct(*json, node)) continue;
    for (const auto& [field, inner] : json->members(node)) {
      variables.push_back(variable(fmt::format("{}.{}", key, field), inner));
    }
  }
  return variables;
}

}  // namespace hypocert::detail
