#pragma once

// Rounding bounds to their safe side.

#include "hypocert/scalar/big_float.hpp"

namespace hypocert::detail {

/// The dyadic number with this many bits next to x, on the side asked for.
Rational shortened(const Rational& x, Rounding rounding, int bits = 64);

/// Bounds on the square root of x >= 0.
Rational root_above(const Rational& x, int bits = 64);
Rational root_below(const Rational& x, int bits = 64);

/// A bound as it is reported: x moved up or down by at least 10^-digits of itself, to a decimal of that many digits.
/// Text with more digits, rounded to nearest, gives that decimal. The margin leaves room for a checker's rounding.
BigFloat reported_bound(const Rational& x, Rounding rounding, int digits = 3);

}  // namespace hypocert::detail
