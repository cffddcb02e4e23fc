#include "stability/functional.hpp"

#include "hypocert/stability/projections.hpp"
#include "linalg/compiled.hpp"

namespace hypocert::detail {
namespace {

template <class Real>
Rational unscaled(const Real& x, long exponent) {
  return times_power_of_two(to_surd(x).as_rational(), exponent);
}

template <class Z>
RealOf<Z> largest_real_part(const Matrix<Z>& triangle) {
  RealOf<Z> largest = triangle(0, 0).real();
  for (Index k = 1; k < triangle.rows(); ++k) largest = std::max(largest, triangle(k, k).real());
  return largest;
}

/// -(A^H X + X A).
template <class T>
Matrix<T> dissipation(const Matrix<T>& A, const Matrix<T>& X) {
  return times(T(-2), symmetrised(product(X, A), 1));
}

/// Maximises t over terms[0] + sum z_j terms[j] - t I >= 0, by Newton's method on the logarithmic barrier.
template <class T>
class Barrier {
 public:
  using Real = RealOf<T>;

  explicit Barrier(std::vector<Matrix<T>> terms) : terms_(std::move(terms)), z_(zeros<T>(std::ssize(terms_), 1)) {
    terms_.push_back(times(T(-1), identity<T>(terms_[0].rows())));
    z_(z_.size() - 1) = T(-1);
  }

  /// The z_j, once t is positive and within a tenth of its maximum.
  std::optional<std::vector<Real>> solve(int bits, const Meter& meter) {
    const Real n(static_cast<double>(terms_[0].rows()));
    for (Real weight = n; weight * epsilon<Real>(bits) < Real(0x1p-8); weight *= Real(6)) {
      for (int step = 0; step < 60; ++step) {
        meter.check_time();
        const auto decrement = newton_step(weight);
        if (!decrement) return std::nullopt;
        if (*decrement < Real(0.25)) break;
      }
      if (real_part(z_(z_.size() - 1)) * weight < Real(10) * n) continue;
      std::vector<Real> result;
      for (Index j = 0; j + 1 < z_.size(); ++j) result.push_back(real_part(z_(j)));
      return result;
    }
    return std::nullopt;
  }

 private:
  std::optional<Real> newton_step(const Real& weight) {
    using std::abs, std::sqrt;
    const Index n = terms_[0].rows();
    Matrix<T> slack = terms_[0];
    for (Index j = 0; j < z_.size(); ++j) slack = plus(slack, terms_[j + 1], z_(j));
    const auto factor = diagonalise(slack);
    if (!factor) return std::nullopt;
    Matrix<T> whitened(n * n, z_.size());
    Matrix<T> slope = zeros<T>(z_.size(), 1);
    for (Index j = 0; j < z_.size(); ++j) {
      const Matrix<T> term = product(factor->W, product(terms_[j + 1], H(factor->W)));
      std::copy_n(term.data(), n * n, &whitened(0, j));
      for (Index i = 0; i < n; ++i) slope(j) += term(i, i);
    }
    slope(z_.size() - 1) += T(weight);
    const auto curvature = diagonalise(symmetrised(product(H(whitened), whitened), 1));
    if (!curvature) return std::nullopt;
    const Matrix<T> half = product(curvature->W, slope);
    const Real decrement = frobenius_norm(half);
    const Matrix<T> step = product(H(curvature->W), half);
    for (Index j = 0; j < z_.size(); ++j) z_(j) += T(real_part(step(j)) / (Real(1) + decrement));
    return decrement;
  }

  std::vector<Matrix<T>> terms_;
  Matrix<T> z_;
};

template <class T>
std::optional<std::vector<RealOf<T>>> choose_epsilons(const Staircase<T>& stairs, const Matrix<T>& A, int bits,
                                                      const Meter& meter) {
  using Real = RealOf<T>;
  const Index m = stairs.hc_index->value();
  std::vector<Matrix<T>> terms{dissipation(A, identity<T>(stairs.n))};
  for (Index j = 0; j < m; ++j) {
    std::vector<Real> single(m, Real(0));
    single[j] = Real(1);
    terms.push_back(minus(dissipation(A, projection_functional(stairs, single)), terms[0]));
  }
  return m == 0 ? std::vector<Real>() : Barrier<T>(std::move(terms)).solve(bits, meter);
}

template <class T>
FunctionalGuess projection_guess(const Whitened& system, const std::vector<Index>& sizes,
                                 const std::vector<BigFloat>& given, int bits, const Meter& meter) {
  using Real = RealOf<T>;
  const long exponent = system.A().magnitude();
  const Matrix<T> J = system.J.shifted(-exponent).approximate<T>(bits);
  const Matrix<T> R = system.R.shifted(-exponent).approximate<T>(bits);
  const Matrix<T> A = minus(J, R);
  StaircaseOptions options{.tolerance = 0, .check_structure = false};
  for (std::size_t k = 0; k < sizes.size(); ++k) options.ranks[k == 0 ? "R" : subdiagonal_name("J", k)] = sizes[k];
  const Staircase<T> stairs = staircase(J, R, options);
  FunctionalGuess guess{.abscissa = unscaled(largest_real_part(schur(A).T), exponent)};
  if (stairs.block_sizes != sizes) return guess;

  std::optional<std::vector<Real>> epsilons(std::in_place);
  for (const BigFloat& value : given)
    epsilons->push_back(from_big_float<Real>(ldexp(value, static_cast<int>(exponent))));
  if (given.empty()) epsilons = choose_epsilons(stairs, A, bits, meter);
  if (!epsilons) return guess;
  const Matrix<T> X = projection_functional(stairs, *epsilons);
  const auto metric = diagonalise(X);
  const Real least =
      metric ? spectrum(symmetrised(congruent(dissipation(A, X), adjoint(metric->W)), 1)).values[0] : Real(-1);
  if (!given.empty() && least < Real(-0x1p12) * epsilon<Real>(bits)) {
    throw InputError("these epsilons give no strict Lyapunov functional; leave them out to have them chosen");
  }
  if (!(least > Real(0))) return guess;
  for (const Real& value : *epsilons) guess.epsilons.push_back(ldexp(to_big_float(value), static_cast<int>(-exponent)));
  guess.rate = unscaled(least, exponent) * 495 / 1000;
  guess.P = hermitian_ball(X, bits);
  return guess;
}

}  // namespace

FunctionalGuess guess_by_projections(const Whitened& system, const std::vector<Index>& block_sizes,
                                     const std::vector<BigFloat>& epsilons, int bits, const Meter& meter) {
  return at_precision(bits, system.is_real(), [&]<class T>(std::type_identity<T>) {
    return projection_guess<T>(system, block_sizes, epsilons, bits, meter);
  });
}

}  // namespace hypocert::detail
