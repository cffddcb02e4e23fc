#include "proof/distance/unit_triple.hpp"

namespace hypocert::detail {
namespace {

/// A zero matrix cannot be perturbed, so any factor serves.
Rational unit_factor(const ExactMatrix& matrix) {
  if (matrix.is_zero()) return 1;
  return shortened(1 / tight_norm_above(Ball::around(matrix, 40), 1e-3).value, Rounding::down, 16);
}

Ball unit_ball(const ExactMatrix& matrix, const Rational& factor, int sign, int bits) {
  const Ball x = Ball::around(matrix, bits + 8);
  return (x + x.adjoint().times(sign)).times(factor / 2).rounded(bits + 8);
}

}  // namespace

UnitTriple::UnitTriple(const Given& given, int precision)
    : E_factor(given.has_E ? unit_factor(given.triple.E) : 1),
      J_factor(unit_factor(given.as_A ? *given.system.A : given.triple.J)),
      R_factor(given.as_A ? J_factor : unit_factor(given.triple.R)),
      E(unit_ball(given.triple.E, E_factor, 1, precision)),
      J(unit_ball(given.triple.J, J_factor, -1, precision)),
      R(unit_ball(given.triple.R, R_factor, 1, precision)),
      bits(precision) {}

}  // namespace hypocert::detail
