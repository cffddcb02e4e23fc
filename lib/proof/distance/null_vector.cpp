// If a system within d has a unit null vector u of some matrices X_i, then |X_i u| <= d for the data. So d^2 is at
// least the smallest eigenvalue of sum t_i X_i^H X_i, for any weights t_i >= 0 with sum t_i <= 1.

#include "proof/distance/turned.hpp"

namespace hypocert::detail {
namespace {

/// The matrices X_i^H X_i. Given as A, |dJ u|^2 + |dR u|^2 <= |dA|^2, so J and R share one.
std::vector<Ball> grams_of(const Given& given, const UnitTriple& unit, bool keep_J) {
  std::vector<Ball> grams{unit.E * unit.E, unit.R * unit.R};
  if (keep_J) return grams;
  const Ball skew = unit.J.adjoint() * unit.J;
  if (given.as_A) {
    grams.back() = grams.back() + skew;
  } else {
    grams.push_back(skew);
  }
  return grams;
}

/// Shifts weight to the matrices that are largest on the current vector, and keeps the best of both bounds.
template <class T>
struct WeightSearch {
  using Real = RealOf<T>;

  WeightSearch(const std::vector<Ball>& balls, const Matrix<T>& also_isotropic, int bits) {
    const int rounds = has_lapack<T> ? 16 : 4;
    std::vector<Matrix<T>> grams;
    grams.reserve(balls.size());
    for (const Ball& ball : balls) grams.push_back(symmetrised(ball.approximate<T>(bits), 1));
    std::vector<double> trial(grams.size(), 1.0 / static_cast<double>(grams.size()));
    for (int round = 0; round < rounds; ++round) {
      Matrix<T> sum = times(T(0), grams[0]);
      for (std::size_t i = 0; i < grams.size(); ++i) sum = plus(sum, grams[i], T(Real(trial[i])));
      const Spectrum<T> parts = spectrum(sum);
      if (round == 0 || parts.values[0] > eigenvalue) std::tie(eigenvalue, weights) = std::pair(parts.values[0], trial);
      const Matrix<T> u = part(parts.vectors, 0, 0, sum.rows(), 1);
      std::vector<Real> sizes;
      sizes.reserve(grams.size());
      for (const Matrix<T>& gram : grams) sizes.push_back(real_part(congruent(gram, u)(0)));
      const Real largest = std::ranges::max(sizes);
      const Real cost = std::max(largest, squared_size(congruent(also_isotropic, u)(0)));
      if (round == 0 || cost < least_cost) std::tie(least_cost, vector) = std::pair(cost, u);
      if (!(largest > Real(0))) break;
      for (std::size_t i = 0; i < grams.size(); ++i)
        trial[i] *= 0.5 + 0.5 * std::max(static_cast<double>(sizes[i] / largest), 0.0);
      const double total = std::accumulate(trial.begin(), trial.end(), 0.0);
      for (double& weight : trial) weight /= total;
    }
  }

  std::vector<double> weights;
  Real eigenvalue;
  Matrix<T> vector;
  Real least_cost;
};

template <class T>
Findings null_findings(const Given& given, const UnitTriple& unit, bool keep_J) {
  const std::vector<Ball> grams = grams_of(given, unit, keep_J);
  const FloatTriple<T> data(given, unit);
  const WeightSearch<T> search(grams, data.J, unit.bits);
  using std::abs, std::sqrt;
  Turned<T> x(data, search.vector, sqrt(abs(search.eigenvalue)));
  x.undamp(1);
  Turned<T>::clear(x.E, 0);
  x.lift(x.E, 1);
  // DAE index 2 needs u^H J u = 0 but J u != 0.
  x.J(0, 0) = T(0);
  if (!keep_J) {
    Turned<T>::clear(x.J, 0);
  } else if (squared_length(x.J, 0) == RealOf<T>(0)) {
    x.J(1, 0) = T(epsilon<RealOf<T>>(unit.bits));
    x.J(0, 1) = -x.J(1, 0);
  }
  const auto prove_lower = [&unit, grams, weights = search.weights, estimate = to_rational(search.eigenvalue)] {
    LowerBound bound = weighted_lower_bound(grams, weights, estimate, unit.bits);
    bound.factors = unit.factors;
    return bound;
  };
  return {{x.finish()}, prove_lower};
}

}  // namespace

LowerBound weighted_lower_bound(const std::vector<Ball>& grams, const std::vector<double>& weights,
                                const Rational& estimate, int bits) {
  Ball sum = grams[0].times(0);
  Rational total = 0;
  std::vector<Rational> dyadic;
  for (std::size_t i = 0; i < grams.size(); ++i) {
    const Rational& weight = dyadic.emplace_back(shortened(weights[i], Rounding::down, 16));
    sum = sum + grams[i].times(weight);
    total += weight;
  }
  const Rational floor = shortened(estimate * Rational(0.99), Rounding::down, 20);
  const auto W = floor > 0 ? prove_definite(sum.plus_identity(-floor), bits) : std::nullopt;
  if (!W) return {};
  return {.value = root_below(floor / total), .null = NullLevel{dyadic, floor, W->exact_centre()}};
}

Findings find_null_vector(const Given& given, const UnitTriple& unit, bool keep_J) {
  return at_precision(unit.bits, given.is_real(),
                      [&]<class T>(std::type_identity<T>) { return null_findings<T>(given, unit, keep_J); });
}

}  // namespace hypocert::detail
