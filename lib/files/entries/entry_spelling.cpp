#include "files/entries/entry_spelling.hpp"

#include "files/formats/text_decoding.hpp"
#include "files/formats/text_scan.hpp"

namespace hypocert::detail {
namespace {

bool starts_exponent(std::string_view text) {
  if (!text.empty() && is_sign(text[0])) text.remove_prefix(1);
  return !text.empty() && is_digit(text[0]);
}

void respell_number(std::string_view& rest, std::string& out) {
  const auto in_decimal = [](char c) { return is_digit(c) || c == '.'; };
  if (rest.starts_with("0x") || rest.starts_with("0X")) {
    out += take_while(rest, [&](char c) { return in_decimal(c) || contains("xXabcdefABCDEFpP", c); });
    return;
  }
  out += take_while(rest, in_decimal);
  // Mathematica marks the precision as in 1.5`20.
  if (!take_while(rest, [](char c) { return c == '`'; }).empty()) take_while(rest, in_decimal);
  const std::size_t mark = rest.starts_with("*^") ? 2 : 1;
  if (rest.empty() || (mark == 1 && !contains("eEdD", rest[0])) || !starts_exponent(rest.substr(mark))) return;
  out += 'e';
  rest.remove_prefix(mark);
}

/// Mathematica writes a product with a space, as in 2 I or 3 Sqrt[2].
void complete_product(std::string& out) {
  const std::string_view before = trimmed(out);
  if (!before.empty() && (is_digit(before.back()) || contains(".)i", before.back()))) out += '*';
}

void respell_name(std::string_view& rest, std::string& out) {
  const std::string_view name = take_while(rest, [](char c) { return is_letter(c) || c == '.' || c == '_'; });
  if (name == "I" || name == "Sqrt") complete_product(out);
  // J is a unit only behind a number. Alone, it is far more likely the name of a variable.
  const bool behind_number = !out.empty() && (is_digit(out.back()) || out.back() == '.');
  if (is_one_of(name, {"j", "im", "I"}) || (name == "J" && behind_number)) {
    out += 'i';
  } else if (is_one_of(name, {"Sqrt", "np.sqrt", "numpy.sqrt", "math.sqrt"})) {
    out += "sqrt";
  } else {
    out += is_one_of(name, {"np.nan", "np.inf", "NA", "Indeterminate"}) ? "nan" : name;
  }
}

}  // namespace

std::string native_spelling(std::string_view entry) {
  const std::string text = with_plain_symbols(std::string(entry));
  std::string out;
  const bool square_brackets = contains(text, "Sqrt[");
  for (std::string_view rest = text; !rest.empty();) {
    const char c = rest[0];
    if (is_digit(c) || c == '.') {
      respell_number(rest, out);
    } else if (is_letter(c)) {
      respell_name(rest, out);
    } else if (rest.starts_with("**") || rest.starts_with("//")) {
      out += c == '*' ? '^' : '/';
      rest.remove_prefix(2);
    } else if (square_brackets && (c == '[' || c == ']')) {
      out += c == '[' ? '(' : ')';
      rest.remove_prefix(1);
    } else {
      out += is_space(c) ? ' ' : c;
      rest.remove_prefix(1);
    }
  }
  return out;
}

}  // namespace hypocert::detail
