#include "files/json/json_document.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <nlohmann/json.hpp>
#include <set>

#include "files/entries/number_literal.hpp"
#include "hypocert/error.hpp"

namespace hypocert::detail {
namespace {

/// The length of the JSON number at the front of `text`, and whether an int64 is sure to hold it.
std::pair<std::size_t, bool> scan_json_number(std::string_view text) {
  const auto at = [&](std::size_t k) { return k < text.size() ? text[k] : '\0'; };
  const auto after_digits = [&](std::size_t k) {
    while (is_digit(at(k))) ++k;
    return k;
  };
  const std::size_t whole = at(0) == '0' ? 1 : after_digits(0);
  std::size_t end = whole;
  if (at(end) == '.' && is_digit(at(end + 1))) end = after_digits(end + 1);
  if (at(end) == 'e' || at(end) == 'E') {
    const std::size_t digits = end + (at(end + 1) == '+' || at(end + 1) == '-' ? 2 : 1);
    if (is_digit(at(digits))) end = after_digits(digits);
  }
  return {end, end == whole && whole <= 18};
}

std::size_t after_json_string(std::string_view json, std::size_t quote) {
  std::size_t k = quote + 1;
  while (k < json.size() && json[k] != '"') k += json[k] == '\\' ? 2 : 1;
  return k + 1;
}

/// The length of the Infinity, Inf or NaN at the front of `text`, or 0.
std::size_t scan_non_finite(std::string_view text) {
  for (const std::string_view word : {"Infinity", "Inf", "NaN"}) {
    if (text.starts_with(word)) return word.size();
  }
  return 0;
}

/// nlohmann turns numbers into doubles and refuses those that overflow. So it is shown a copy of the text in which
/// each number but a short integer is "0e0", padded to keep lines and columns, and the numbers are kept aside.
/// That has no decimal point, which nlohmann would respell for the locale, and wrongly where the mark has two bytes.
struct MaskedJson {
  explicit MaskedJson(std::string_view json) : text(json) {
    for (std::size_t k = 0; k < json.size();) {
      const std::size_t word = json[k] == 'I' || json[k] == 'N' ? scan_non_finite(json.substr(k)) : 0;
      if (!is_digit(json[k]) && word == 0) {
        k = json[k] == '"' ? after_json_string(json, k) : k + 1;
        continue;
      }
      const auto [size, is_short] = word > 0 ? std::pair(word, false) : scan_json_number(json.substr(k));
      if (!is_short) {
        const std::size_t sign = k > 0 && json[k - 1] == '-' ? 1 : 0;
        numbers.push_back(json.substr(k - sign, size + sign));
        std::fill_n(text.data() + k, size, ' ');
        text.replace(k, 3, "0e0");
      }
      k += size;
    }
  }

  std::string text;
  std::deque<std::string_view> numbers;
};

}  // namespace

/// The SAX handler that fills a document.
class JsonDocument::Recorder {
 public:
  Recorder(JsonDocument& document, std::deque<std::string_view> numbers)
      : document_(document), numbers_(std::move(numbers)) {}

  bool null() { return add_text(Kind::literal, "null"); }
  bool boolean(bool value) { return add_text(Kind::literal, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return add({Kind::integer, 0, value}); }
  bool number_unsigned(std::uint64_t value) { return number_integer(static_cast<std::int64_t>(value)); }
  bool number_float(double /*mask*/, const std::string& /*mask_text*/) {
    return add_text(Kind::number, numbers_.at(next_number_++));
  }
  bool string(const std::string& text) { return add_text(Kind::string, text); }
  static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }
  bool start_array(std::size_t /*size*/) { return open(Kind::array); }
  bool end_array() { return close(); }
  bool start_object(std::size_t /*size*/) { return open(Kind::object); }
  bool end_object() { return close(); }

  bool key(const std::string& name) {
    if (!keys_.emplace(open_.back(), name).second)
      throw InputError(fmt::format("the key \"{:.40}\" appears twice", name));
    return string(name);
  }

  static bool parse_error(std::size_t /*byte*/, const std::string& /*token*/, const std::exception& error) {
    // Leave out the library's error code and its quotation of the masked text.
    std::string_view message = error.what();
    message.remove_prefix(message.find("] ") + 2);
    throw InputError(fmt::format("JSON {}", message.substr(0, message.find("; last read"))));
  }

 private:
  bool add(Value value) {
    document_.values_.push_back(value);
    return true;
  }

  bool add_text(Kind kind, std::string_view text) {
    if (text.size() > std::numeric_limits<std::uint32_t>::max()) throw LimitError("a value is past the limit of 4 GB");
    const std::int64_t start = std::ssize(document_.texts_);
    document_.texts_ += text;
    return add({kind, static_cast<std::uint32_t>(text.size()), start});
  }

  bool open(Kind kind) {
    open_.push_back(document_.values_.size());
    return add({kind, 0, 0});
  }

  bool close() {
    document_.values_[open_.back()].payload = std::ssize(document_.values_);
    open_.pop_back();
    return true;
  }

  JsonDocument& document_;
  std::deque<std::string_view> numbers_;
  std::size_t next_number_ = 0;
  std::vector<Node> open_;
  std::set<std::pair<Node, std::string>> keys_;
};

JsonDocument::JsonDocument(std::string_view json) {
  // nlohmann would take a zero byte for the end of the text.
  if (const auto zero = json.find('\0'); zero != std::string_view::npos) {
    throw InputError(fmt::format("JSON parse error at byte {}: a zero byte", zero + 1));
  }
  MaskedJson masked(json);
  Recorder recorder(*this, std::move(masked.numbers));
  nlohmann::json::sax_parse(masked.text, &recorder);
}

std::vector<JsonDocument::Node> JsonDocument::elements(Node array) const {
  std::vector<Node> nodes;
  const Node end = values_[array].payload;
  for (Node node = array + 1; node < end;) {
    nodes.push_back(node);
    const Value& value = values_[node];
    node = value.kind == Kind::array || value.kind == Kind::object ? value.payload : node + 1;
  }
  return nodes;
}

std::vector<std::pair<std::string_view, JsonDocument::Node>> JsonDocument::members(Node object) const {
  const std::vector<Node> nodes = elements(object);
  std::vector<std::pair<std::string_view, Node>> pairs;
  for (std::size_t k = 0; k < nodes.size(); k += 2) pairs.emplace_back(text(nodes[k]), nodes[k + 1]);
  return pairs;
}

}  // namespace hypocert::detail
