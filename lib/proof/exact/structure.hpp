#pragma once

// Proving a system semi-dissipative.

#include "proof/exact/rank.hpp"

namespace hypocert::detail {

/// What to_triple gives, without its sums if A is Hermitian. For long decimals they would cost more than the proof.
Triple triple_of(const System& system);

/// Proves that a system is semi-dissipative and that its triple is the same system, and returns the triple.
/// Fills `multiplier`, `E` and `R` of the evidence. Throws StructureError, or InputError for a singular Q or K.
/// The kernel of E may be left out unless `with_kernel`.
Triple prove_structure(const System& system, bool with_kernel, Prover& prover, Evidence& evidence);

/// Proves that the Q or K of a system is nonsingular, where its form has one. Throws InputError if it is not.
std::optional<RankProof> prove_multiplier(const System& system, Prover& prover);

/// The triple, once J is shown skew-Hermitian and E and R Hermitian. Throws StructureError otherwise.
Triple symmetric_triple_of(const System& system);

}  // namespace hypocert::detail
