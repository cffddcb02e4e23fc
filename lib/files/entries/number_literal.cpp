#include "files/entries/number_literal.hpp"

#include <fmt/format.h>

#include <string>

#include "hypocert/error.hpp"
#include "hypocert/files/entry.hpp"

namespace hypocert::detail {
namespace {

bool take_one_of(std::string_view& text, std::string_view characters) {
  if (text.empty() || characters.find(text.front()) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

std::string_view take_digits(std::string_view& text, bool hex) {
  const auto counts = [hex](char c) {
    return is_digit(c) || (hex && ((c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F')));
  };
  std::size_t size = 0;
  while (size < text.size() && counts(text[size])) ++size;
  const std::string_view digits = text.substr(0, size);
  text.remove_prefix(size);
  return digits;
}

long take_exponent(std::string_view& text) {
  const bool negative = text.starts_with('-');
  take_one_of(text, "+-");
  const std::string_view digits = take_digits(text, false);
  if (digits.empty()) throw InputError("an exponent has no digits");
  long size = 0;
  for (const char digit : digits) {
    size = 10 * size + (digit - '0');
    if (size > EntryLimits::exponent) {
      throw LimitError(fmt::format("the exponent is past the limit of {}", EntryLimits::exponent));
    }
  }
  return negative ? -size : size;
}

Rational times_power_of_ten(const Integer& x, long exponent) {
  const Integer power = pow(Integer(10), static_cast<unsigned>(std::abs(exponent)));
  return exponent < 0 ? Rational(x) / Rational(power) : Rational(x * power);
}

}  // namespace

Surd take_number(std::string_view& text) {
  const bool hex = text.starts_with("0x") || text.starts_with("0X");
  if (hex) text.remove_prefix(2);
  std::string digits(take_digits(text, hex));
  const std::string_view fraction = take_one_of(text, ".") ? take_digits(text, hex) : std::string_view();
  digits += fraction;
  if (digits.empty()) throw InputError("a number has no digits");
  if (digits.size() > EntryLimits::digits) {
    throw LimitError(fmt::format("a number of {} digits is past the limit of {}", digits.size(), EntryLimits::digits));
  }
  const long exponent = take_one_of(text, hex ? "pP" : "eE") ? take_exponent(text) : 0;
  if (digits.find_first_not_of('0') == std::string::npos) return {};

  Integer significand;
  mpz_set_str(significand.backend().data(), digits.c_str(), hex ? 16 : 10);
  const long places = std::ssize(fraction);
  return hex ? times_power_of_two(Rational(significand), exponent - 4 * places)
             : times_power_of_ten(significand, exponent - places);
}

}  // namespace hypocert::detail
