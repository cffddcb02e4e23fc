#pragma once

// The DAE blocks of a pencil, and the rank problem of its dynamic part.

#include <array>

#include "proof/exact/kalman_ranks.hpp"

namespace hypocert::detail {

/// The algebraic part of a semi-dissipative pencil, with A = J - R.
struct Pencil {
  Triple triple;
  /// A basis of ker E.
  ExactMatrix N;
  /// A basis of the y in ker E with N^H A y = 0. They lie in ker R too, since Re y^H A y = 0.
  ExactMatrix Y;
  /// A basis of the common kernel of E, J and R.
  ExactMatrix common_kernel;
  std::array<Index, 5> blocks;
};

/// Proves n1 to n5: n3 = rank N^H A N, n1 = n4 = rank J Y, n5 = dim ker J Y and n2 = rank E - n1.
/// Needs the structure in the evidence, and adds the kernel of E, `algebraic` and `coupling` to it.
Pencil prove_pencil(const Triple& triple, Prover& prover, Evidence& evidence);

/// The rank problem whose r_k - dim ker E are the Kalman ranks of the dynamic part of a regular pencil:
///
///     C = [N^H J; R],   U = J,   D = E + N N^H A + J Y Y^H.
///
/// The x with N^H A x = 0 are V + span Y, for the consistent values V, and ker C is their part in ker R. There
/// D^-1 J acts as the dynamics on V, modulo span Y. So the kernel at level k is the undamped subspace of that level
/// in V, plus span Y, and n - n2 - n1 = dim ker E. D is nonsingular, as J Y meets E V in 0 only.
KalmanRanks dynamic_ranks(const Pencil& pencil, const Evidence& evidence);

/// A basis of the undamped consistent values, from the invariant subspace of that problem.
ExactMatrix undamped_basis(const Pencil& pencil, const Witness& invariant, const Prover& prover);

}  // namespace hypocert::detail
