#include "proof/distance/attainer.hpp"

#include "proof/exact/exact_verdict.hpp"
#include "proof/nearby/closeness.hpp"
#include "system/reflection.hpp"

namespace hypocert::detail {

bool has_degeneracy(const Verdict& verdict, Degeneracy to, const Verdict& reference) {
  if (to == Degeneracy::undamped_mode) return verdict.undamped_dimension > 0;
  if (to == Degeneracy::larger_index) return verdict.hc_index > reference.hc_index;
  return to == Degeneracy::singular_pencil ? verdict.regular == false : verdict.dae_index == 2;
}

void try_attainer(DistanceBracket& bracket, const Attainer& attainer, const UnitTriple& unit, const Given& given,
                  const Verdict& reference, Prover& prover) {
  Triple x{scaled(attainer.form.E, Surd(1 / unit.E_factor)), scaled(attainer.form.J, Surd(1 / unit.J_factor)),
           scaled(attainer.form.R, Surd(1 / unit.R_factor))};
  Verdict verdict;
  try {
    prove_exact(verdict, {.E = x.E, .J = x.J, .R = x.R}, false, prover);
  } catch (const StructureError&) {
    return;
  }
  if (!has_degeneracy(verdict, bracket.to, reference) || (!given.has_E && !x.E.is_identity())) return;
  for (std::size_t k = attainer.reflections.size(); k-- > 0;) {
    prover.meter.check_time();
    x = reflected(x, attainer.reflections[k]);
  }
  const auto closeness = bound_distance(given.measured(given.triple, given.has_E), given.measured(x, given.has_E),
                                        std::nullopt, unit.bits + 8, 0);
  if (!closeness) return;
  const BigFloat upper = reported_bound(closeness->distance, Rounding::up);
  if (!bracket.upper || upper < *bracket.upper)
    std::tie(bracket.upper, bracket.system) = std::pair(upper, given.like_input(x));
}

}  // namespace hypocert::detail
