#pragma once

// Making the zeros and symmetries of a computed form exact.

#include <random>

#include "hypocert/staircase/staircase.hpp"
#include "proof/nearby/candidate.hpp"
#include "proof/nearby/hidden_modes.hpp"

namespace hypocert::detail {

/// A few times the rounding error of a decomposition of size n.
template <class Real>
Real rounding_level(Index n, int bits) {
  return epsilon<Real>(bits) * Real(4 + std::sqrt(static_cast<double>(n)));
}

/// Rounded data moved onto its symmetry, and a Hermitian matrix also onto the semi-definite ones.
template <FloatingScalar T>
struct Repaired {
  using Real = RealOf<T>;

  Repaired(const Matrix<T>& data, int sign, int bits) : matrix(symmetrised(data, sign)), norm(estimate_norm(data)) {
    change = estimate_norm(minus(data, matrix));
    const Index n = data.rows();
    if (sign < 0 || diagonalise(plus(matrix, identity<T>(n), T(rounding_level<Real>(n, bits) * norm)))) return;
    const Spectrum<T> parts = spectrum(matrix);
    change = std::max<Real>(change, -parts.values.front());
    const auto negative = [&](Index i, Index j) { return parts.vectors(i, j) * T(std::min(parts.values[j], Real(0))); };
    multiply_add(matrix, 0, 0, -1, tabulate<T>(n, n, negative), H(parts.vectors));
    matrix = symmetrised(matrix, 1);
  }

  /// Adds a seeded skew matrix, or a multiple of the identity, just above the level of rounding.
  void jitter(int sign, int bits) {
    const Index n = matrix.rows();
    std::mt19937_64 random(1);
    const auto draw = [&] { return Real(static_cast<double>(random() >> 40U) * 0x1p-23 - 1); };
    const auto entry = [&](Index, Index) {
      if constexpr (is_complex<T>) {
        const Real real = draw();
        return T(real, draw());
      } else {
        return draw();
      }
    };
    const Matrix<T> noise = sign > 0 ? identity<T>(n) : symmetrised(tabulate<T>(n, n, entry), -1);
    matrix = plus(matrix, noise, T(Real(4) * rounding_level<Real>(n, bits) * norm));
  }

  Matrix<T> matrix;
  Real norm;
  Real change;
};

/// J and R repaired, each with the norm that its distance is measured by.
template <FloatingScalar T>
struct RepairedPair {
  using Real = RealOf<T>;

  RepairedPair(const Matrix<T>& skew, const Matrix<T>& hermitian, bool as_A, const GuessSettings& settings)
      : J(skew, -1, settings.bits), R(hermitian, 1, settings.bits) {
    if (as_A) J.norm = R.norm = estimate_norm(minus(skew, hermitian));
    if (!settings.jitter) return;
    J.jitter(-1, settings.bits);
    R.jitter(1, settings.bits);
  }

  Repaired<T> J;
  Repaired<T> R;
};

template <FloatingScalar T>
BigFloat relative_change(const Repaired<T>& x) {
  return x.norm == RealOf<T>(0) ? BigFloat() : to_big_float<RealOf<T>>(x.change / x.norm);
}

template <FloatingScalar T>
Matrix<T> divided(const Matrix<T>& a, const RealOf<T>& norm) {
  return norm == RealOf<T>(0) ? a : times(T(RealOf<T>(1) / norm), a);
}

/// The tolerance, relative to the norm of `block`, that amounts to `threshold` times `norm`.
template <FloatingScalar T>
BigFloat rescaled_tolerance(const BigFloat& threshold, const RealOf<T>& norm, const Matrix<T>& block, int bits) {
  const BigFloat own = Normalised<T>(block, bits).full_norm();
  return own == 0 ? BigFloat(1) : threshold * to_big_float(norm) / own;
}

/// The staircase form of a skew J and a semi-definite R, with the undamped modes split off first.
template <FloatingScalar T>
class StairFinder {
 public:
  using Real = RealOf<T>;

  StairFinder(Matrix<T> J, Matrix<T> R, Real J_norm, Real R_norm, int bits)
      : J_(std::move(J)), R_(std::move(R)), J_norm_(std::move(J_norm)), R_norm_(std::move(R_norm)), bits_(bits) {}

  Staircase<T> find(const Aim& aim) {
    const Index n = J_.rows();
    if (aim.split_modes && !modes_) modes_.emplace(divided(J_, J_norm_), divided(R_, R_norm_));
    const Matrix<T> X = aim.split_modes ? modes_->within(from_big_float<Real>(aim.threshold)) : Matrix<T>(n, 0);
    if (X.cols() == 0) return stairs(J_, R_, aim);
    const Matrix<T> rest = complement(X);
    const Staircase<T> inner = stairs(congruent(J_, rest), congruent(R_, rest), aim);
    Staircase<T> whole{structure_from_stairs(n, inner.block_sizes, inner.decisions),
                       adjoint(side_by_side(product(rest, H(inner.P)), X)),
                       {},
                       zeros<T>(n, n),
                       zeros<T>(n, n)};
    put(whole.J, 0, 0, inner.J);
    put(whole.J, inner.n, inner.n, symmetrised(congruent(J_, X), -1));
    put(whole.R, 0, 0, inner.R);
    return whole;
  }

 private:
  Staircase<T> stairs(const Matrix<T>& J, const Matrix<T>& R, const Aim& aim) const {
    StaircaseOptions options{.tolerance = rescaled_tolerance(aim.threshold, J_norm_, J, bits_),
                             .tolerances = {{"R", rescaled_tolerance(aim.threshold, R_norm_, R, bits_)}},
                             .check_structure = false};
    if (aim.block_sizes) {
      options.tolerance = options.tolerances["R"] = 0;
      for (std::size_t k = 0; k <= aim.block_sizes->size(); ++k) {
        options.ranks[k == 0 ? "R" : subdiagonal_name("J", k)] =
            k < aim.block_sizes->size() ? (*aim.block_sizes)[k] : 0;
      }
    }
    return staircase(J, R, options);
  }

  Matrix<T> J_;
  Matrix<T> R_;
  Real J_norm_;
  Real R_norm_;
  int bits_;
  std::optional<UndampedModes<T>> modes_;
};

/// A nearly unitary matrix on a fixed grid, so that its products are products of short integers.
template <FloatingScalar T>
ExactMatrix on_grid(const Matrix<T>& P, int bits) {
  return Ball::near(P, bits).exact_centre();
}

}  // namespace hypocert::detail
