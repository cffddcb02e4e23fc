#include <fmt/format.h>

#include "files/formats/writers.hpp"

namespace hypocert::detail {
namespace {

/// The digits that x has after the point, if they are finitely many.
std::optional<std::size_t> decimal_places(const Rational& x) {
  Integer rest = denominator(x);
  const auto remove = [&](const Integer& factor) {
    return mpz_remove(rest.backend().data(), rest.backend().data(), factor.backend().data());
  };
  const std::size_t places = std::max(remove(2), remove(5));
  return rest == 1 ? std::optional(places) : std::nullopt;
}

/// All the digits, since text is read as typed.
std::string decimal_text(const Surd& x) {
  const Rational size = abs(x.as_rational());
  const std::size_t places = decimal_places(size).value();
  std::string digits = numerator(size * Rational(pow(Integer(10), static_cast<unsigned>(places)))).str();
  if (places > digits.size() + 5) {
    digits += fmt::format("e-{}", places);
  } else if (places > 0) {
    digits.insert(0, std::max(places + 1, digits.size()) - digits.size(), '0');
    digits.insert(digits.size() - places, ".");
  }
  return (x.sign() < 0 ? "-" : "") + digits;
}

}  // namespace

bool is_decimal(const Surd& x) { return x.is_double() || (x.is_rational() && decimal_places(x.as_rational())); }

std::string matrix_market_text(const ExactMatrix& decimals) {
  std::string text =
      fmt::format("%%MatrixMarket matrix coordinate {} general\n{} {} {}\n", decimals.is_real() ? "real" : "complex",
                  decimals.rows(), decimals.cols(), decimals.nonzeros());
  for (Index i = 0; i < decimals.rows(); ++i) {
    for (const auto k : decimals.row(i)) {
      text += fmt::format("{} {} {}", i + 1, decimals.column(k) + 1, decimal_text(decimals.real(k)));
      text += decimals.is_real() ? "\n" : " " + decimal_text(decimals.imag(k)) + "\n";
    }
  }
  return text;
}

}  // namespace hypocert::detail
