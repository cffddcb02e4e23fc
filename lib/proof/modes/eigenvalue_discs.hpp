#pragma once

// Enclosing all eigenvalues through an approximate diagonalisation.

#include "hypocert/proof/modes.hpp"
#include "proof/exact/rank.hpp"
#include "proof/pencil/plant_evidence.hpp"

namespace hypocert::detail {

/// Proves the kind of every eigenvalue of a pencil with a nonsingular E, and fills `enclosures`. Empty if the discs
/// are too wide for that.
///
/// With |L E V - I| <= d < 1, the pencil has the eigenvalues of diag(centres) plus a matrix of norm at most
/// r = |L (A V - E V diag(centres))| / (1 - d). They lie in the discs of radius r (Bauer and Fike), and by continuity
/// discs that meet no others hold as many as they number. Discs that meet the boundary must hold only the eigenvalue
/// 0, or in discrete time 1, whose multiplicity is proved exactly.
std::optional<DiscsProof> prove_eigenvalue_discs(const MatrixPencil& pencil, TimeDomain time, const Prover& prover,
                                                 std::vector<ModeEnclosure>& enclosures);

}  // namespace hypocert::detail
