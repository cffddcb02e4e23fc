#include "hypocert/scalar/rational.hpp"

#include <algorithm>

#include "hypocert/scalar/big_float.hpp"
#include "scalar/mpfr_rounding.hpp"

namespace hypocert {

Rational times_power_of_two(const Rational& x, long exponent) {
  Rational result;
  const auto shift = static_cast<mp_bitcnt_t>(std::abs(exponent));
  (exponent >= 0 ? mpq_mul_2exp : mpq_div_2exp)(result.backend().data(), x.backend().data(), shift);
  return result;
}

long binary_exponent(const Rational& x) {
  const auto* q = x.backend().data();
  return static_cast<long>(mpz_sizeinbase(mpq_numref(q), 2)) - static_cast<long>(mpz_sizeinbase(mpq_denref(q), 2));
}

double to_double(const Rational& x, Rounding rounding) {
  // Rounding to odd at 64 bits first keeps the second rounding correct, also among the subnormals.
  const BigFloat below(x, 64, Rounding::down);
  const BigFloat above(x, 64, Rounding::up);
  const BigFloat& odd = mpfr_min_prec(below.get()) == 64 ? below : above;
  return mpfr_get_d(odd.get(), detail::mpfr_rounding(rounding));
}

}  // namespace hypocert
