#pragma once

// A JSON parser that keeps numbers as typed.

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace hypocert::detail {

/// A JSON text as a flat list of values, in which numbers stay as typed. A value is known by its position in the list.
class JsonDocument {
 public:
  using Node = std::size_t;
  /// `integer` is a number of at most 18 digits with no point or exponent; `literal` is true, false or null.
  /// Infinity, Inf and NaN, which Python and Octave write, are numbers.
  enum class Kind : std::uint8_t { integer, number, string, literal, array, object };
  static constexpr Node root = 0;

  /// Throws InputError for bad syntax, with line and column, and for a key that appears twice in an object.
  explicit JsonDocument(std::string_view json);

  Kind kind(Node node) const { return values_[node].kind; }
  std::int64_t integer(Node node) const { return values_[node].payload; }
  /// The text of a number, string or literal.
  std::string_view text(Node node) const {
    return std::string_view(texts_).substr(values_[node].payload, values_[node].size);
  }
  std::vector<Node> elements(Node array) const;
  std::vector<std::pair<std::string_view, Node>> members(Node object) const;

 private:
  class Recorder;
  struct Value {
    Kind kind;
    std::uint32_t size;
    /// The integer; or where the text starts; or the node after a container.
    std::int64_t payload;
  };

  std::deque<Value> values_;
  std::string texts_;
};

}  // namespace hypocert::detail
