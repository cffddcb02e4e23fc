#pragma once

// Lyapunov equations. The adjoint stands on the left, and the right side has a minus sign. SciPy's
// solve_continuous_lyapunov(a, q) and MATLAB's lyap(a, q) put the adjoint on the right: pass them A^H.

#include "hypocert/staircase/detail/polynomial.hpp"
#include "hypocert/staircase/kronecker.hpp"

namespace hypocert {
namespace detail {

[[noreturn]] inline void reject_lyapunov_spectrum() {
  throw InputError("the Lyapunov equation has no unique solution: two eigenvalues are mirrored in the imaginary axis");
}

/// Bartels and Stewart: solves (A + shift)^H X + X (A + shift) = -W from the Schur form of A.
template <FloatingScalar T, class Z>
Matrix<T> solve_by_schur(const Schur<Z>& form, const RealOf<T>& shift, const Matrix<T>& W) {
  const Index n = W.rows();
  Matrix<Z> Y = times(Z(-1), congruent(complexified(W), form.Q));
  for (Index j = 0; j < n; ++j) {
    multiply_add(Y, 0, j, -1, Operand(Y, 0, 0, n, j), Operand(form.T, 0, j, j, 1));
    for (Index i = 0; i < n; ++i) {
      multiply_add(Y, i, j, -1, Operand(form.T, 0, i, i, 1).H(), Operand(Y, 0, j, i, 1));
      const Z sum = conjugate(form.T(i, i)) + form.T(j, j) + Z(shift + shift);
      if (sum == Z(0)) reject_lyapunov_spectrum();
      Y(i, j) /= sum;
    }
  }
  Matrix<Z> X = product(form.Q, product(Y, H(form.Q)));
  if constexpr (is_complex<T>) {
    return X;
  } else {
    return tabulate<T>(n, n, [&](Index i, Index j) { return X(i, j).real(); });
  }
}

/// (A^H)^k X = X (-A)^k + C_k with C_k = A^H C_(k-1) - W (-A)^(k-1). The characteristic polynomial p of A^H turns
/// that into X p(-A) = -sum p_k C_k.
template <ExactScalar T>
Matrix<T> solve_by_polynomial(const Matrix<T>& A, const Matrix<T>& W) {
  const Index n = A.rows();
  Matrix<T> power = identity<T>(n);
  Matrix<T> C = zeros<T>(n, n);
  Matrix<T> left = C;
  Matrix<T> right = C;
  for (const T& coefficient : characteristic_polynomial(identity<T>(n), adjoint(A))) {
    left = plus(left, power, coefficient);
    right = plus(right, C, -coefficient);
    C = minus(product(H(A), C), product(W, power));
    power = times(T(-1), product(power, A));
  }
  if (determinant(left) == T(0)) reject_lyapunov_spectrum();
  return adjoint(solve(adjoint(left), adjoint(right)));
}

}  // namespace detail

/// The X with A^H X + X A = -W: in O(n^3) operations for a floating scalar, exactly for an exact one.
template <Scalar T>
Matrix<T> solve_lyapunov(const Matrix<T>& A, const Matrix<T>& W) {
  using namespace detail;
  require_matrix(A, "A", A.rows(), A.rows());
  require_matrix(W, "W", A.rows(), A.rows());
  if constexpr (ExactScalar<T>) {
    return solve_by_polynomial(A, W);
  } else {
    const Normalised<T> scaled(A, working_precision(A, W));
    return detail::rescaled(solve_by_schur(schur(scaled.matrix), RealOf<T>(0), W), -scaled.exponent);
  }
}

/// An X with E^H X A + A^H X E = -E^H W E for A = J - R, by the procedure after the paper's Theorem 4, with its free
/// blocks zero. Throws InputError unless the pencil is regular with a finite HC-index.
template <Scalar T>
Matrix<T> solve_generalized_lyapunov(const Matrix<T>& E, const Matrix<T>& J, const Matrix<T>& R, const Matrix<T>& W,
                                     const StaircaseOptions& options = {}) {
  using namespace detail;
  const DaeStaircase<T> form = dae_staircase(E, J, R, options);
  require_matrix(W, "W", form.n, form.n);
  if (!form.regular() || form.undamped_dimension > 0) {
    throw InputError("the generalized Lyapunov equation needs a regular pencil with a finite HC-index");
  }
  const AlmostKronecker<T> kronecker = almost_kronecker(form);
  const Matrix<T> right = congruent(W, product(E, product(H(form.P), kronecker.Z)));
  const Span first = dae_block(form.dae_blocks, 1);
  const Span second = dae_block(form.dae_blocks, 2);
  const Span fourth = dae_block(form.dae_blocks, 4);
  const Matrix<T> inverse22 = inverse(part(kronecker.E, second, second));
  const Matrix<T> generator = product(inverse22, part(kronecker.A, second, second));
  const Matrix<T> Y14 = solve_lyapunov(times(T(-1), part(kronecker.E, first, first)), part(right, first, first));
  Matrix<T> Y = zeros<T>(form.n, form.n);
  put(Y, second.first, second.first, congruent(solve_lyapunov(generator, part(right, second, second)), inverse22));
  put(Y, first.first, fourth.first, Y14);
  put(Y, fourth.first, first.first, Y14);
  put(Y, second.first, fourth.first, product(inverse22, part(right, second, first)));
  put(Y, fourth.first, second.first, product(part(right, first, second), inverse22));
  const Matrix<T> X = congruent(Y, product(kronecker.L, form.P));
  return W == adjoint(W) ? symmetrised(X, 1) : X;
}

#define HYPOCERT_EQUATION_TEMPLATES(PREFIX, T)                                                               \
  PREFIX template Matrix<T> solve_lyapunov(const Matrix<T>&, const Matrix<T>&);                              \
  PREFIX template Matrix<T> solve_generalized_lyapunov(const Matrix<T>&, const Matrix<T>&, const Matrix<T>&, \
                                                       const Matrix<T>&, const StaircaseOptions&);
HYPOCERT_FOR_EACH_SCALAR(HYPOCERT_EQUATION_TEMPLATES, extern)

}  // namespace hypocert
