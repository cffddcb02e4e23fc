#pragma once

// Definiteness by a sparse Cholesky factorisation in integers.

#include "verifier/matrix.hpp"

namespace hypocert::verifier {

/// Refutes unless the real symmetric T has a Cholesky factor in multiples of 2^-60 after a small shift. That makes it
/// definite: the residual of each entry is a remainder of a division, and the shift of a row exceeds their sum.
void require_integer_cholesky(const Matrix& T);

}  // namespace hypocert::verifier
