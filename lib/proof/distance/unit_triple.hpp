#pragma once

// The scaled data on which distances are measured, and the searches on it.

#include <functional>

#include "proof/distance/lower_bound.hpp"

namespace hypocert::detail {

/// The data with each matrix times a dyadic factor of at most 1 / (the norm that its distance is measured by), so
/// that a system within d of the data differs from these by at most d in each matrix. They are also made skew or
/// Hermitian, which brings them no further from any matrix that is. An E that is not data stays the identity.
struct UnitTriple {
  UnitTriple(const Given& given, int precision);

  UnitFactors factors;
  Ball E, J, R;
  int bits;
};

/// The factor of one matrix, within about `slack` of the best. A zero matrix cannot be perturbed, so it gets 1.
UnitFactor unit_factor(const ExactMatrix& matrix, double slack);

/// A floating-point guess at a degenerate system, in the units of a UnitTriple. The form has the degeneracy in its
/// exact entries, and P^H F P is near the data. Unless E is data, P is near the product of the reflections with these
/// vectors.
struct Attainer {
  Triple form;
  ExactMatrix P;
  std::vector<ExactMatrix> reflections{};
};

/// What one precision gives for one degeneracy. It refers to the Given and the UnitTriple.
struct Findings {
  /// At least one, the most preferred first.
  std::vector<Attainer> attainers{};
  std::function<LowerBound()> prove_lower{};
};

Findings find_undamped_mode(const Given& given, const UnitTriple& unit);
/// The mode of a state with neither mass nor damping.
Attainer find_fast_mode(const Given& given, const UnitTriple& unit);
/// A common null vector of E, J and R, or with `keep_J` of E and R alone, which DAE index 2 needs.
Findings find_null_vector(const Given& given, const UnitTriple& unit, bool keep_J);
/// Systems with an index above that of these stairs, for a definite E.
std::vector<Attainer> find_longer_chains(const Given& given, const UnitTriple& unit,
                                         const std::vector<Index>& block_sizes);

/// The check behind the first: whether the Hermitian part of `guess` shows |(J - s E) u|^2 + w |R u|^2 > w level^2 for
/// all imaginary s and unit u, where w is 1 + |s|^2 if E is data, and 1 otherwise.
bool excludes_mode(const UnitTriple& unit, bool has_E, const Rational& level, const Ball& guess);
/// The check behind a null vector: a bound below the root of the least eigenvalue of the weighted mean of `grams`, a
/// little under that of `estimate`. It is 0 if the estimate is too high.
LowerBound weighted_lower_bound(const std::vector<Ball>& grams, const std::vector<double>& weights,
                                const Rational& estimate, int bits);

}  // namespace hypocert::detail
