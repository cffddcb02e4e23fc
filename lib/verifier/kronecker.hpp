#pragma once

// Checking the Kronecker structure of a pencil, and its finite part.

#include "verifier/nullity.hpp"

namespace hypocert::verifier {

/// Each list ascends.
struct Kronecker {
  std::vector<long> right, left, infinite;
  long rank = 0;
  long finite = 0;
};

/// The structure of the image in a finite field, which the step's bounds on nullities show to be the true one.
Kronecker check_kronecker(const MatrixPencil& x, const Json& json);

/// The same without the left indices, which `finite` then includes.
Kronecker check_right_side(const MatrixPencil& x, const Json& json);

/// A square pencil with a nonsingular E and the `count` finite eigenvalues of x. The evidence needs the step
/// `finite_part` unless x is that pencil.
MatrixPencil check_finite_part(const MatrixPencil& x, long count, const Json& evidence);

}  // namespace hypocert::verifier
