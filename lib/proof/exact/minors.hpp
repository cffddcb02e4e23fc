#pragma once

#include "proof/exact/rank.hpp"

namespace hypocert::detail {

/// Proves the low rank r of a large dense symmetric integer matrix without its kernel, whose entries would be r times
/// as long as its own. Empty for any other matrix, and if the first prime was unlucky.
///
/// Entry (i, j) of the Schur complement of H[I, I] is an (r + 1) x (r + 1) minor over det H[I, I]. The minors vanish
/// modulo primes whose product exceeds Hadamard's bound on them, so they are zero.
std::optional<RankProof> rank_by_minors(const ExactMatrix& H, const Prover& prover);

}  // namespace hypocert::detail
