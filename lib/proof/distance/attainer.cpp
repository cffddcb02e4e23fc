#include "proof/distance/attainer.hpp"

#include "proof/nearby/nearby_evidence.hpp"
#include "proof/nearby/search.hpp"
#include "system/reflection.hpp"

namespace hypocert::detail {

bool has_degeneracy(const Verdict& verdict, Degeneracy to, const Verdict& reference) {
  if (to == Degeneracy::undamped_mode) return verdict.undamped_dimension > 0;
  if (to == Degeneracy::larger_index) return verdict.hc_index > reference.hc_index;
  return to == Degeneracy::singular_pencil ? verdict.regular == false : verdict.dae_index == 2;
}

std::optional<Verdict> prove_attainer(const Attainer& attainer, const UnitTriple& unit, const Given& given,
                                      Degeneracy to, const Verdict& reference, const BigFloat& limit, Prover& prover) {
  using Kind = Transformation::Kind;
  const auto unscaled = [](const ExactMatrix& X, const UnitFactor& factor) {
    return scaled(X, Surd(1 / factor.value));
  };
  Candidate candidate;
  candidate.form = {unscaled(attainer.form.E, unit.factors.E), unscaled(attainer.form.J, unit.factors.J),
                    unscaled(attainer.form.R, unit.factors.R)};
  candidate.back = {given.ode && candidate.form.E.is_identity() ? Kind::unitary : Kind::congruence, attainer.P};
  candidate.bits = unit.bits + 8;
  auto verdict = prove_candidate(given, candidate, limit, prover, true);
  return verdict && has_degeneracy(*verdict, to, reference) ? verdict : std::nullopt;
}

std::optional<Attained> attained_system(const Verdict& verdict, const std::vector<ExactMatrix>& reflections,
                                        const Given& given, const Meter& meter) {
  const NearbyEvidence& tie = *verdict.evidence->nearby;
  Triple x = to_triple(*verdict.evidence->system);
  if (tie.back->kind == Transformation::Kind::congruence)
    return Attained{congruent_triple(x, tie.back->P), tie.closeness.distance};
  for (std::size_t k = reflections.size(); k-- > 0;) {
    meter.check_time();
    x = reflected(x, reflections[k]);
  }
  const auto closeness = bound_distance(given.measured(given.triple, false), given.measured(x, false), std::nullopt,
                                        tie.closeness.bits, 0);
  return closeness ? std::optional(Attained{x, closeness->distance}) : std::nullopt;
}

std::optional<ExactMatrix> massless_state(const Given& given, const Verdict& exact, Degeneracy to,
                                          const Prover& prover) {
  const auto& [E, J, R] = given.triple;
  if (to == Degeneracy::singular_pencil || exact.dae_index == 0 || E.is_zero()) return std::nullopt;
  const ExactMatrix kernel = prove_rank(assemble({{E}, {R}}), prover).kernel.vectors;
  for (Index k = 0; k < kernel.cols(); ++k) {
    ExactMatrix x = kernel.select_columns(std::array{k});
    if (to != Degeneracy::dae_index_two || (!J.is_zero() && (x.adjoint() * (J * x)).is_zero())) return x;
  }
  return std::nullopt;
}

}  // namespace hypocert::detail
