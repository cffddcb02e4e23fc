#pragma once

// Checking the factors of a characteristic polynomial in many finite fields.

#include "verifier/nullity.hpp"

namespace hypocert::verifier {

struct Factor {
  /// One row, from the constant term up to a leading 1.
  Matrix coefficients;
  long multiplicity;
};

/// Shows that the powers of the factors multiply to det(sI - E^-1 A). With denominators cleared, a coefficient of the
/// difference is an algebraic integer. Its norm is a multiple of each prime, and smaller than their product.
void check_characteristic(const MatrixPencil& x, const std::vector<Factor>& factors, const Json& fields);

}  // namespace hypocert::verifier
