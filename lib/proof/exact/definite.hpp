#pragma once

// Proving Hermitian matrices definite or semi-definite.

#include <variant>

#include "proof/exact/cholesky_big.hpp"
#include "proof/exact/rank.hpp"

namespace hypocert::detail {

/// Proves a nonsingular Hermitian matrix positive definite, or finds a direction in which it is negative.
std::variant<DefiniteProof, NegativeDirection> decide_definite(const ExactMatrix& H, const Meter& meter);

/// The same for semi-definiteness and any Hermitian matrix. With rank r, independent columns I give a nonsingular
/// H[I, I] whose Schur complement is zero, so H is congruent to diag(H[I, I], 0).
std::variant<SemidefiniteProof, NegativeDirection> decide_semidefinite(const ExactMatrix& H, bool with_kernel,
                                                                       const Prover& prover);

/// The ascending index sets of the diagonal blocks into which a Hermitian matrix permutes.
std::vector<std::vector<Index>> connected_blocks(const ExactMatrix& H);

/// H itself if it is real, otherwise [Re H, -Im H; Im H, Re H], which has each eigenvalue of H twice.
ExactMatrix real_form(const ExactMatrix& H);

/// The matrix of the rows and columns with these ascending numbers.
ExactMatrix principal_submatrix(const ExactMatrix& matrix, std::span<const Index> indices);

}  // namespace hypocert::detail
