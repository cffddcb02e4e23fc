#pragma once

// Checking that a Hermitian matrix is positive definite, as a whole or block by block.

#include "verifier/read.hpp"

namespace hypocert::verifier {

/// H, or [Re H, -Im H; Im H, Re H] if it is complex, which has the same eigenvalues.
Matrix real_form(const Matrix& H);

/// Shows a Hermitian H definite, by a given factor or by one that is computed in a given order.
void check_definite(const Matrix& H, const Json& json);

/// Shows H Hermitian, and definite without the rows and columns `leads`. Returns the other rows.
std::vector<long> check_blocks(const Matrix& H, const std::vector<long>& leads, const Json& blocks);

}  // namespace hypocert::verifier
