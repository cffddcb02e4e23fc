#pragma once

// Upper bounds on a distance, from a guess at a degenerate system.

#include "hypocert/proof/distance.hpp"
#include "proof/distance/unit_triple.hpp"
#include "proof/exact/rank.hpp"

namespace hypocert::detail {

/// Whether a proved system is degenerate in this way. A larger index is one above that of the reference.
bool has_degeneracy(const Verdict& verdict, Degeneracy to, const Verdict& reference);

/// The nearby verdict for a guess, if the exact prover finds the degeneracy in its form and its distance from the data
/// is proved to be at most the limit.
std::optional<Verdict> prove_attainer(const Attainer& attainer, const UnitTriple& unit, const Given& given,
                                      Degeneracy to, const Verdict& reference, const BigFloat& limit, Prover& prover);

/// An exact system with the structure of such a verdict, and a bound on its own distance.
struct Attained {
  Triple triple;
  Rational distance;
};

/// Where E must stay the identity, exact reflections lead back in place of the P of the verdict.
std::optional<Attained> attained_system(const Verdict& verdict, const std::vector<ExactMatrix>& reflections,
                                        const Given& given, const Meter& meter);

/// An x with E x = R x = 0 by which the distance of an exact verdict is 0, although no system at distance 0 need have
/// the degeneracy. Empty if there is none.
///
/// A small change of J gives x^H J x = i b != 0. Then E + w w^H / (x^H w), with w = J x / (i f), has the undamped mode
/// x of the frequency f, and tends to E as f b grows. If x^H J x = 0 instead, a little mass on all other states leaves
/// x as the kernel of E, which makes the DAE index 2.
std::optional<ExactMatrix> massless_state(const Given& given, const Verdict& exact, Degeneracy to,
                                          const Prover& prover);

}  // namespace hypocert::detail
