#pragma once

// Counting the stable, marginal and unstable eigenvalues of a finite part.

#include <functional>

#include "hypocert/proof/modes.hpp"
#include "proof/pencil/kronecker_proof.hpp"

namespace hypocert::detail {

struct ProvedModes {
  Modes modes;
  ModesProof proof;
};

/// Proves the counts and enclosures: for many eigenvalues by an approximate diagonalisation if that decides them all,
/// and otherwise by the exact characteristic polynomial.
ProvedModes prove_modes(const FinitePart& finite, TimeDomain time, const Prover& prover);

/// The modes of the adjoint pencil.
Modes conjugated(Modes modes);

/// Runs work on the modes that nobody asked for, within the limits of ModeRequest::if_cheap, and lets it fail quietly.
void try_cheaply(Index states, Index eigenvalues, const Prover& prover, const std::function<void(const Prover&)>& work);

}  // namespace hypocert::detail
