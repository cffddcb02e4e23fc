#pragma once

// Reading the fields of a JSON file, with messages that name their place.

#include <filesystem>
#include <initializer_list>
#include <optional>

#include "files/error_place.hpp"
#include "files/formats/text_decoding.hpp"
#include "files/json/json_document.hpp"
#include "files/source_file.hpp"
#include "hypocert/scalar/big_float.hpp"

namespace hypocert::detail {

/// A value of a JSON document with its place, such as "cases[2].tol". A value of the wrong type throws an InputError
/// that names the place.
class JsonField {
 public:
  explicit JsonField(const JsonDocument& json, JsonDocument::Node node = JsonDocument::root, std::string place = "")
      : json_(&json), node_(node), place_(std::move(place)) {}

  bool is_string() const { return json_->kind(node_) == JsonDocument::Kind::string; }
  bool is_list() const { return json_->kind(node_) == JsonDocument::Kind::array; }
  /// The text of a number that is not a short integer, such as "2.0" or "Infinity"; otherwise empty.
  std::string_view number_text() const {
    return json_->kind(node_) == JsonDocument::Kind::number ? json_->text(node_) : "";
  }
  std::string string() const;
  bool boolean() const;
  /// A whole number >= 0.
  std::ptrdiff_t count() const;
  /// A real number >= 0, as a JSON number or in the syntax of an entry.
  BigFloat magnitude() const;
  /// Their places count from 1.
  std::vector<JsonField> elements() const;
  std::vector<std::pair<std::string, JsonField>> members() const;
  /// Empty if the key is missing or null.
  std::optional<JsonField> find(std::string_view key) const;
  JsonField at(std::string_view key) const;
  /// Refuses every other key but "description".
  void allow_only(const std::vector<std::string_view>& keys) const;

  /// parser(string()), with the place in front of its errors.
  template <class Parser>
  auto parse(const Parser& parser) const {
    const std::string text = string();
    return with_place([this] { return place_; }, [&] { return parser(text); });
  }

  [[noreturn]] void reject(const std::string& cause) const;

 private:
  const JsonDocument* json_;
  JsonDocument::Node node_;
  std::string place_;
};

/// Throws InputError if the object's format_version, which is 1 where it is left out, is past `newest`.
void require_format_version(const JsonField& object, int newest);

/// Returns decode(root) for a versioned file, with the path in front of any error.
template <class Decode>
auto read_versioned_json(const std::filesystem::path& path, int newest, const Decode& decode) {
  const auto read = [&] {
    const JsonDocument json(decode_text(SourceFile(path).read_all()));
    const JsonField root(json);
    require_format_version(root, newest);
    return decode(root);
  };
  return with_place([&] { return path.string(); }, read);
}

/// The text as it reads back from a JSON file: bytes that are not UTF-8 become U+FFFD.
std::string valid_utf8(std::string_view text);

}  // namespace hypocert::detail
