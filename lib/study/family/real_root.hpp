#pragma once

#include "hypocert/study/family_study.hpp"
#include "proof/meter.hpp"
#include "study/family/polynomial.hpp"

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
