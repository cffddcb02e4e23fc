#pragma once

// The exact characteristic polynomial of a pencil, in factors whose roots are easy to locate.

#include "proof/exact/rank.hpp"
#include "proof/pencil/plant_evidence.hpp"

namespace hypocert::detail {

/// For a nonsingular E: monic factors without multiple roots, whose powers multiply to det(sI - E^-1 A). Each is its
/// own mirror image in the axis or circle, or has no root there. They come without discs.
///
/// Only the product is proved. With denominators cleared, a coefficient of its difference from that determinant is
/// an algebraic integer, whose norm is a multiple of each prime of the fields. The primes multiply to more than a
/// bound on that norm, so it is zero.
FactorsProof prove_factors(const MatrixPencil& pencil, TimeDomain time, const Prover& prover);

/// Whether the roots of a monic polynomial are their own mirror image, with multiplicity.
bool is_own_mirror(const std::vector<Exact>& coefficients, TimeDomain time);

}  // namespace hypocert::detail
