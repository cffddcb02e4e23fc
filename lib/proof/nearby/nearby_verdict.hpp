#pragma once

// The proof for rounded data, from start to end.

#include "hypocert/proof/certify.hpp"
#include "proof/exact/rank.hpp"

namespace hypocert::detail {

/// The verdict for the most degenerate system found within the tolerance. Throws Undecided if none is found, and
/// StructureError if the data is too far from semi-dissipative.
Verdict prove_nearby(const System& system, const BigFloat& tolerance, const CertifyOptions& options, Prover& prover);

/// Adds to an exact verdict the more degenerate system within the default tolerance, if one is found, and a warning.
void note_fragility(Verdict& exact, const System& system, Prover& prover);

/// The exact verdict if the data is semi-dissipative, and otherwise the nearby one at the default tolerance. If there
/// is neither, throws the StructureError of the exact proof, which says more, with the other's message added.
void prove_exact_or_nearby(Verdict& verdict, const System& system, const CertifyOptions& options, Prover& prover);

}  // namespace hypocert::detail
