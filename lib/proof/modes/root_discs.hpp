#pragma once

// Isolating the complex roots of a polynomial, until the kind of each is proved.

#include "hypocert/proof/modes.hpp"
#include "proof/meter.hpp"
#include "proof/pencil/plant_evidence.hpp"

namespace hypocert::detail {

/// Gives a factor its discs, and appends its roots to `enclosures`. It must be as prove_factors returns it.
///
/// A polynomial f of degree d has a root within d |f(z) / f'(z)| of any z, so d such discs that lie apart hold one
/// each. A disc may meet the boundary only if f is its own mirror image. The image of its root is then a root within
/// six radii, and as the discs lie that far apart it is the same root, which so lies on the boundary.
void isolate_roots(ModeFactor& factor, TimeDomain time, const Meter& meter, std::vector<ModeEnclosure>& enclosures);

}  // namespace hypocert::detail
