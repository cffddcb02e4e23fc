#pragma once

// The proof for rounded data, from start to end.

#include "hypocert/proof/certify.hpp"
#include "proof/exact/rank.hpp"

namespace hypocert::detail {

/// The verdict for the most degenerate system found within the tolerance. Throws Undecided if none is found, and
/// StructureError if the data is too far from semi-dissipative.
Verdict prove_nearby(const System& system, const BigFloat& tolerance, const CertifyOptions& options, Prover& prover);

/// The same at the precision of data that the exact proof has refused. If it is too far, throws that error, which says
/// more, with the other's message added.
Verdict prove_as_rounded(const System& system, const StructureError& exact, const CertifyOptions& options,
                         Prover& prover);

/// The exact verdict if the data is semi-dissipative, and otherwise that of `prove_as_rounded`.
void prove_exact_or_nearby(Verdict& verdict, const System& system, const CertifyOptions& options, Prover& prover);

/// Throws the error of an exact proof, with the size of the miss if that is quick to find.
[[noreturn]] void reject_as_inexact(const System& system, const StructureError& exact);

}  // namespace hypocert::detail
