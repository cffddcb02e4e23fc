#pragma once

// Dense matrices scaled to a moderate size, and their norms in a type that cannot overflow.

#include "hypocert/detail/svd.hpp"
#include "hypocert/scalar/convert.hpp"

namespace hypocert::detail {

template <class Real>
BigFloat to_big_float(const Real& x) {
  if constexpr (std::is_convertible_v<Real, BigFloat> && !std::is_same_v<Real, long double>) {
    return x;
  } else {
    return from_surd<BigFloat>(to_surd(x), 64);
  }
}

template <class Real>
Real from_big_float(const BigFloat& x) {
  if constexpr (std::is_same_v<Real, BigFloat> || std::is_same_v<Real, double>) {
    return static_cast<Real>(x);
  } else {
    return gather_bits<Real>(x);
  }
}

template <Scalar T>
Matrix<T> rescaled(const Matrix<T>& a, int exponent) {
  if constexpr (ExactScalar<T>) {
    return times(from_exact<T>(Surd(times_power_of_two(Rational(1), exponent))), a);
  } else {
    using std::ldexp;
    // Two steps, as 2^exponent itself may overflow.
    const T first(ldexp(RealOf<T>(1), exponent / 2));
    const T second(ldexp(RealOf<T>(1), exponent - exponent / 2));
    return tabulate<T>(a.rows(), a.cols(), [&](Index i, Index j) -> T { return a(i, j) * first * second; });
  }
}

/// A matrix as 2^exponent times one of moderate size, so that no square overflows. Exact matrices stay as they are.
template <Scalar T>
struct Normalised {
  using Real = RealOf<T>;

  Normalised(const Matrix<T>& a, int bits) : matrix(a) {
    if constexpr (FloatingScalar<T>) {
      using std::frexp;
      frexp(largest_entry(a), &exponent);
      matrix = rescaled(a, -exponent);
      // Gives the constants among BigFloat entries the working precision.
      if constexpr (std::is_same_v<Real, BigFloat>) matrix = times(from_exact<T>(1, bits), matrix);
      norm = estimate_norm(matrix);
    }
  }

  Matrix<T> restored() const { return exponent == 0 ? matrix : rescaled(matrix, exponent); }

  /// The matrix divided by its norm.
  Matrix<T> unit() const { return norm == Real(0) ? matrix : times(T(Real(1) / norm), matrix); }

  /// The norm of the matrix as given.
  BigFloat full_norm() const { return ldexp(to_big_float(norm), exponent); }

  /// Makes decisions relative to a norm of at least this much.
  void raise_norm(const BigFloat& floor) {
    if constexpr (FloatingScalar<T>) norm = std::max(norm, from_big_float<Real>(ldexp(floor, -exponent)));
  }

  Matrix<T> matrix;
  int exponent = 0;
  Real norm = Real(1);
};

}  // namespace hypocert::detail
