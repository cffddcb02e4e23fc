#pragma once

// A dense DAE of index 1, proved with the kernel of E modulo a prime alone.

#include "proof/exact/short_stairs.hpp"

namespace hypocert::detail {

/// Proves that n3 = dim ker E, and that the stairs keep the size rank R until they fill the dynamic part, if that is so
/// and E is large, dense and singular. Adds `late` to the evidence, which must hold the structure.
///
/// Let the rows of M span the left kernel of E, and let I be rank E independent rows. D = [E_I; M A] is nonsingular
/// exactly if n3 = dim ker E. Then C = [M J; R], U = [J_I; 0] and D have the ranks of `dynamic_ranks`, as both F agree
/// on ker C. Where E keeps its proved rank modulo a prime, its left kernel there is the image of an exact one. So the
/// ranks formed with it are lower bounds, and counting gives the upper ones.
std::optional<SettledRanks> prove_with_late_kernel(const Triple& triple, const Prover& prover, Evidence& evidence);

}  // namespace hypocert::detail
