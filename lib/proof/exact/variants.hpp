#pragma once

// The index in discrete time, and the index once the equilibria are divided out.

#include "hypocert/proof/certify.hpp"
#include "proof/exact/rank.hpp"

namespace hypocert::detail {

/// Proves the hypocontractivity index of E x_(k+1) = A x_k in the norm of a definite E. With F = E^-1 A, its ranks are
/// those of C = E - F^H E F under F. For E = I that is the rank problem itself. Otherwise H = [E A^H; A E] stands for
/// C: its Schur complement is C, and its kernel holds the (x, -F x) with C x = 0.
void prove_contraction(Verdict& verdict, const System& system, const CertifyOptions& options, Prover& prover);

/// Proves the structure of what is left when the equilibria, ker J and ker R, are divided out. Those in ker E make the
/// pencil singular, and leaving out as many states removes them. The others are undamped, so the stairs stay.
void prove_modulo_kernel(Verdict& verdict, const System& system, Prover& prover);

/// Whether J and R have a common null vector modulo one prime, which suggests the above but proves nothing.
bool seems_to_have_equilibria(const System& system, const Prover& prover);

}  // namespace hypocert::detail
