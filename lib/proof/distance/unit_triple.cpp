#include "proof/distance/unit_triple.hpp"

namespace hypocert::detail {
namespace {

UnitFactors unit_factors(const Given& given) {
  constexpr double slack = 1e-3;
  UnitFactors factors;
  if (given.has_E) factors.E = unit_factor(given.triple.E, slack);
  factors.J = unit_factor(given.as_A ? *given.system.A : given.triple.J, slack);
  factors.R = given.as_A ? UnitFactor{factors.J.value} : unit_factor(given.triple.R, slack);
  return factors;
}

Ball unit_ball(const ExactMatrix& matrix, const Rational& factor, int sign, int bits) {
  const Ball x = Ball::around(matrix, bits + 8);
  return (x + x.adjoint().times(sign)).times(factor / 2).rounded(bits + 8);
}

}  // namespace

UnitFactor unit_factor(const ExactMatrix& matrix, double slack) {
  if (matrix.is_zero()) return {};
  NormAbove norm = tight_norm_above(Ball::around(matrix, 40), slack);
  return {shortened(1 / norm.value, Rounding::down, 16), std::move(norm)};
}

UnitTriple::UnitTriple(const Given& given, int precision)
    : factors(unit_factors(given)),
      E(unit_ball(given.triple.E, factors.E.value, 1, precision)),
      J(unit_ball(given.triple.J, factors.J.value, -1, precision)),
      R(unit_ball(given.triple.R, factors.R.value, 1, precision)),
      bits(precision) {}

}  // namespace hypocert::detail
