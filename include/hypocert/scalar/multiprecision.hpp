#pragma once

// What lets the types of Boost.Multiprecision serve as scalars. It includes none of their backends.

#include <mpfr.h>

#include <boost/multiprecision/number.hpp>
#include <boost/version.hpp>

#include "hypocert/scalar/traits.hpp"

#if BOOST_VERSION < 108300
#include <boost/multiprecision/traits/is_byte_container.hpp>

// Older versions of cpp_int take whatever names a const_iterator for a container, and do not compile if that is void,
// as it is for an Eigen matrix.
namespace boost::multiprecision::detail {
template <class C>
requires std::is_void_v<typename C::const_iterator>
struct is_byte_container<C> : std::false_type {
};
}  // namespace boost::multiprecision::detail
#endif

namespace hypocert {
namespace detail {

/// An expression template, which refers to its operands and must not outlive them.
template <class T>
concept BoostExpression = boost::multiprecision::is_number_expression<T>::value;

/// mpfr_float, or one of its kind with a fixed precision.
template <class T>
concept BoostMpfr = boost::multiprecision::is_number<T>::value && requires(const T x) {
  { x.backend().data() } -> std::convertible_to<mpfr_srcptr>;
};

/// Whether x has more significant bits than a new number of its type can hold. Boost would round it to that default
/// precision in some operations and not in others.
template <class T>
bool exceeds_default_precision(const T& x) {
  if constexpr (is_complex<T>) {
    return exceeds_default_precision(x.real()) || exceeds_default_precision(x.imag());
  } else if constexpr (BoostMpfr<T>) {
    return mpfr_min_prec(x.backend().data()) > RealTraits<T>::precision(T(1));
  } else {
    return false;
  }
}

}  // namespace detail

// The std::numeric_limits of mpfr_float do not know its precision.
template <detail::BoostMpfr Real>
struct RealTraits<Real> {
  static constexpr bool exact = false;
  static int precision(const Real& x) { return static_cast<int>(mpfr_get_prec(x.backend().data())); }
};

}  // namespace hypocert
