#include "files/json/json_value.hpp"

#include <array>
#include <cmath>

namespace hypocert::detail {

std::string json_value(double x) { return fmt::format(fmt::runtime(std::isfinite(x) ? "{}" : "\"{}\""), x); }

std::string json_value(const BigFloat& x) {
  const auto nearest = static_cast<double>(x);
  if (x == 0 || !isfinite(x) || std::isnormal(nearest)) return json_value(nearest);
  return x.to_string(17);
}

std::string json_value(const Complex<BigFloat>& z) { return json_value(std::array{z.real(), z.imag()}); }

RawJson json_bound(const std::optional<BigFloat>& bound) {
  if (!bound) return {"null"};
  return {isfinite(*bound) ? bound->to_string(17) : json_value(*bound)};
}

RawJson json_line(std::initializer_list<JsonMember> members) {
  std::string text;
  for (const auto& [key, json] : members) text += (text.empty() ? "" : ", ") + json_quoted(key) + ": " + json;
  return {"{" + text + "}"};
}

RawJson json_lines(const std::vector<RawJson>& items) {
  std::string text;
  for (const RawJson& item : items) text += (text.empty() ? "\n    " : ",\n    ") + item.text;
  return {"[" + text + (items.empty() ? "]" : "\n  ]")};
}

void add_members(JsonObject& object, std::initializer_list<JsonMember> members) {
  for (const auto& [key, json] : members) object.add(key, json);
}

JsonObject json_report(std::string_view status, std::initializer_list<JsonMember> members) {
  JsonObject object;
  add_members(object, {{"schema", 1}, {"status", std::string(status)}});
  add_members(object, members);
  return object;
}

}  // namespace hypocert::detail
