#include "proof/bounds/outward.hpp"

#include <cmath>

namespace hypocert::detail {
namespace {

Rational directed_root(const Rational& x, Rounding rounding, int bits) {
  // The root is rounded to nearest, so one more unit in the last place covers it.
  const Rational root = sqrt(BigFloat(x, bits, rounding)).to_rational();
  const Rational unit = times_power_of_two(root, 1 - bits);
  return shortened(rounding == Rounding::up ? root + unit : root - unit, rounding, bits);
}

Rational ten_to(long exponent) {
  const Rational power = pow(Integer(10), static_cast<unsigned>(std::abs(exponent)));
  return exponent < 0 ? 1 / power : power;
}

}  // namespace

Rational shortened(const Rational& x, Rounding rounding, int bits) { return BigFloat(x, bits, rounding).to_rational(); }

Rational root_above(const Rational& x, int bits) { return directed_root(x, Rounding::up, bits); }

Rational root_below(const Rational& x, int bits) { return directed_root(x, Rounding::down, bits); }

BigFloat reported_bound(const Rational& x, Rounding rounding, int digits) {
  if (x.is_zero()) return 0;
  const int side = rounding == Rounding::up ? 1 : -1;
  const Rational moved = x + side * abs(x) * ten_to(-digits);
  const auto decades = static_cast<long>(std::floor(static_cast<double>(binary_exponent(moved) - 1) * std::log10(2.0)));
  Rational unit = ten_to(decades - digits);
  while (abs(moved) >= unit * ten_to(digits)) unit *= 10;
  const Rational steps = moved / unit;
  Integer whole;
  (side > 0 ? mpz_cdiv_q : mpz_fdiv_q)(whole.backend().data(), mpq_numref(steps.backend().data()),
                                       mpq_denref(steps.backend().data()));
  return {whole * unit, 64 + 4 * digits, rounding};
}

}  // namespace hypocert::detail
