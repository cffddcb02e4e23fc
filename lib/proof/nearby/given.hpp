#pragma once

// The data from which distances are measured.

#include <vector>

#include "hypocert/system/system.hpp"

namespace hypocert::detail {

/// A system as a triple, and which of its matrices distances are measured on.
struct Given {
  explicit Given(const System& input);

  Index size() const { return triple.J.rows(); }
  bool is_real() const { return triple.E.is_real() && triple.J.is_real() && triple.R.is_real(); }
  /// J and R, or A = J - R; then E, if `with_E`.
  std::vector<ExactMatrix> measured(const Triple& other, bool with_E) const;
  /// A triple in the form of the input.
  System like_input(const Triple& other) const;

  System system;
  Triple triple;
  bool as_A;
  /// Whether E is among the data, and so may be perturbed.
  bool has_E;
  /// Whether E is the identity.
  bool ode;
};

/// P^H X P for each matrix.
Triple congruent_triple(const Triple& x, const ExactMatrix& P);

/// The e for which the largest entry is near 2^e; 0 for a zero matrix.
long largest_exponent(const ExactMatrix& matrix);
/// The same if the matrix would leave the range of a double's squares; else 0.
long extreme_exponent(const ExactMatrix& matrix);
ExactMatrix shifted(const ExactMatrix& matrix, long exponent);

}  // namespace hypocert::detail
