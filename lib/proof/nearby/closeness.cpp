#include "proof/nearby/closeness.hpp"

namespace hypocert::detail {
namespace {

struct Residual {
  Ball difference;
  NormBelow norm;
};

Residual residual_of(const ExactMatrix& data, const ExactMatrix& form, const std::optional<Ball>& P, bool two_sided,
                     int bits) {
  const Ball X = Ball::around(data, bits);
  Ball back = Ball::around(form, bits);
  if (P) back = P->adjoint() * (two_sided ? (back * *P).rounded(bits) : back);
  return {X - back, norm_below(X)};
}

/// 2 h + h^2, or nothing if P is far from unitary.
std::optional<Rational> polar_allowance(const Ball& P) {
  const Rational e = (P.adjoint() * P).plus_identity(-1).norm_above();
  if (e > 0.5) return std::nullopt;
  const Rational h = e / (1 - e);
  return 2 * h + h * h;
}

}  // namespace

std::optional<Closeness> bound_distance(const std::vector<ExactMatrix>& data, const std::vector<ExactMatrix>& forms,
                                        const std::optional<Transformation>& back, int bits, const Rational& goal) {
  using Kind = Transformation::Kind;
  const std::optional<Ball> P = back ? std::optional(Ball::around(back->P, bits)) : std::nullopt;
  const auto allowance = back && back->kind != Kind::congruence ? polar_allowance(*P) : Rational(0);
  if (!allowance) return std::nullopt;
  Closeness result{.distance = 0, .norm_vectors = {}, .bits = bits};
  std::vector<Residual> residuals;
  for (std::size_t k = 0; k < data.size(); ++k) {
    result.norm_vectors.emplace_back(data[k].cols(), 1);
    if (data[k].is_zero() && forms[k].is_zero()) continue;
    residuals.push_back(residual_of(data[k], forms[k], P, !back || back->kind != Kind::pair || k == 0, bits));
    if (residuals.back().norm.value.is_zero()) return std::nullopt;
    result.norm_vectors.back() = residuals.back().norm.vector;
  }
  for (const int squarings : {0, 4}) {
    Rational largest = 0;
    for (const auto& [difference, norm] : residuals)
      largest = std::max(largest, difference.norm_above(squarings) / norm.value);
    result.distance = largest + *allowance * (1 + largest);
    result.squarings = squarings;
    // The Frobenius norm exceeds the spectral one by at most the root of the size.
    const Rational size = data.front().rows();
    if (result.distance <= goal || (goal > 0 && largest * largest > size * goal * goal)) break;
  }
  return result;
}

}  // namespace hypocert::detail
