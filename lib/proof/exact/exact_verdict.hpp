#pragma once

// The exact proof for a system, from start to end.

#include "hypocert/proof/certify.hpp"
#include "proof/exact/rank.hpp"

namespace hypocert::detail {

/// Fills a verdict for the numbers as given. If Undecided is thrown, the verdict holds the bounds so far.
void prove_exact(Verdict& verdict, const System& system, bool with_basis, Prover& prover);

/// The same, for a caller who goes on with the exact kernels of `E` and `algebraic` in the evidence.
void prove_exact_with_kernels(Verdict& verdict, const System& system, bool with_basis, Prover& prover);

}  // namespace hypocert::detail
