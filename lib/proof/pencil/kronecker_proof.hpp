#pragma once

// Proving the Kronecker structure of a pencil, and splitting off its finite part.

#include "hypocert/system/kronecker_structure.hpp"
#include "proof/exact/rank.hpp"
#include "proof/pencil/plant_evidence.hpp"

namespace hypocert::detail {

struct ProvedKronecker {
  KroneckerStructure structure;
  KroneckerProof proof;
};

/// Proves that a pencil has the structure of its image modulo a prime.
///
/// Let P_k and T_k have k block columns, with E on the diagonal and A below it, in k and k + 1 block rows. Their
/// nullities are t_k = sum max(0, k - e) over the right indices e, and p_k = k #e + sum min(k, d) over the infinite
/// blocks d. Modulo a prime they can only rise. As t_k is convex and p_k concave, lower bounds that meet those of the
/// image at each k = e + 1 and k = d fix them all. The left indices are the right ones of the adjoint.
/// `least_rank`, if given, follows the best lower bound on the normal rank.
ProvedKronecker prove_kronecker(const MatrixPencil& pencil, const Prover& prover, Index* least_rank = nullptr);

/// The sum of the sizes of the infinite blocks of a pencil with at least as many rows as columns. The proof leaves out
/// the left indices.
std::pair<Index, KroneckerProof> prove_infinite_count(const MatrixPencil& pencil, const Prover& prover);

/// A pencil with a nonsingular E and the finite eigenvalues of another. It is Y^H (sE - A) X.
struct FinitePart {
  MatrixPencil pencil;
  /// Y. For a regular pencil it spans the left eigenvectors and principal vectors of those eigenvalues.
  ExactMatrix rows;
  std::optional<FinitePartProof> proof{};
};

/// Columns X with A X in the span of E X lie in the right blocks and the finite part of the Kronecker form, and such
/// columns Y of the adjoint in the left blocks and the finite part. So Y^H (sE - A) X sees the finite part alone, and
/// all of it if Y^H E X is nonsingular and as large.
FinitePart finite_part(const MatrixPencil& pencil, const KroneckerStructure& structure, const Prover& prover);

/// The shifts 0, 1, -1, 2, -2, ...
inline Index nth_shift(Index k) { return k % 2 == 0 ? -k / 2 : (k + 1) / 2; }

}  // namespace hypocert::detail
