#include "proof/family/polynomial.hpp"

#include "hypocert/proof/budget.hpp"

namespace hypocert::detail {
namespace {

/// The integer numerator of a FLINT polynomial, or an empty one.
struct IntegerPolynomial {
  IntegerPolynomial() { fmpz_poly_init(poly); }
  explicit IntegerPolynomial(const fmpq_poly_t rational) : IntegerPolynomial() {
    fmpq_poly_get_numerator(poly, rational);
  }
  IntegerPolynomial(const IntegerPolynomial&) = delete;
  IntegerPolynomial& operator=(const IntegerPolynomial&) = delete;
  ~IntegerPolynomial() { fmpz_poly_clear(poly); }

  fmpz_poly_t poly;
};

}  // namespace

Polynomial::Polynomial(const std::vector<Rational>& coefficients) : Polynomial() {
  for (long k = std::ssize(coefficients) - 1; k >= 0; --k) {
    const auto* value = coefficients[k].backend().data();
    const Fmpz top(mpq_numref(value));
    const Fmpz bottom(mpq_denref(value));
    const fmpq borrowed{*top.get(), *bottom.get()};
    fmpq_poly_set_coeff_fmpq(poly_, k, &borrowed);
  }
}

Polynomial Polynomial::apply(Operation operation, const Polynomial& a, const Polynomial& b) {
  Polynomial result;
  operation(result.poly_, a.poly_, b.poly_);
  return result;
}

Rational Polynomial::coefficient(long k) const {
  return k > degree() ? Rational(0) : make_rational(fmpq_poly_numref(poly_) + k, fmpq_poly_denref(poly_));
}

Rational Polynomial::operator()(const Rational& x) const {
  if (is_zero()) return 0;
  Fmpz top;
  Fmpz bottom;
  _fmpq_poly_evaluate_fmpq(top.get(), bottom.get(), fmpq_poly_numref(poly_), fmpq_poly_denref(poly_), degree() + 1,
                           Fmpz(mpq_numref(x.backend().data())).get(), Fmpz(mpq_denref(x.backend().data())).get());
  return make_rational(top.get(), bottom.get());
}

Rational Polynomial::content() const {
  Fmpz top;
  _fmpz_vec_content(top.get(), fmpq_poly_numref(poly_), degree() + 1);
  return make_rational(top.get(), fmpq_poly_denref(poly_));
}

// By Gauss's lemma a primitive divisor leaves an integer quotient, which avoids a pseudo-division.
Polynomial Polynomial::divided(const Polynomial& divisor) const {
  const Rational scale = divisor.content();
  IntegerPolynomial quotient;
  fmpz_poly_div(quotient.poly, IntegerPolynomial(poly_).poly, IntegerPolynomial(divisor.times(1 / scale).poly_).poly);
  Polynomial result;
  fmpq_poly_set_fmpz_poly(result.poly_, quotient.poly);
  return result.times(make_rational(Fmpz(1).get(), fmpq_poly_denref(poly_)) / scale);
}

void require_of_factors(bool holds) {
  if (!holds) throw Undecided("FLINT factored a polynomial wrongly; try another build of it, or of its BLAS");
}

bool Polynomial::divides(const Polynomial& p) const {
  const long common = gcd(*this, p).degree();
  require_of_factors(common == 0 || common == degree());
  return common > 0;
}

Polynomial Polynomial::inverse_modulo(const Polynomial& modulus) const {
  Polynomial one;
  Polynomial inverse;
  Polynomial other;
  fmpq_poly_xgcd(one.poly_, inverse.poly_, other.poly_, poly_, modulus.poly_);
  require_of_factors(one.degree() == 0);
  return inverse;
}

std::vector<Polynomial> Polynomial::factors() const {
  fmpz_poly_factor_t list;
  fmpz_poly_factor_init(list);
  if (degree() > 0) fmpz_poly_factor(list, IntegerPolynomial(poly_).poly);
  std::vector<Polynomial> result(list->num);
  Polynomial product({1});
  for (long k = 0; k < list->num; ++k) {
    fmpq_poly_set_fmpz_poly(result[k].poly_, list->p + k);
    fmpq_poly_primitive_part(result[k].poly_, result[k].poly_);
    Polynomial power;
    fmpq_poly_pow(power.poly_, result[k].poly_, list->exp[k]);
    product = product * power;
  }
  fmpz_poly_factor_clear(list);
  require_of_factors(degree() <= 0 ||
                     product.times(coefficient(degree()) / product.coefficient(product.degree())) == *this);
  return result;
}

// x -> a + (b - a) / (1 + x) takes the positive numbers onto (a, b).
long Polynomial::root_bound(const Rational& a, const Rational& b) const {
  IntegerPolynomial moved(apply(fmpq_poly_compose, *this, Polynomial({a, b - a})).poly_);
  fmpz_poly_reverse(moved.poly, moved.poly, degree() + 1);
  fmpz_poly_taylor_shift(moved.poly, moved.poly, Fmpz(1).get());
  long changes = 0;
  int last = 0;
  for (long k = 0; k < fmpz_poly_length(moved.poly); ++k) {
    const int sign = fmpz_sgn(fmpz_poly_get_coeff_ptr(moved.poly, k));
    changes += sign * last < 0 ? 1 : 0;
    if (sign != 0) last = sign;
  }
  return changes;
}

Polynomial interpolate(std::vector<Rational> values) {
  const long count = std::ssize(values);
  for (long order = 1; order < count; ++order) {
    for (long k = count - 1; k >= order; --k) values[k] = (values[k] - values[k - 1]) / order;
  }
  Polynomial result;
  for (long k = count - 1; k >= 0; --k) result = result * Polynomial({-k, 1}) + Polynomial({values[k]});
  return result;
}

}  // namespace hypocert::detail
