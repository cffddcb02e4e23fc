#pragma once

// The scaled data on which distances are measured, and the searches on it.

#include "proof/bounds/spectral.hpp"
#include "proof/nearby/given.hpp"

namespace hypocert::detail {

/// The data with each matrix times a dyadic factor of at most 1 / (the norm that its distance is measured by), so
/// that a system within d of the data differs from these by at most d in each matrix. They are also made skew or
/// Hermitian, which brings them no further from any matrix that is. An E that is not data stays the identity.
struct UnitTriple {
  UnitTriple(const Given& given, int precision);

  Rational E_factor, J_factor, R_factor;
  Ball E, J, R;
  int bits;
};

/// A floating-point guess at a degenerate system, in the units of a UnitTriple and in coordinates turned by
/// Householder reflections with the given exact vectors. The form has the degeneracy in its exact entries.
struct Attainer {
  Triple form;
  std::vector<ExactMatrix> reflections;
};

/// What one precision gives for one degeneracy.
struct Findings {
  /// Proved.
  Rational lower = 0;
  /// The most preferred first.
  std::vector<Attainer> attainers{};
};

Findings find_undamped_mode(const Given& given, const UnitTriple& unit);
/// A common null vector of E, J and R, or with `keep_J` of E and R alone, which DAE index 2 needs.
Findings find_null_vector(const Given& given, const UnitTriple& unit, bool keep_J);
/// The check behind the first: whether the Hermitian part of `guess` shows |(J - s E) u|^2 + w |R u|^2 > w level^2 for
/// all imaginary s and unit u, where w is 1 + |s|^2 if E is data, and 1 otherwise.
bool excludes_mode(const UnitTriple& unit, bool has_E, const Rational& level, const Ball& guess);
/// The check behind the second: a bound below the root of the least eigenvalue of the weighted mean of `grams`, a
/// little under that of `estimate`. It is 0 if the estimate is too high.
Rational weighted_lower_bound(const std::vector<Ball>& grams, const std::vector<double>& weights,
                              const Rational& estimate, int bits);
/// Attainers only, for an ODE.
Findings find_longer_chain(const Given& given, const UnitTriple& unit, Index index);

}  // namespace hypocert::detail
