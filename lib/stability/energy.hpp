#pragma once

// The energy as the Lyapunov functional of a large sparse system.

#include "hypocert/stability/lyapunov.hpp"
#include "proof/exact/rank.hpp"
#include "stability/lyapunov_evidence.hpp"

namespace hypocert::detail {

/// Proves R - rate E semi-definite for a rate within 1% of the largest such, and records the result. Then V = x^H E x
/// has V' = -2 x^H R x <= -2 rate V, so the constant is 1. For J = 0 that largest rate is the true one. False unless
/// the structure in the evidence shows a large sparse R definite, or if double finds no rate.
bool prove_energy_rate(LyapunovResult& result, const Triple& triple, LyapunovEvidence evidence, const Prover& prover);

/// Whether X = E^-1, for which (E x)^H X (E x) is the energy, exists and is as sparse as E.
bool has_diagonal_inverse(const ExactMatrix& E);

}  // namespace hypocert::detail
