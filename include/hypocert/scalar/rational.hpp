#pragma once

// Integers and rationals, and their rounding to binary.

#include <boost/multiprecision/gmp.hpp>

#include "hypocert/scalar/multiprecision.hpp"

namespace hypocert {

using Integer = boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
using Rational = boost::multiprecision::number<boost::multiprecision::gmp_rational, boost::multiprecision::et_off>;

/// x * 2^exponent.
Rational times_power_of_two(const Rational& x, long exponent);

/// An e with 2^(e-1) < |x| < 2^(e+1), for x != 0.
long binary_exponent(const Rational& x);

enum class Rounding { nearest, down, up };

/// x rounded to a double. Past the range, the result is the infinity or the largest double that `rounding` asks for.
double to_double(const Rational& x, Rounding rounding = Rounding::nearest);

}  // namespace hypocert

// A full specialisation, so it wins over the partial one in boost/multiprecision/eigen.hpp if that is included too.
template <>
struct Eigen::NumTraits<hypocert::Rational> : hypocert::detail::EigenTraits<hypocert::Rational> {};
