#pragma once

// Definiteness by a sparse Cholesky factorisation that needs no residual, and a guess at a least eigenvalue.

#include <optional>

#include "proof/exact/evidence.hpp"
#include "proof/meter.hpp"

namespace hypocert::detail {

/// Proves a Hermitian matrix positive definite, unless it is not, or too near to singular for double.
///
/// For its scaled real form T and a shift c, the factor has T - c I = L L^T + Z with |Z| <= c / 2 by an a priori bound,
/// so T >= c / 2. That also leaves room for the rounding of a checker who repeats the factorisation in 60 bits.
std::optional<DefiniteProof> sparse_cholesky_proof(const ExactMatrix& H, const Meter& meter);

/// Computed, not proved: the least x^H R x / x^H E x lies between the two, and they are within 0.5% of each other.
struct QuotientGuess {
  Rational lower;
  Rational upper;
};

/// For a definite R and a semi-definite E that is not zero. Empty if double does not suffice.
std::optional<QuotientGuess> guess_least_quotient(const ExactMatrix& R, const ExactMatrix& E, const Meter& meter);

}  // namespace hypocert::detail
