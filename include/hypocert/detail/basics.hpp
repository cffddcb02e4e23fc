#pragma once

// Dense primitives over any scalar. Eigen's decompositions need one epsilon for a type, which exact scalars and
// BigFloat do not have, so the generic ones are written here; double goes to BLAS and LAPACK through overloads.

#include <type_traits>

#include "hypocert/detail/checkpoint.hpp"
#include "hypocert/scalar/convert.hpp"

namespace hypocert::detail {

template <class T>
inline constexpr bool has_lapack = std::is_same_v<T, double> || std::is_same_v<T, std::complex<double>>;

template <class T>
T conjugate(const T& x) {
  if constexpr (is_complex<T>) {
    return T(x.real(), -x.imag());
  } else {
    return x;
  }
}

template <class T>
RealOf<T> real_part(const T& x) {
  if constexpr (is_complex<T>) {
    return x.real();
  } else {
    return x;
  }
}

template <class T>
RealOf<T> squared_size(const T& x) {
  if constexpr (is_complex<T>) {
    return x.real() * x.real() + x.imag() * x.imag();
  } else {
    return x * x;
  }
}

/// max(|Re x|, |Im x|), which needs no root and cannot overflow.
template <class T>
RealOf<T> rough_size(const T& x) {
  using std::abs;
  if constexpr (is_complex<T>) {
    return std::max<RealOf<T>>(abs(x.real()), abs(x.imag()));
  } else {
    return abs(x);
  }
}

template <class T>
RealOf<T> largest_entry(const Matrix<T>& a) {
  RealOf<T> largest(0);
  for (Index k = 0; k < a.size(); ++k) largest = std::max(largest, rough_size(a(k)));
  return largest;
}

template <FloatingScalar T>
RealOf<T> frobenius_norm(const Matrix<T>& a) {
  using std::sqrt;
  RealOf<T> sum(0);
  for (Index k = 0; k < a.size(); ++k) sum += squared_size(a(k));
  return sqrt(sum);
}

/// The spacing of the numbers just above 1 at this precision.
template <class Real>
Real epsilon(int bits) {
  using std::ldexp;
  return ldexp(from_surd<Real>(1, bits), 1 - bits);
}

template <class T>
Matrix<T> zeros(Index rows, Index cols) {
  return Matrix<T>::Constant(rows, cols, T(0));
}

template <class T>
Matrix<T> identity(Index n) {
  Matrix<T> result = zeros<T>(n, n);
  for (Index i = 0; i < n; ++i) result(i, i) = T(1);
  return result;
}

/// The matrix with entries f(i, j). Plain loops keep the instantiations for many scalars cheap to compile.
template <class T, class Entry>
Matrix<T> tabulate(Index rows, Index cols, const Entry& f) {
  static_assert(!BoostExpression<decltype(f(rows, cols))>, "the entry could outlive its operands: return a T");
  Matrix<T> result(rows, cols);
  for (Index j = 0; j < cols; ++j) {
    if (!has_lapack<T> || j % 256 == 255) checkpoint();
    for (Index i = 0; i < rows; ++i) result(i, j) = f(i, j);
  }
  return result;
}

template <class T>
Matrix<T> part(const Matrix<T>& a, Index row, Index col, Index rows, Index cols) {
  return tabulate<T>(rows, cols, [&](Index i, Index j) { return a(row + i, col + j); });
}

template <class T>
void put(Matrix<T>& a, Index row, Index col, const Matrix<T>& block) {
  for (Index j = 0; j < block.cols(); ++j) {
    for (Index i = 0; i < block.rows(); ++i) a(row + i, col + j) = block(i, j);
  }
}

template <class T>
Matrix<T> adjoint(const Matrix<T>& a) {
  return tabulate<T>(a.cols(), a.rows(), [&](Index i, Index j) { return conjugate(a(j, i)); });
}

template <class T>
Matrix<T> times(const std::type_identity_t<T>& factor, const Matrix<T>& a) {
  return tabulate<T>(a.rows(), a.cols(), [&](Index i, Index j) -> T { return factor * a(i, j); });
}

/// a + factor * b.
template <class T>
Matrix<T> plus(const Matrix<T>& a, const Matrix<T>& b, const std::type_identity_t<T>& factor = T(1)) {
  return tabulate<T>(a.rows(), a.cols(), [&](Index i, Index j) -> T { return a(i, j) + factor * b(i, j); });
}

template <class T>
Matrix<T> minus(const Matrix<T>& a, const Matrix<T>& b) {
  return plus(a, b, T(-1));
}

/// (a + sign * a^H) / 2: the Hermitian part for sign 1, the skew-Hermitian part for -1. The result has that
/// symmetry exactly.
template <class T>
Matrix<T> symmetrised(const Matrix<T>& a, int sign) {
  const T half = T(1) / T(2);
  const T other = T(sign) * half;
  return tabulate<T>(a.rows(), a.cols(),
                     [&](Index i, Index j) -> T { return half * a(i, j) + other * conjugate(a(j, i)); });
}

template <class T>
Matrix<T> side_by_side(const Matrix<T>& a, const Matrix<T>& b) {
  const auto entry = [&](Index i, Index j) { return j < a.cols() ? a(i, j) : b(i, j - a.cols()); };
  return tabulate<T>(a.rows(), a.cols() + b.cols(), entry);
}

template <class T>
Matrix<ComplexOf<RealOf<T>>> complexified(const Matrix<T>& a) {
  using C = ComplexOf<RealOf<T>>;
  return tabulate<C>(a.rows(), a.cols(), [&](Index i, Index j) { return C(a(i, j)); });
}

/// The entries in another scalar type; see from_exact.
template <class To, class From>
Matrix<To> converted(const Matrix<From>& a, int bits) {
  return tabulate<To>(a.rows(), a.cols(), [&](Index i, Index j) { return from_exact<To>(to_exact(a(i, j)), bits); });
}

}  // namespace hypocert::detail

/// Applies a macro to each scalar type for which the library holds compiled algorithms.
#define HYPOCERT_FOR_EACH_SCALAR(MACRO, PREFIX)        \
  MACRO(PREFIX, double)                                \
  MACRO(PREFIX, std::complex<double>)                  \
  MACRO(PREFIX, hypocert::BigFloat)                    \
  MACRO(PREFIX, hypocert::Complex<hypocert::BigFloat>) \
  MACRO(PREFIX, hypocert::Rational)                    \
  MACRO(PREFIX, hypocert::GaussianRational)            \
  MACRO(PREFIX, hypocert::Exact)
