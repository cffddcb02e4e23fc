#include "hypocert/proof/minimal.hpp"

#include "proof/pencil/reach.hpp"
#include "proof/undecided.hpp"

namespace hypocert {
namespace {

using detail::Reach;

/// The plant on its reachable states, which have the basis R. E R, A R and B lie in the null space of X^H, where the
/// rows other than the leads of X are coordinates. So the transfer function stays.
Plant reachable_part(const Plant& plant, const Reach& reach, std::optional<detail::Restriction>& restriction,
                     const detail::Prover& prover) {
  const detail::Witness& hidden = reach.hidden();
  if (hidden.leads.empty()) return plant;
  restriction = {prove_rank(hidden.vectors.adjoint() * reach.D(), prover), {}};
  const ExactMatrix& R = restriction->states.kernel.vectors;
  std::vector<Index>& rows = restriction->rows;
  if (plant.E) {
    std::vector<char> is_lead(R.rows());
    for (const Index lead : hidden.leads) is_lead[lead] = 1;
    for (Index i = 0; i < R.rows(); ++i) {
      if (is_lead[i] == 0) rows.push_back(i);
    }
  } else {
    rows = restriction->states.kernel.leads;  // R spans that null space itself, and these rows keep E = I.
  }
  const ExactMatrix E = plant.E ? plant.E->select_rows(rows) * R : R.select_rows(rows);
  return {E.is_identity() ? std::nullopt : std::optional(E), plant.A.select_rows(rows) * R, plant.B->select_rows(rows),
          *plant.C * R, plant.D};
}

void prove_minimal(MinimalVerdict& verdict, detail::PlantEvidence evidence, bool with_realisation,
                   detail::Prover& prover) {
  prover.meter.begin("proving the reachable space");
  Reach reach(evidence.plant, std::nullopt, prover);
  reach.prove(true, false, prover);
  verdict.controllable_dimension = verdict.minimal_order_bounds.upper = reach.dimension();
  const Plant dual = dual_plant(reachable_part(evidence.plant, reach, evidence.restriction, prover));

  prover.meter.begin("proving the observable part of the reachable space");
  Reach seen(dual, std::nullopt, prover);
  try {
    seen.prove(with_realisation, false, prover);
  } catch (...) {
    verdict.minimal_order_bounds = seen.ranks().final_bounds();
    throw;
  }
  verdict.minimal_order = seen.dimension();
  verdict.minimal_order_bounds = {seen.dimension(), seen.dimension()};
  if (with_realisation) {
    std::optional<detail::Restriction> unused;
    verdict.realisation = dual_plant(reachable_part(dual, seen, unused, prover));
  }
  verdict.reason = "on an exact basis of the reachable space, " + seen.ranks().reason();
  evidence.reach = reach.proof();
  evidence.dual_reach = seen.proof();
  verdict.evidence = std::make_shared<const detail::PlantEvidence>(std::move(evidence));
  verdict.status = Status::proved;
}

}  // namespace

MinimalVerdict minimal(const Plant& plant, const MinimalOptions& options) {
  const detail::PlantEvidence evidence{Question::minimal, part_for(plant, Question::minimal)};
  MinimalVerdict verdict{.n = plant.A.rows(), .minimal_order_bounds = {0, plant.A.rows()}};
  detail::Prover prover{detail::Meter(options.budget), options.primes};
  detail::or_undecided(verdict, [&] { prove_minimal(verdict, evidence, options.realisation, prover); });
  return verdict;
}

}  // namespace hypocert
