#pragma once

// Checking the rank of a semi-definite matrix without its kernel, by lifting modulo the powers of a prime.

#include "verifier/read.hpp"

namespace hypocert::verifier {

/// Shows a matrix without roots Hermitian and semi-definite, and returns its ascending pivots, as many as its rank.
///
/// The principal submatrix on the pivots is definite, which bounds the rank from below. The other columns are
/// combinations of the pivot columns modulo a power of the prime that exceeds Hadamard's bound, so the larger minors
/// are zero, and so is the Schur complement.
std::vector<long> check_lifted_semidefinite(const Matrix& H, const Json& evidence);

}  // namespace hypocert::verifier
