#include "stability/reduction.hpp"

#include "linalg/compiled.hpp"

namespace hypocert::detail {
namespace {

Triple restricted(const Triple& x, const ExactMatrix& basis) {
  const ExactMatrix adjoint = basis.adjoint();
  return {adjoint * (x.E * basis), adjoint * (x.J * basis), adjoint * (x.R * basis)};
}

/// Bounds on the real part of a 1 x 1 ball.
std::pair<Rational, Rational> scalar_range(const Ball& x) {
  const Rational centre = x.exact_centre()(0, 0).real().as_rational();
  return {centre - x.radius(), centre + x.radius()};
}

/// A guess at the vector with the least quotient.
template <class T>
std::optional<Ball> least_vector(const Ball& K, const Ball& G, int bits) {
  const auto metric = diagonalise(symmetrised(G.approximate<T>(bits), 1));
  if (!metric) return std::nullopt;
  const Matrix<T> back = adjoint(metric->W);
  const Spectrum<T> parts = spectrum(symmetrised(congruent(K.shifted(-K.magnitude()).approximate<T>(bits), back), 1));
  return Ball::near(product(back, part(parts.vectors, 0, 0, K.rows(), 1)), bits);
}

}  // namespace

Reduction reduce(const Triple& triple, const Verdict& exact, const Prover& prover) {
  if (exact.regular == false)
    throw InputError("the pencil is singular, so its solutions are not unique and nothing decays");
  const ExactMatrix& N = exact.evidence->E->rank.kernel.vectors;
  if (N.cols() == 0) return {ExactMatrix::identity(exact.n), triple};
  const ExactMatrix Y = N * exact.evidence->algebraic->kernel.vectors;
  RankProof proof = prove_rank(assemble({{N.adjoint() * (triple.J - triple.R)}, {Y.adjoint()}}), prover);
  return {proof.kernel.vectors, restricted(triple, proof.kernel.vectors), proof};
}

Reduction onto_consistent_values(const Triple& triple, const Reduction& reduction, const Prover& prover) {
  if (!reduction.constraints) return reduction;
  const ExactMatrix outside = prove_rank(reduction.basis.adjoint() * triple.E, prover).kernel.vectors;
  const ExactMatrix basis = prove_rank(outside.adjoint() * (triple.J - triple.R), prover).kernel.vectors;
  return {basis, restricted(triple, basis)};
}

// |E^-1 - I| <= d / (1 - d) <= 2 d.
Ball Whitened::solve(const Ball& X) const { return defect.is_zero() ? X : X.widened(2 * defect * X.norm_above()); }

std::optional<Whitened> whiten_energy(const Triple& triple, int bits) {
  const int more = bits + 10;
  if (triple.E.is_identity()) {
    const Ball I = Ball::identity(triple.E.rows());
    return Whitened{I, I, Ball::around(triple.J, more), Ball::around(triple.R, more), 0};
  }
  const Ball E = Ball::around(triple.E, 2 * bits);
  const long half = E.magnitude() / 2;
  const auto guess = [&]<class T>(std::type_identity<T>) -> std::optional<Ball> {
    const auto found = diagonalise(symmetrised(E.shifted(-2 * half).approximate<T>(2 * bits), 1));
    if (!found || !is_finite(frobenius_norm(found->W))) return std::nullopt;
    return Ball::near(adjoint(found->W), bits).shifted(-half);
  };
  const auto T = at_precision(bits, E.is_real(), guess);
  if (!T) return std::nullopt;
  const auto moved = [&](const Ball& x) { return congruent(x, *T).rounded(more); };
  Whitened result{*T, moved(E), moved(Ball::around(triple.J, 2 * bits)), moved(Ball::around(triple.R, 2 * bits)), 0};
  result.defect = result.E.plus_identity(-1).norm_above();
  result.hermitian = triple.E == triple.E.adjoint();
  const Rational miss = result.hermitian ? result.defect : result.energy().plus_identity(-1).norm_above();
  return miss < 0.5 ? std::optional(result) : std::nullopt;
}

std::optional<Whitened> whiten(const Triple& triple, int bits) {
  auto result = whiten_energy(triple, bits);
  return result && result->defect < 0.5 ? result : std::nullopt;
}

std::optional<RationalRange> least_quotient(const Ball& K, const Ball& G, int bits) {
  const auto v = at_precision(bits, K.is_real() && G.is_real(),
                              [&]<class T>(std::type_identity<T>) { return least_vector<T>(K, G, bits); });
  return v ? least_quotient(K, G, *v, bits) : std::nullopt;
}

std::optional<RationalRange> least_quotient(const Ball& K, const Ball& G, const Ball& v, int bits) {
  const auto [top_low, top_high] = scalar_range(congruent(K, v));
  const auto [bottom_low, bottom_high] = scalar_range(congruent(G, v));
  if (bottom_low <= 0) return std::nullopt;
  const Rational upper = shortened(top_high / (top_high > 0 ? bottom_low : bottom_high), Rounding::up, bits + 8);
  const Rational rounding = times_power_of_two(K.norm_above(), 4 - bits);
  Rational slack = (rounding + 2 * (K.radius() + abs(upper) * G.radius())) * (K.rows() + 4);
  for (int attempt = 0; attempt < 3; ++attempt, slack *= 64) {
    const Rational lower = shortened(upper - slack, Rounding::down, bits + 8);
    if (const auto W = prove_definite(K - G.times(lower), bits)) return RationalRange{lower, upper, W->exact_centre()};
  }
  return std::nullopt;
}

}  // namespace hypocert::detail
