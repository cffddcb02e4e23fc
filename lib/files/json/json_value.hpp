#pragma once

// The JSON text of the values that reports hold.

#include <fmt/format.h>

#include <optional>
#include <ranges>

#include "files/json/json_text.hpp"
#include "hypocert/scalar/range.hpp"
#include "hypocert/system/hc_index.hpp"

namespace hypocert::detail {

/// JSON text that is ready.
struct RawJson {
  std::string text;
};

std::string json_value(std::integral auto x) { return fmt::format("{}", x); }
inline std::string json_value(const RawJson& json) { return json.text; }
inline std::string json_value(const std::string& text) { return json_quoted(text); }
inline std::string json_value(const char* text) { return json_quoted(text); }
inline std::string json_value(const HcIndex& index) { return index.is_finite() ? index.to_string() : "\"inf\""; }
inline std::string json_value(const Range& range) { return fmt::format("[{}, {}]", range.lower, range.upper); }
inline std::string json_value(const ExactMatrix& matrix) { return json_matrix(matrix); }
/// The shortest text that reads back to the double; "inf", "-inf" or "nan" as a string.
std::string json_value(double x);
/// A number with 17 digits, whose exponent may lie outside the range of a double.
std::string json_value(const BigFloat& x);
std::string json_value(const Complex<BigFloat>& z);

template <std::ranges::range List>
std::string json_value(const List& list) {
  std::string text;
  for (const auto& item : list) text += (text.empty() ? "" : ", ") + json_value(item);
  return "[" + text + "]";
}

template <class T>
std::string json_value(const std::optional<T>& value) {
  return value ? json_value(*value) : "null";
}

/// A key and its value.
struct JsonMember {
  template <class T>
  JsonMember(std::string_view name, const T& value) : key(name), json(json_value(value)) {}

  std::string_view key;
  std::string json;
};

/// A proved bound, which is a decimal of at most 17 digits held in binary; null if there is none.
RawJson json_bound(const std::optional<BigFloat>& bound);

/// An object on one line.
RawJson json_line(std::initializer_list<JsonMember> members);

/// A list with a line for each item, for a key at the top level.
RawJson json_lines(const std::vector<RawJson>& items);

/// A report that starts with its schema and status.
JsonObject json_report(std::string_view status, std::initializer_list<JsonMember> members);
void add_members(JsonObject& object, std::initializer_list<JsonMember> members);

}  // namespace hypocert::detail
