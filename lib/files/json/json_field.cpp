#include "files/json/json_field.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "files/json/json_text.hpp"
#include "hypocert/files/entry.hpp"

namespace hypocert::detail {

void JsonField::reject(const std::string& cause) const {
  throw InputError(place_.empty() ? cause : place_ + ": " + cause);
}

std::string JsonField::string() const {
  if (!is_string()) reject("expected a string");
  return std::string(json_->text(node_));
}

std::ptrdiff_t JsonField::count() const {
  if (json_->kind(node_) != JsonDocument::Kind::integer || json_->integer(node_) < 0) {
    reject("expected a whole number, 0 or more");
  }
  return json_->integer(node_);
}

BigFloat JsonField::magnitude() const {
  if (json_->kind(node_) == JsonDocument::Kind::integer) return count();
  if (json_->kind(node_) != JsonDocument::Kind::number && !is_string()) reject("expected a number");
  const Exact value = with_place([this] { return place_; }, [this] { return parse_exact(json_->text(node_)); });
  if (!value.imag().is_zero() || value.real() < 0) reject("expected a real number, 0 or more");
  return {value.real().approximate(128), 64, Rounding::down};
}

std::vector<JsonField> JsonField::elements() const {
  if (json_->kind(node_) != JsonDocument::Kind::array) reject("expected a list");
  std::vector<JsonField> fields;
  for (const auto node : json_->elements(node_)) {
    fields.emplace_back(*json_, node, fmt::format("{}[{}]", place_, fields.size() + 1));
  }
  return fields;
}

std::vector<std::pair<std::string, JsonField>> JsonField::members() const {
  if (json_->kind(node_) != JsonDocument::Kind::object) reject("expected an object");
  std::vector<std::pair<std::string, JsonField>> fields;
  for (const auto& [key, node] : json_->members(node_)) {
    fields.emplace_back(key, JsonField(*json_, node, fmt::format("{}{}{}", place_, place_.empty() ? "" : ".", key)));
  }
  return fields;
}

std::optional<JsonField> JsonField::find(std::string_view key) const {
  for (const auto& [name, field] : members()) {
    const bool null = json_->kind(field.node_) == JsonDocument::Kind::literal && json_->text(field.node_) == "null";
    if (name == key && !null) return field;
  }
  return std::nullopt;
}

bool JsonField::boolean() const {
  if (json_->kind(node_) != JsonDocument::Kind::literal) reject("expected true or false");
  return json_->text(node_) == "true";
}

JsonField JsonField::at(std::string_view key) const {
  const auto field = find(key);
  if (!field) reject(fmt::format("the key {} is missing", key));
  return *field;
}

void JsonField::allow_only(const std::vector<std::string_view>& keys) const {
  for (const auto& member : members()) {
    if (member.first == "description" || std::ranges::count(keys, member.first) > 0) continue;
    reject(fmt::format("unknown key {}; the keys are {}", json_quoted(member.first), fmt::join(keys, ", ")));
  }
}

void require_format_version(const JsonField& object, int newest) {
  const auto version = object.find("format_version");
  if (!version) return;
  if (version->count() == 0) version->reject("expected a positive integer");
  if (version->count() > newest) {
    object.reject(fmt::format("format_version {} needs a newer hypocert; this one reads up to version {}",
                              version->count(), newest));
  }
}

std::string valid_utf8(std::string_view text) {
  const JsonDocument json("[" + json_quoted(text) + "]");
  return JsonField(json).elements().front().string();
}

}  // namespace hypocert::detail
