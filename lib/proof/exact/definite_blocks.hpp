#pragma once

// The rank and semi-definiteness of a large sparse Hermitian matrix, definite first and block by block.

#include <variant>

#include "proof/exact/cholesky_big.hpp"
#include "proof/exact/rank.hpp"

namespace hypocert::detail {

/// Whether a square matrix is large and sparse enough for these routes.
bool suits_blocks(const ExactMatrix& H);

/// Proves a Hermitian matrix semi-definite, with its rank and kernel, or finds a direction in which it is negative.
///
/// Without the lead rows and columns of the kernel vectors, the matrix is definite in each connected block. That bounds
/// its rank from below, and the vectors from above, so the Schur complement of that part is zero. Only the blocks that
/// neither dominance nor a Cholesky factor in double settles are eliminated modulo a prime.
std::variant<RankProof, NegativeDirection> decide_by_blocks(const ExactMatrix& H, const Prover& prover);

/// The same proof for any matrix that turns out to suit it and to need no elimination. Empty otherwise.
std::optional<RankProof> quick_rank_by_blocks(const ExactMatrix& matrix, const Meter& meter);

}  // namespace hypocert::detail
