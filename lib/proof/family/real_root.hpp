#pragma once

// Isolating and comparing real roots.

#include "hypocert/proof/family.hpp"
#include "proof/family/polynomial.hpp"
#include "proof/meter.hpp"

namespace hypocert::detail {

/// The only root of an irreducible polynomial in [lower, upper].
struct RealRoot {
  Polynomial minimal;
  Rational lower;
  Rational upper;

  void halve();
  /// The sign of a polynomial there.
  int sign_of(const Polynomial& p, const Meter& meter);
  AlgebraicNumber as_number();
};

/// The real roots of distinct irreducible polynomials, ascending, in intervals that do not meet.
std::vector<RealRoot> real_roots(const std::vector<Polynomial>& irreducible, const Meter& meter);

}  // namespace hypocert::detail
