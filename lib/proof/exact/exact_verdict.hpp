#pragma once

// The exact proof for a system, from start to end.

#include "hypocert/proof/certify.hpp"
#include "proof/exact/kalman_ranks.hpp"

namespace hypocert::detail {

/// Fills a verdict for the numbers as given. If Undecided is thrown, the verdict holds the bounds so far.
void prove_exact(Verdict& verdict, const System& system, bool with_basis, Prover& prover);

/// The same, for a caller who goes on with the exact kernels of `E` and `algebraic` in the evidence.
void prove_exact_with_kernels(Verdict& verdict, const System& system, bool with_basis, Prover& prover);

/// Proves the ranks of a dynamic part with these DAE blocks, and records what follows, or the bounds so far.
void prove_stairs(Verdict& verdict, KalmanRanks& ranks, const std::array<Index, 5>& blocks, bool invariant,
                  const Prover& prover);

}  // namespace hypocert::detail
