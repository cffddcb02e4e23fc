#include "files/entries/number_literal.hpp"

#include <fmt/format.h>

#include <limits>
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

/// digits / 10^places in lowest terms. Only 2 and 5 can cancel, so it needs no gcd.
Rational short_decimal(unsigned long digits, unsigned long places, bool negated) {
  unsigned long twos = places;
  unsigned long fives = places;
  for (; twos > 0 && digits % 2 == 0; --twos) digits /= 2;
  for (; fives > 0 && digits % 5 == 0; --fives) digits /= 5;
  Rational result;
  auto* q = result.backend().data();
  mpz_set_ui(mpq_numref(q), digits);
  if (negated) mpz_neg(mpq_numref(q), mpq_numref(q));
  mpz_ui_pow_ui(mpq_denref(q), 5, fives);
  mpz_mul_2exp(mpq_denref(q), mpq_denref(q), twos);
  return result;
}

}  // namespace

Surd take_number(std::string_view& text, bool negated) {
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

  const long places = std::ssize(fraction);
  if (!hex && exponent < places && digits.size() <= std::numeric_limits<unsigned long>::digits10) {
    return short_decimal(std::stoul(digits), places - exponent, negated);
  }
  Integer significand;
  mpz_set_str(significand.backend().data(), digits.c_str(), hex ? 16 : 10);
  if (negated) significand = -significand;
  return hex ? times_power_of_two(Rational(significand), exponent - 4 * places)
             : times_power_of_ten(significand, exponent - places);
}

}  // namespace hypocert::detail
