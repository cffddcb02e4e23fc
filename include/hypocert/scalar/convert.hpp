#pragma once

// Exact conversions between the scalar types.

#include <algorithm>
#include <cmath>

#include "hypocert/error.hpp"
#include "hypocert/scalar/big_float.hpp"
#include "hypocert/scalar/surd.hpp"

namespace hypocert {
namespace detail {

/// False for an infinity or NaN of any floating type, which alone do not vanish when multiplied by 0.
template <class T>
bool is_finite(const T& x) {
  return x * T(0) == T(0);
}

/// The exact value of a binary floating type, 24 bits at a time. Every step is exact in that type.
template <class Real>
Surd peel_bits(const Real& x) {
  using std::frexp, std::ldexp;
  if (!is_finite(x)) throw InputError("the value is not finite");
  int exponent = 0;
  Real rest = frexp(x, &exponent);
  Rational significand = 0;
  for (; !(rest == Real(0)); exponent -= 24) {
    rest = ldexp(rest, 24);
    const double digit = std::trunc(static_cast<double>(rest));
    rest = rest - Real(digit);
    significand = significand * (1 << 24) + static_cast<long>(digit);
  }
  return times_power_of_two(significand, exponent);
}

/// Any binary floating type from an MPFR number of that type's precision, 24 bits at a time.
template <class Real>
Real gather_bits(const BigFloat& x) {
  using std::ldexp;
  int exponent = 0;
  BigFloat rest = frexp(x, &exponent);
  Real sum(0);
  for (int shift = -24; rest != 0; shift -= 24) {
    rest = ldexp(rest, 24);
    const double digit = std::trunc(static_cast<double>(rest));
    rest -= digit;
    sum = sum + ldexp(Real(digit), shift);
  }
  return ldexp(sum, exponent);
}

template <class Real>
Surd to_surd(const Real& x) {
  if constexpr (std::is_same_v<Real, BigFloat>) {
    return x.to_rational();
  } else if constexpr (std::is_same_v<Real, Surd> || std::is_integral_v<Real>) {
    return x;
  } else if constexpr (std::is_same_v<Real, double> || std::is_same_v<Real, float>) {
    return static_cast<double>(x);
  } else if constexpr (BoostMpfr<Real>) {
    return exact_value(x.backend().data());
  } else if constexpr (RealTraits<Real>::exact) {
    return Rational(x);
  } else {
    static_assert(std::numeric_limits<Real>::radix == 2, "only binary floating types convert exactly");
    return peel_bits(x);
  }
}

template <class Real>
Real from_surd(const Surd& x, int bits) {
  if constexpr (std::is_same_v<Real, Surd>) {
    return x;
  } else if constexpr (RealTraits<Real>::exact) {
    if (!x.is_rational()) throw InputError("a square root does not fit a rational scalar");
    return Real(x.as_rational());
  } else if constexpr (std::is_same_v<Real, double>) {
    return x.is_double() ? x.as_double() : to_double(x.approximate(128));
  } else if constexpr (std::is_same_v<Real, BigFloat>) {
    return BigFloat(x.approximate(bits + 64), bits);
  } else {
    return gather_bits<Real>(from_surd<BigFloat>(x, RealTraits<Real>::precision(Real(1))));
  }
}

}  // namespace detail

/// The exact value of a scalar of any supported type. Throws InputError for an infinity or NaN.
template <class T>
Exact to_exact(const T& x) {
  if constexpr (is_complex<T>) {
    return {detail::to_surd<RealOf<T>>(x.real()), detail::to_surd<RealOf<T>>(x.imag())};
  } else {
    return detail::to_surd(x);
  }
}

/// z in the type T: exactly for exact types, rounded for floating ones. `bits` is the precision for BigFloat and
/// is not read otherwise. Throws InputError if T has no imaginary part, or no square root, that z needs.
template <Scalar T>
T from_exact(const Exact& z, int bits = 0) {
  if constexpr (is_complex<T>) {
    return T(detail::from_surd<RealOf<T>>(z.real(), bits), detail::from_surd<RealOf<T>>(z.imag(), bits));
  } else {
    if (!z.imag().is_zero()) throw InputError("a complex entry does not fit a real scalar");
    return detail::from_surd<T>(z.real(), bits);
  }
}

/// The precision in bits at which arithmetic on the entries of a floating matrix runs; `fallback` if they are
/// all BigFloat constants.
template <FloatingScalar T>
int precision_of(const Matrix<T>& matrix, int fallback = 64) {
  using Traits = RealTraits<RealOf<T>>;
  int bits = Traits::precision(RealOf<T>(1));
  if (bits > 0) return bits;
  for (const T& x : matrix.reshaped()) {
    bits = std::max({bits, Traits::precision(Eigen::numext::real(x)), Traits::precision(Eigen::numext::imag(x))});
  }
  return bits > 0 ? bits : fallback;
}

}  // namespace hypocert
