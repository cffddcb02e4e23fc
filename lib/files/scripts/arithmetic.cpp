#include "files/scripts/arithmetic.hpp"

#include <fmt/format.h>
#include <mpfr.h>

#include <array>

#include "files/entries/entry_reader.hpp"
#include "files/formats/text_scan.hpp"
#include "hypocert/files/read_options.hpp"

namespace hypocert::detail::script {
namespace {

/// About the machine words of x, counting a double as one and the allocation of any other number as three.
double words_of(const Number& x) {
  double words = 0;
  for (const Exact& coefficient : x) {
    const bool doubles = coefficient.real().is_double() && coefficient.imag().is_double();
    words += doubles ? 1 : 3 + static_cast<double>(stored_bits(coefficient)) / 64;
  }
  return words;
}

double real_double(const Number& x) {
  const Exact& z = constant_of(x);
  if (!z.imag().is_zero()) throw InputError("the argument must be real");
  return from_exact<double>(z.real());
}

/// function(result, x), correctly rounded to a double.
template <class Function>
Number nearest_result(double x, const Function& function) {
  MPFR_DECL_INIT(value, 53);
  mpfr_set_d(value, x, MPFR_RNDN);
  function(value, value);
  const double result = mpfr_get_d(value, MPFR_RNDN);
  if (!std::isfinite(result)) throw InputError("the result is not real, or not finite");
  return {Exact(result)};
}

}  // namespace

Number negated(Number x) { return PolynomialAlgebra::negate(std::move(x)); }

Number conjugated(Number x) {
  for (Exact& coefficient : x) coefficient = conj(coefficient);
  return x;
}

const Exact& constant_of(const Number& x) {
  if (x.size() > 1) throw InputError("the parameter cannot stand here: each entry must be a polynomial in it");
  return x[0];
}

Rational rational_of(const Number& x) {
  const Exact& z = constant_of(x);
  if (!z.imag().is_zero() || !z.real().is_rational())
    throw InputError("expected a rational number, not " + describe(z));
  return z.real().as_rational();
}

bool is_whole(const Number& x) {
  if (x.size() > 1 || !x[0].imag().is_zero()) return false;
  const Surd& real = x[0].real();
  if (real.is_double()) return real.as_double() == std::floor(real.as_double());
  return real.is_rational() && denominator(real.as_rational()) == 1;
}

Index integer_of(const Number& x) {
  const Exact& z = constant_of(x);
  if (!is_whole(x)) throw InputError("expected a whole number, not " + describe(z));
  if (!z.real().is_double() || std::abs(z.real().as_double()) > 0x1p50) {
    throw LimitError(
        fmt::format("a size or subscript of {} is past the limit of {}", describe(z), ExactMatrix::max_size));
  }
  return static_cast<Index>(z.real().as_double());
}

Integer floor_of(const Rational& x) {
  Integer result;
  mpz_fdiv_q(result.backend().data(), mpq_numref(x.backend().data()), mpq_denref(x.backend().data()));
  return result;
}

Arithmetic::Arithmetic(bool as_double, std::size_t characters)
    : as_double_(as_double),
      allowed_(static_cast<double>(ScriptLimits::steps + ScriptLimits::steps_per_character * characters)) {}

void Arithmetic::spend(double steps) {
  if (spent_ + steps > allowed_) {
    throw LimitError(
        fmt::format("the script is past the limit of {:.0f} steps; save its matrices to a file", allowed_));
  }
  spent_ += steps;
}

void Arithmetic::spend_on(const Number& a, const Number& b) {
  // Reducing a fraction takes more than linear time. The caller has counted one step.
  const double words = words_of(a) * static_cast<double>(b.size()) + words_of(b) * static_cast<double>(a.size());
  spend((words - 2) * (1 + std::sqrt(words) / 16) / 2);
}

Number Arithmetic::add(const Number& a, const Number& b) {
  spend_on(a, b);
  return PolynomialAlgebra().add(a, b);
}

Number Arithmetic::multiply(const Number& a, const Number& b) {
  spend_on(a, b);
  return PolynomialAlgebra().multiply(a, b);
}

Number Arithmetic::divide(const Number& a, const Number& b) {
  spend_on(a, b);
  return PolynomialAlgebra().divide(a, b);
}

Number Arithmetic::root(const Number& x) {
  if (as_double_ && real_double(x) >= 0) return {Exact(std::sqrt(real_double(x)))};
  // Square factors are sought by trial division.
  spend(100 * words_of(x));
  return PolynomialAlgebra().root(x);
}

Number Arithmetic::power(const Number& base, const Number& exponent) {
  if (is_whole(exponent)) {
    Number result = PolynomialAlgebra().power(base, exponent);
    spend_on(result, result);
    return result;
  }
  if (as_double_) {
    MPFR_DECL_INIT(y, 53);
    mpfr_set_d(y, real_double(exponent), MPFR_RNDN);
    return nearest_result(real_double(base), [&](mpfr_ptr out, mpfr_srcptr x) { mpfr_pow(out, x, y, MPFR_RNDN); });
  }
  const Number twice = add(exponent, exponent);
  if (!is_whole(twice)) {
    throw InputError(
        fmt::format("the power {} has no exact value; --as-double rounds it", describe(constant_of(exponent))));
  }
  if (rational_of(base) < 0) throw InputError("a negative number has a fractional exponent; write sqrt");
  return power(root(base), twice);
}

Number Arithmetic::transcendental(std::string_view name, const Number& x) {
  using Function = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
  constexpr std::array<std::pair<std::string_view, Function>, 16> functions{{{"sin", mpfr_sin},
                                                                             {"cos", mpfr_cos},
                                                                             {"tan", mpfr_tan},
                                                                             {"asin", mpfr_asin},
                                                                             {"acos", mpfr_acos},
                                                                             {"atan", mpfr_atan},
                                                                             {"arcsin", mpfr_asin},
                                                                             {"arccos", mpfr_acos},
                                                                             {"arctan", mpfr_atan},
                                                                             {"sinh", mpfr_sinh},
                                                                             {"cosh", mpfr_cosh},
                                                                             {"tanh", mpfr_tanh},
                                                                             {"exp", mpfr_exp},
                                                                             {"log", mpfr_log},
                                                                             {"log10", mpfr_log10},
                                                                             {"log2", mpfr_log2}}};
  if (!as_double_) throw InputError(fmt::format("{} has no exact value; --as-double computes with doubles", name));
  spend(20);
  for (const auto& entry : functions) {
    if (entry.first != name) continue;
    return nearest_result(real_double(x), [&](mpfr_ptr out, mpfr_srcptr in) { entry.second(out, in, MPFR_RNDN); });
  }
  throw InputError(fmt::format("{} is not understood", name));
}

Number Arithmetic::literal(std::string_view text) {
  std::string plain(text);
  std::erase(plain, '_');
  Number x{EntryReader::parse_expression(plain)};
  spend(words_of(x));
  return x;
}

Number Arithmetic::rounded(Number x) const {
  if (!as_double_) return x;
  for (Exact& coefficient : x) coefficient = nearest_doubles(coefficient);
  while (x.size() > 1 && is_zero(x.back())) x.pop_back();
  return x;
}

}  // namespace hypocert::detail::script
