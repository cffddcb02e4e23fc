// The constant of a functional X is the root of its condition number. The candidates are
//
//   the identity, which has the full rate for a normal matrix;
//   (V V^H)^-1 for the eigenvectors V, which has the full rate with the constant cond V;
//   the solution X of the shifted Lyapunov equation, which exists for any matrix;
//   the geometric mean of that X and of Y^-1, for the solution Y of the dual equation. A contraction in two norms is
//   one in their mean too, and the mean cancels the different scales that the modes give to X and Y.
//
// Each then gets as much of the identity added as its loss allows. If E has a skew part, the matrix is E^-1 A.

#include "stability/sharp_functional.hpp"

#include "hypocert/stability/equations.hpp"
#include "proof/nearby/hidden_modes.hpp"

namespace hypocert::detail {
namespace {

template <class T>
class SchurFunctionals : public FunctionalSearch {
 public:
  using Real = RealOf<T>;
  using Z = ComplexOf<Real>;

  SchurFunctionals(const Whitened& system, TimeDomain time, int bits)
      : time_(time),
        bits_(bits),
        exponent_(time == TimeDomain::discrete ? 0 : system.A().magnitude()),
        E_inverse_(system.hermitian ? std::nullopt : std::optional(inverse(system.E.approximate<T>(bits)))),
        A_(solved(system.A().shifted(-exponent_).approximate<T>(bits))),
        form_(schur(A_)) {
    using std::sqrt;
    for (Index k = 0; k < A_.rows(); ++k) {
      const Real growth = discrete() ? Real(sqrt(squared_size(form_.T(k, k))) - Real(1)) : form_.T(k, k).real();
      abscissa_ = k == 0 ? growth : std::max(abscissa_, growth);
    }
  }

  Rational abscissa() const override { return times_power_of_two(to_surd(abscissa_).as_rational(), exponent_); }

  std::vector<FunctionalGuess> guesses(const Rational& exact_rate) override {
    if (!(-abscissa_ > epsilon<Real>(bits_) * Real(0x1p12))) return {};
    const Real rate = from_exact<Real>(Surd(times_power_of_two(exact_rate, -exponent_)), bits_);
    // A little more than the rate leaves a strict loss.
    const Real aim = rate + std::min<Real>((-abscissa_ - rate) / Real(3), -abscissa_ / Real(500));
    const Matrix<T> I = identity<T>(A_.rows());
    std::vector<std::pair<Real, Matrix<T>>> found;
    const bool by_energy = diagonalise(loss(I, aim)).has_value();
    for (const Matrix<T>& X : by_energy ? std::vector<Matrix<T>>() : candidates(aim)) {
      if (auto better = lifted(X, rate)) found.push_back(std::move(*better));
    }
    std::ranges::stable_sort(found, {}, &std::pair<Real, Matrix<T>>::first);
    std::vector<FunctionalGuess> result;
    if (by_energy && E_inverse_) found.emplace_back(Real(1), I);
    if (by_energy && !E_inverse_)
      result.push_back({exact_rate, Ball::identity(A_.rows()), abscissa(), {}, time_, true});
    for (const auto& [condition, X] : found) {
      const Matrix<T> P = E_inverse_ ? symmetrised(congruent(X, *E_inverse_), 1) : X;
      result.push_back({exact_rate, hermitian_ball(P, bits_), abscissa(), {}, time_});
    }
    return result;
  }

 private:
  bool discrete() const { return time_ == TimeDomain::discrete; }
  Matrix<T> solved(const Matrix<T>& A) const { return E_inverse_ ? product(*E_inverse_, A) : A; }

  /// What X loses beyond the rate.
  Matrix<T> loss(const Matrix<T>& X, const Real& rate) const {
    if (!discrete()) return plus(times(T(-2), symmetrised(product(X, A_), 1)), X, T(Real(-2) * rate));
    return minus(times(T((Real(1) - rate) * (Real(1) - rate)), X), symmetrised(congruent(X, A_), 1));
  }

  std::vector<Matrix<T>> candidates(const Real& aim) {
    std::vector<Matrix<T>> all{solution(aim, false)};
    if (auto mean = geometric_mean(all[0], solution(aim, true))) all.push_back(std::move(*mean));
    if (!modal_) modal_ = modal();
    if (modal_->size() > 0) all.push_back(*modal_);
    return all;
  }

  /// The X that loses a multiple of the identity beyond the aim, for A or for its adjoint.
  Matrix<T> solution(const Real& aim, bool dual) const {
    const Index n = A_.rows();
    if (discrete()) return sum_of_powers(times(T(Real(1) / (Real(1) - aim)), dual ? adjoint(A_) : A_));
    if (!dual) return symmetrised(solve_by_schur(form_, aim, identity<T>(n)), 1);
    // Reversing the order of the Schur vectors makes the adjoint triangle an upper one.
    const Schur<Z> reversed{
        tabulate<Z>(n, n, [&](Index i, Index j) { return form_.Q(i, n - 1 - j); }),
        tabulate<Z>(n, n, [&](Index i, Index j) { return conjugate(form_.T(n - 1 - j, n - 1 - i)); })};
    return symmetrised(solve_by_schur(reversed, aim, identity<T>(n)), 1);
  }

  /// The sum of the (M^k)^H M^k, whose number of terms doubles with each step (Smith).
  Matrix<T> sum_of_powers(Matrix<T> M) const {
    Matrix<T> X = identity<T>(M.rows());
    for (int step = 0; step < bits_ && is_finite(frobenius_norm(X)) && frobenius_norm(M) > Real(0x1p-20); ++step) {
      X = plus(X, congruent(X, M));
      M = product(M, M);
    }
    return symmetrised(X, 1);
  }

  /// With Y^-1 = W^H W, the mean of X and Y^-1 is W^H (W^-H X W^-1)^(1/2) W.
  static std::optional<Matrix<T>> geometric_mean(const Matrix<T>& X, const Matrix<T>& Y) {
    using std::sqrt;
    const auto metric = is_finite(frobenius_norm(X) * frobenius_norm(Y)) ? diagonalise(Y) : std::nullopt;
    if (!metric) return std::nullopt;
    const Spectrum<T> parts = spectrum(symmetrised(congruent(X, product(Y, H(metric->W))), 1));
    if (!(parts.values[0] > Real(0))) return std::nullopt;
    const Matrix<T> rows = product(H(parts.vectors), metric->W);
    const auto weighted = [&](Index i, Index j) { return rows(i, j) * T(sqrt(parts.values[i])); };
    return symmetrised(product(H(rows), tabulate<T>(X.rows(), X.rows(), weighted)), 1);
  }

  /// Empty if the eigenvectors are dependent. For a real A the real part is a functional too, and no worse.
  Matrix<T> modal() const try {
    using std::sqrt;
    const Index n = A_.rows();
    Matrix<Z> V = eigenvectors(form_, bits_);
    for (Index k = 0; k < n; ++k) put(V, 0, k, times(Z(Real(1) / sqrt(squared_length(V, k))), part(V, 0, k, n, 1)));
    const Matrix<Z> L = inverse(V);
    Matrix<Z> X = symmetrised(product(H(L), L), 1);
    if constexpr (is_complex<T>) {
      return X;
    } else {
      return tabulate<T>(n, n, [&](Index i, Index j) { return X(i, j).real(); });
    }
  } catch (const InputError&) {
    return {};
  }

  /// X + t I, for 90% of the t at which its loss would end, after its condition number. Empty if X shows no loss.
  std::optional<std::pair<Real, Matrix<T>>> lifted(const Matrix<T>& X, const Real& rate) const {
    const auto metric = is_finite(frobenius_norm(X)) ? diagonalise(loss(X, rate)) : std::nullopt;
    if (!metric) return std::nullopt;
    const Matrix<T> I = identity<T>(X.rows());
    const Real gain = -spectrum(symmetrised(congruent(loss(I, rate), adjoint(metric->W)), 1)).values.front();
    const std::vector<Real> values = spectrum(X).values;
    const Real lift = gain > Real(0) ? Real(Real(0.9) / gain) : Real(Real(1024) * values.back());
    if (!(values.front() + lift > Real(0))) return std::nullopt;
    return std::pair((values.back() + lift) / (values.front() + lift), plus(X, I, T(lift)));
  }

  TimeDomain time_;
  int bits_;
  long exponent_;
  std::optional<Matrix<T>> E_inverse_;
  Matrix<T> A_;
  Schur<Z> form_;
  Real abscissa_{};
  std::optional<Matrix<T>> modal_;
};

}  // namespace

std::unique_ptr<FunctionalSearch> make_functional_search(const Whitened& system, TimeDomain time, int bits) {
  return at_precision(bits, system.is_real(), [&]<class T>(std::type_identity<T>) -> std::unique_ptr<FunctionalSearch> {
    return std::make_unique<SchurFunctionals<T>>(system, time, bits);
  });
}

}  // namespace hypocert::detail
