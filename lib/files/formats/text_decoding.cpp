#include "files/formats/text_decoding.hpp"

#include <algorithm>
#include <boost/locale/utf.hpp>
#include <iterator>
#include <string_view>
#include <vector>

#include "hypocert/error.hpp"

namespace hypocert::detail {
namespace {

namespace utf = boost::locale::utf;

bool is_ascii(std::string_view text) {
  unsigned char all = 0;
  for (const char c : text) all |= static_cast<unsigned char>(c);
  return all < 0x80;
}

bool is_code_point(utf::code_point code) { return code != utf::illegal && code != utf::incomplete; }

void append_utf8(std::string& text, utf::code_point code) {
  utf::utf_traits<char>::encode(code, std::back_inserter(text));
}

template <class Unit>
std::string from_wide(std::string_view bytes, bool big_endian) {
  constexpr std::size_t width = sizeof(Unit);
  const std::string damaged = "the UTF-" + std::to_string(8 * width) + " text is damaged or cut short";
  if (bytes.size() % width != 0) throw InputError(damaged);
  std::vector<Unit> units(bytes.size() / width);
  for (std::size_t k = 0; k < bytes.size(); ++k) {
    const std::size_t place = big_endian ? width - 1 - k % width : k % width;
    units[k / width] |= static_cast<Unit>(static_cast<unsigned char>(bytes[k])) << (8 * place);
  }
  std::string text;
  for (auto next = units.cbegin(); next != units.cend();) {
    const utf::code_point code = utf::utf_traits<Unit>::decode(next, units.cend());
    if (!is_code_point(code)) throw InputError(damaged);
    append_utf8(text, code);
  }
  return text;
}

/// Replaces each character by map(character), and drops it where that is 0.
template <class Map>
std::string map_characters(std::string text, Map map) {
  if (is_ascii(text)) return text;
  std::string result;
  for (auto next = text.cbegin(); next != text.cend();) {
    const auto first = next;
    utf::code_point code = utf::utf_traits<char>::decode(next, text.cend());
    if (!is_code_point(code)) {
      code = static_cast<unsigned char>(*first);
      next = first + 1;
    }
    if (code < 0x80 || map(code) != 0) append_utf8(result, map(code));
  }
  return result;
}

/// Without a mark, UTF-16 shows by the zero bytes of its first two characters.
std::string from_any_width(std::string bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return from_wide<char32_t>(bytes, false);
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return from_wide<char32_t>(bytes, true);
  const auto zeros_at = [&](std::size_t k) {
    return bytes.size() >= 4 && bytes[k] == 0 && bytes[k + 2] == 0 && bytes[1 - k] != 0 && bytes[3 - k] != 0;
  };
  if (bytes.starts_with("\xFF\xFE") || zeros_at(1)) return from_wide<char16_t>(bytes, false);
  if (bytes.starts_with("\xFE\xFF") || zeros_at(0)) return from_wide<char16_t>(bytes, true);
  return bytes;
}

void unify_line_ends(std::string& text) {
  std::size_t size = text.find('\r');
  if (size == std::string::npos) return;
  for (std::size_t k = size; k < text.size(); ++k) {
    if (text[k] != '\r' || text[k + 1] != '\n') text[size++] = text[k] == '\r' ? '\n' : text[k];
  }
  text.resize(size);
}

utf::code_point plain_symbol(utf::code_point c) {
  if (c == 0x2212 || (c >= 0x2010 && c <= 0x2013) || c == 0xFE63) return '-';
  if (c >= 0xFF01 && c <= 0xFF5E) return c - 0xFF01 + '!';
  if (c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x205F || c == 0x3000) return ' ';
  if (c == 0x85 || c == 0x2028 || c == 0x2029) return '\n';
  const bool invisible = (c >= 0x200B && c <= 0x200F) || (c >= 0x202A && c <= 0x202E) || c == 0x2060;
  return invisible ? 0 : c;
}

}  // namespace

std::string decode_text(std::string bytes) {
  const auto without_mark = [](utf::code_point c) { return c == 0xFEFF ? 0 : c; };
  std::string text = map_characters(from_any_width(std::move(bytes)), without_mark);
  unify_line_ends(text);
  // The end-of-file mark of DOS.
  if (text.ends_with('\x1A')) text.pop_back();
  return text;
}

std::string with_plain_symbols(std::string text) { return map_characters(std::move(text), plain_symbol); }

}  // namespace hypocert::detail
