#pragma once

// Linear systems, inverses and echelon forms.

#include <optional>
#include <vector>

#include "hypocert/detail/product.hpp"

namespace hypocert::detail {

/// Overwrites b with a^-1 b; false if a pivot is zero.
bool lapack_solve(Matrix<double> a, Matrix<double>& b);
bool lapack_solve(Matrix<std::complex<double>> a, Matrix<std::complex<double>>& b);
/// Overwrites h with the inverse of its lower Cholesky factor; false if h is not positive definite.
bool lapack_inverse_cholesky(Matrix<double>& h);
bool lapack_inverse_cholesky(Matrix<std::complex<double>>& h);

/// The reduced row echelon form, over the first `cols` columns, by Gauss-Jordan elimination.
template <Scalar T>
struct RowEchelon {
  RowEchelon(Matrix<T> a, Index cols) : rows(std::move(a)) {
    for (Index col = 0; col < cols && std::ssize(pivots) < rows.rows(); ++col) eliminate(col);
  }

  Matrix<T> rows;
  std::vector<Index> pivots;
  /// The determinant, if the columns are square and all of them are pivots.
  T pivot_product = T(1);

 private:
  void eliminate(Index col) {
    const Index top = std::ssize(pivots);
    Index best = top;
    for (Index i = top + 1; i < rows.rows(); ++i) {
      if (ExactScalar<T> ? rows(best, col) == T(0) : rough_size(rows(best, col)) < rough_size(rows(i, col))) best = i;
    }
    const T pivot = rows(best, col);
    if (pivot == T(0)) return;
    pivot_product *= best == top ? pivot : -pivot;
    for (Index j = col; j < rows.cols(); ++j) {
      std::swap(rows(top, j), rows(best, j));
      rows(top, j) /= pivot;
    }
    Matrix<T> factors = part(rows, 0, col, rows.rows(), 1);
    factors(top) = T(0);
    multiply_add(rows, 0, col, -1, factors, part(rows, top, col, 1, rows.cols() - col));
    pivots.push_back(col);
  }
};

/// a^-1 b. Throws InputError if a is singular in the arithmetic of T.
template <Scalar T>
Matrix<T> solve(const Matrix<T>& a, Matrix<T> b) {
  if (b.size() == 0) return b;
  if constexpr (has_lapack<T>) {
    if (lapack_solve(a, b)) return b;
  } else {
    const RowEchelon<T> echelon(side_by_side(a, b), a.cols());
    if (std::ssize(echelon.pivots) == a.cols()) return part(echelon.rows, 0, a.cols(), a.cols(), b.cols());
  }
  throw InputError("a block that the rank decisions kept is singular at this precision; raise the tolerance");
}

template <Scalar T>
Matrix<T> inverse(const Matrix<T>& a) {
  return solve(a, identity<T>(a.rows()));
}

template <ExactScalar T>
T determinant(const Matrix<T>& a) {
  const RowEchelon<T> echelon(a, a.cols());
  return std::ssize(echelon.pivots) == a.cols() ? echelon.pivot_product : T(0);
}

/// Columns that span the kernel.
template <ExactScalar T>
Matrix<T> kernel(const Matrix<T>& a) {
  const RowEchelon<T> echelon(a, a.cols());
  const std::vector<Index>& pivots = echelon.pivots;
  Matrix<T> basis = zeros<T>(a.cols(), a.cols() - std::ssize(pivots));
  for (Index col = 0, found = 0; col < a.cols(); ++col) {
    if (std::ranges::binary_search(pivots, col)) continue;
    basis(col, found) = T(1);
    for (Index i = 0; i < std::ssize(pivots); ++i) basis(pivots[i], found) = -echelon.rows(i, col);
    ++found;
  }
  return basis;
}

/// W h W^H = diag(weights), with W lower triangular. The weights are 1 for a floating scalar.
template <class T>
struct Diagonalisation {
  Matrix<T> W;
  Vector<RealOf<T>> weights;
};

/// Diagonalises a Hermitian matrix by elimination; empty if it is not positive definite in the arithmetic of T.
template <Scalar T>
std::optional<Diagonalisation<T>> diagonalise(Matrix<T> h) {
  using Real = RealOf<T>;
  const Index n = h.rows();
  Diagonalisation<T> result{identity<T>(n), Vector<Real>::Constant(n, Real(1))};
  if constexpr (has_lapack<T>) {
    if (n > 0 && !lapack_inverse_cholesky(h)) return std::nullopt;
    result.W = std::move(h);
  } else {
    for (Index k = 0; k < n; ++k) {
      const Real pivot = real_part(h(k, k));
      if (!(pivot > Real(0))) return std::nullopt;
      const Matrix<T> factors = times(T(Real(1) / pivot), part(h, k + 1, k, n - k - 1, 1));
      multiply_add(h, k + 1, k + 1, -1, factors, part(h, k, k + 1, 1, n - k - 1));
      const Matrix<T> row = part(result.W, k, 0, 1, k + 1);
      multiply_add(result.W, k + 1, 0, -1, factors, row);
      if constexpr (ExactScalar<T>) {
        result.weights(k) = pivot;
      } else {
        using std::sqrt;
        put(result.W, k, 0, times(T(Real(1) / sqrt(pivot)), row));
      }
    }
  }
  return result;
}

}  // namespace hypocert::detail
