#pragma once

// The complex Schur form for any floating scalar.

#include "hypocert/detail/svd.hpp"

namespace hypocert::detail {

/// a = Q T Q^H with a unitary Q and an upper triangular T.
template <class C>
struct Schur {
  Matrix<C> Q;
  Matrix<C> T;
};

Schur<std::complex<double>> lapack_schur(Matrix<std::complex<double>> a);

/// The shifted QR iteration with plane rotations, for a complex floating type.
template <FloatingScalar C>
class SchurIteration {
 public:
  using Real = RealOf<C>;

  explicit SchurIteration(const Matrix<C>& a) : form{identity<C>(a.rows()), a} {
    Matrix<C>& T = form.T;
    const Index n = T.rows();
    for (Index j = 0; j < n; ++j) {
      for (Index i = n - 1; i > j + 1; --i) annihilate(i, j);
    }
    const int bits = precision_of(a);
    const Real small = epsilon<Real>(bits) * frobenius_norm(a);
    for (Index last = n - 1, tries = 0; last > 0; ++tries) {
      Index first = last;
      while (first > 0 && rough_size(T(first, first - 1)) > small) --first;
      if (first > 0) T(first, first - 1) = C(0);
      if (first == last) {
        --last;
        tries = -1;
        continue;
      }
      // A defective eigenvalue gains only a fixed number of bits a sweep.
      if (tries > 100 + 10 * bits) throw InputError("the QR iteration does not converge at this precision");
      const C shift = tries % 10 == 9 ? T(last, last) + C(rough_size(T(last, last - 1))) : wilkinson_shift(last);
      rotate(first + 1, T(first, first) - shift, T(first + 1, first));
      for (Index i = first + 2; i <= last; ++i) annihilate(i, i - 2);
    }
  }

  Schur<C> form;

 private:
  static C complex_root(const C& z) {
    using std::abs, std::sqrt;
    const Real w = sqrt((sqrt(squared_size(z)) + abs(z.real())) / Real(2));
    if (w == Real(0)) return C(0);
    const Real other = z.imag() / (w + w);
    return z.real() >= Real(0) ? C(w, other) : C(other, w);
  }

  /// The eigenvalue of the trailing 2 x 2 block that is nearer to its last entry.
  C wilkinson_shift(Index last) const {
    const Matrix<C>& T = form.T;
    const C half = (T(last - 1, last - 1) - T(last, last)) / C(2);
    const C root = complex_root(half * half + T(last - 1, last) * T(last, last - 1));
    return T(last, last) + (squared_size(C(half + root)) < squared_size(C(half - root)) ? half + root : half - root);
  }

  /// The similarity on coordinates i - 1 and i whose left factor takes (x, y) to (*, 0).
  void rotate(Index i, C x, C y) {
    using std::sqrt;
    const Real head = sqrt(squared_size(x));
    const Real length = sqrt(squared_size(x) + squared_size(y));
    if (y == C(0) || length == Real(0)) return;
    const C c(head / length);
    const C s = -conjugate(y) * (head == Real(0) ? C(1) : x / C(head)) / C(length);
    Matrix<C>& T = form.T;
    for (Index j = 0; j < T.cols(); ++j) {
      const C upper = T(i - 1, j);
      T(i - 1, j) = c * upper - s * T(i, j);
      T(i, j) = conjugate(s) * upper + c * T(i, j);
    }
    rotate_columns(T, i - 1, i, c, s);
    rotate_columns(form.Q, i - 1, i, c, s);
  }

  void annihilate(Index i, Index j) {
    rotate(i, form.T(i - 1, j), form.T(i, j));
    form.T(i, j) = C(0);
  }
};

/// The complex Schur form of a real or complex matrix with entries of moderate size.
template <FloatingScalar T>
Schur<ComplexOf<RealOf<T>>> schur(const Matrix<T>& a) {
  if constexpr (has_lapack<T>) {
    return lapack_schur(complexified(a));
  } else {
    return SchurIteration<ComplexOf<RealOf<T>>>(complexified(a)).form;
  }
}

}  // namespace hypocert::detail
