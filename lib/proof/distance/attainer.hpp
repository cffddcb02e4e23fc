#pragma once

// Upper bounds on a distance, from a guess at a degenerate system.

#include "hypocert/proof/distance.hpp"
#include "proof/distance/unit_triple.hpp"
#include "proof/exact/rank.hpp"

namespace hypocert::detail {

/// Whether a proved system is degenerate in this way. A larger index is one above that of the reference.
bool has_degeneracy(const Verdict& verdict, Degeneracy to, const Verdict& reference);

/// Lowers the upper bound if the guess proves a better one: the exact prover finds the degeneracy in its form, and
/// exact reflections, which are unitary and so keep it, give the system whose distance from the data is bounded.
void try_attainer(DistanceBracket& bracket, const Attainer& attainer, const UnitTriple& unit, const Given& given,
                  const Verdict& reference, Prover& prover);

}  // namespace hypocert::detail
