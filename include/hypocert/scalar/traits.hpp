#pragma once

// What the algorithms need to know of a scalar type.

#include <Eigen/Core>
#include <complex>
#include <concepts>
#include <limits>

namespace hypocert {

using Index = Eigen::Index;

template <class T>
using Matrix = Eigen::Matrix<T, Eigen::Dynamic, Eigen::Dynamic>;
template <class T>
using Vector = Eigen::Matrix<T, Eigen::Dynamic, 1>;

/// The type of the real part of T.
template <class T>
using RealOf = typename Eigen::NumTraits<T>::Real;

template <class T>
inline constexpr bool is_complex = Eigen::NumTraits<T>::IsComplex;

/// What the algorithms need to know of a real scalar type. The default reads std::numeric_limits, which serves
/// the built-in types and Boost's fixed-precision floats; specialise it for any other type.
template <class Real>
struct RealTraits {
  /// Whether + - * / never round.
  static constexpr bool exact = std::numeric_limits<Real>::is_exact;
  /// The bits of the significand of x. Floating types only.
  static int precision(const Real& /*x*/) { return std::numeric_limits<Real>::digits; }
};

/// A real or complex field that Eigen can hold.
template <class T>
concept Scalar = !std::integral<T> && requires(const T a, const T b) {
  T(0);
  { a + b } -> std::convertible_to<T>;
  { a - b } -> std::convertible_to<T>;
  { a* b } -> std::convertible_to<T>;
  { a / b } -> std::convertible_to<T>;
  { a == b } -> std::convertible_to<bool>;
};

/// A scalar that never rounds, so that a test for zero is a fact.
template <class T>
concept ExactScalar = Scalar<T> && RealTraits<RealOf<T>>::exact;

/// A scalar that rounds. Its real type has sqrt, abs, ldexp and frexp, found by argument-dependent lookup.
template <class T>
concept FloatingScalar = Scalar<T> && !RealTraits<RealOf<T>>::exact;

namespace detail {

/// The part of Eigen::NumTraits that the project's scalar types share.
template <class T, class RealType = T>
struct EigenTraits {
  using Real = RealType;
  using NonInteger = T;
  using Literal = T;
  using Nested = T;
  enum {
    IsComplex = !std::is_same_v<T, RealType>,
    IsInteger = 0,
    IsSigned = 1,
    RequireInitialization = 1,
    ReadCost = Eigen::HugeCost,
    AddCost = Eigen::HugeCost,
    MulCost = Eigen::HugeCost
  };
  // No one epsilon fits these types: they are exact, or each value carries its own precision.
  static Real epsilon() { return Real(0); }
  static Real dummy_precision() { return Real(0); }
  static int digits10() { return 0; }
};

}  // namespace detail
}  // namespace hypocert
