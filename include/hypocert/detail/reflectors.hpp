#pragma once

// Householder reflectors and the QR decomposition.

#include "hypocert/detail/product.hpp"

namespace hypocert::detail {

/// The unitary Q = I - V S V^H, a product of Householder reflectors, with Q^H a = [R; 0] for the factored a.
template <class T>
struct Reflectors {
  Matrix<T> V;
  Matrix<T> S;
  Matrix<T> R;

  /// Replaces `count` columns of x from `col` on, in the rows from `row` on that Q spans, by Q^H (or Q) times them.
  void apply_left(Matrix<T>& x, Index row, Index col, Index count, bool conjugated = true) const {
    const Matrix<T> inner = product(H(V), Operand(x, row, col, V.rows(), count));
    multiply_add(x, row, col, -1, V, product(conjugated ? H(S) : Operand(S), inner));
  }

  /// Replaces `count` rows of x from `row` on, in the columns from `col` on that Q spans, by them times Q.
  void apply_right(Matrix<T>& x, Index row, Index col, Index count) const {
    multiply_add(x, row, col, -1, product(product(Operand(x, row, col, count, V.rows()), V), S), H(V));
  }

  /// Replaces x = sign x^H by Q^H x Q, within its rows and columns from `from` to before `to`; Q spans those from
  /// `first` on. With Y = x V S, less half of V S^H V^H Y, that is x - Y V^H - sign V Y^H: three products, not four.
  void apply_both(Matrix<T>& x, Index first, Index from, Index to, int sign) const {
    const Index size = to - from;
    const Index k = V.cols();
    Matrix<T> Y = product(Operand(x, from, first, size, V.rows()), product(V, S));
    const Matrix<T> inner = product(H(S), product(H(V), Operand(Y, first - from, 0, V.rows(), k)));
    multiply_add(Y, first - from, 0, -1, V, times(T(1) / T(2), inner));
    if (!has_lapack<T> || k > 16 || 2 * V.rows() < size) {
      multiply_add(x, from, first, -1, Y, H(V));
      multiply_add(x, first, from, -sign, V, H(Y));
      return;
    }
    // Thin factors are bound by memory, so x is passed over once.
    Matrix<T> padded = zeros<T>(size, k);
    put(padded, first - from, 0, V);
    multiply_add(x, from, from, -1, side_by_side(Y, padded), H(side_by_side(padded, times(T(sign), Y))));
  }

  /// Q [top; 0].
  Matrix<T> expand(const Matrix<T>& top) const {
    Matrix<T> x = zeros<T>(V.rows(), top.cols());
    put(x, 0, 0, top);
    apply_left(x, 0, 0, x.cols(), false);
    return x;
  }
};

Reflectors<double> lapack_qr(Matrix<double> a);
Reflectors<std::complex<double>> lapack_qr(Matrix<std::complex<double>> a);

/// Householder QR, one column at a time.
template <FloatingScalar T>
class HouseholderSteps {
 public:
  using Real = RealOf<T>;

  explicit HouseholderSteps(Matrix<T> a)
      : work(std::move(a)),
        V_(zeros<T>(work.rows(), std::min(work.rows(), work.cols()))),
        S_(zeros<T>(V_.cols(), V_.cols())) {}

  /// Zeroes column `done` of `work` below the diagonal.
  void step() {
    using std::sqrt;
    const Index k = done++;
    Matrix<T> v = part(work, k, k, work.rows() - k, 1);
    const Real length = frobenius_norm(v);
    if (length == Real(0)) return;
    const Real head = sqrt(squared_size(v(0)));
    const T shift = head == Real(0) ? T(length) : v(0) * T(length / head);
    v(0) += shift;
    const T tau(Real(1) / (length * (length + head)));
    const Operand<T> rest(work, k, k + 1, v.rows(), work.cols() - k - 1);
    multiply_add(work, k, k + 1, -1, v, times(tau, product(H(v), rest)));
    put(work, k, k, zeros<T>(v.rows(), 1));
    work(k, k) = -shift;
    const Matrix<T> overlaps = product(Operand(V_, k, 0, v.rows(), k).H(), v);
    multiply_add(S_, 0, k, -1, part(S_, 0, 0, k, k), times(tau, overlaps));
    S_(k, k) = tau;
    put(V_, k, k, v);
  }

  Reflectors<T> result() const {
    return {part(V_, 0, 0, V_.rows(), done), part(S_, 0, 0, done, done), part(work, 0, 0, done, work.cols())};
  }

  Matrix<T> work;
  Index done = 0;

 private:
  Matrix<T> V_;
  Matrix<T> S_;
};

/// The QR factorisation of a matrix with at least as many rows as columns, and entries of moderate size.
template <FloatingScalar T>
Reflectors<T> qr(const Matrix<T>& a) {
  if constexpr (has_lapack<T>) {
    if (a.cols() > 1) return lapack_qr(a);
  }
  HouseholderSteps<T> steps(a);
  while (steps.done < a.cols()) steps.step();
  return steps.result();
}

/// Orthonormal columns that span the orthogonal complement of some independent ones.
template <FloatingScalar T>
Matrix<T> complement(const Matrix<T>& basis) {
  const Index n = basis.rows();
  return qr(basis).expand(part(identity<T>(n), 0, basis.cols(), n, n - basis.cols()));
}

}  // namespace hypocert::detail
