#include "hypocert/proof/controllability.hpp"

#include <fmt/format.h>

#include "proof/exact/kalman_ranks.hpp"
#include "proof/modes/count.hpp"
#include "proof/nearby/degeneracy.hpp"
#include "proof/nearby/nearby_evidence.hpp"
#include "proof/nearby/search.hpp"
#include "proof/pencil/descriptor.hpp"
#include "proof/undecided.hpp"
#include "staircase/dispatch.hpp"

namespace hypocert {
namespace {

/// The search for fragility is dense, and often costs a hundred exact proofs.
constexpr Index max_fragile_pair_size = 300;

ControllabilityVerdict prove_pair(const detail::RankProblem& problem, detail::Prover& prover) {
  ControllabilityVerdict verdict;
  verdict.n = problem.C.cols();
  detail::KalmanRanks ranks(problem, {.first = problem.C.rows()});
  detail::or_undecided(verdict, [&] {
    prover.meter.begin("proving the Kalman ranks");
    ranks.prove(prover, false);
    verdict.status = Status::proved;
  });
  verdict.kalman_rank_bounds = ranks.bounds();
  verdict.controllable_dimension_bounds = ranks.final_bounds();
  if (verdict.status != Status::proved) return verdict;

  verdict.reason = ranks.reason();
  detail::record_stairs(verdict, ranks.ranks());
  auto evidence = std::make_shared<detail::Evidence>();
  evidence->pair = problem;
  evidence->kalman = ranks.proof();
  verdict.evidence = std::move(evidence);
  return verdict;
}

/// The answer for a pair in staircase form near (A, B); for (A, B) itself, at distance 0, if none is found.
/// Empty if the first guess has `enough` controllable states.
std::optional<ControllabilityVerdict> prove_nearby_pair(const ExactMatrix& A, const ExactMatrix& B,
                                                        const BigFloat& tolerance, Index enough,
                                                        detail::Prover& prover) {
  detail::require_dense_size(std::max(A.rows(), B.cols()));
  detail::NearbyEvidence tie{.pair = {A, B}};
  std::vector<ExactMatrix> form = tie.pair;
  BigFloat error = 0;
  bool wanted = true;
  const auto accept = [&](const detail::Candidate& candidate) {
    wanted = A.rows() - candidate.structure.undamped_dimension < enough;
    if (!wanted) return true;
    const std::vector<ExactMatrix> guess{candidate.form.J, candidate.form.R};
    const auto closeness =
        bound_distance(tie.pair, guess, candidate.back, candidate.bits, (tolerance * 0.98).to_rational());
    const auto bound = backward_error_within(closeness, tolerance);
    if (bound) std::tie(form, error, tie.back, tie.closeness) = std::tuple(guess, *bound, candidate.back, *closeness);
    return bound.has_value();
  };
  prover.meter.begin("seeking a nearby pair");
  search_candidates([&](int bits) { return detail::make_pair_guesser(A, B, bits); }, A.rows(), tolerance, prover.meter,
                    accept);
  if (!wanted) return std::nullopt;
  ControllabilityVerdict verdict = prove_pair({form[1].adjoint(), form[0].adjoint()}, prover);
  if (verdict.status != Status::proved) throw detail::Undecided(verdict.reason);
  if (tie.back)
    verdict.reason = "a staircase form with exact zeros has these ranks, and exact residuals bound its distance";
  verdict.backward_error = error;
  verdict.evidence = tied(*verdict.evidence, std::move(tie));
  return verdict;
}

void note_fragile_pair(ControllabilityVerdict& exact, const Plant& pair, detail::Prover& prover) try {
  const DataPrecision precision = data_precision(std::vector{pair.A, *pair.B});
  auto found = prove_nearby_pair(pair.A, *pair.B, precision.tolerance, *exact.controllable_dimension, prover);
  exact.fragility_search = FragilitySearch::done;
  if (!found || found->controllable_dimension >= exact.controllable_dimension) return;
  exact.warnings.push_back(fmt::format("The answer is fragile: a pair within {} has only {} {} states.{}",
                                       found->backward_error->to_string(3), *found->controllable_dimension,
                                       exact.dual ? "observable" : "controllable", detail::rounding_remark(precision)));
  exact.fragile = std::make_shared<const ControllabilityVerdict>(std::move(*found));
} catch (const std::exception& stop) {
  exact.fragility_search = FragilitySearch::stopped;
  exact.warnings.push_back(fmt::format("The search for a more degenerate pair nearby stopped: {}.", stop.what()));
}

/// Adds the modes to a proved answer if that is cheap. Its evidence stays as it is.
void add_cheap_modes(ControllabilityVerdict& verdict, const Plant& plant, Question question, TimeDomain time,
                     const detail::Prover& prover) {
  if (verdict.hidden_count == 0) {
    verdict.modes = Modes{time};
    verdict.hidden_states.emplace();
    return;
  }
  detail::try_cheaply(verdict.n, *verdict.hidden_count, prover, [&](const detail::Prover& brief) {
    ControllabilityVerdict whole;
    prove_descriptor(whole, plant, question, {.modes = ModeRequest::yes, .time = time}, brief);
    verdict.modes = std::move(whole.modes);
    verdict.hidden_states = std::move(whole.hidden_states);
  });
}

void prove_without_E(ControllabilityVerdict& verdict, const Plant& pair, const ControllabilityOptions& options,
                     detail::Prover& prover) {
  const bool dual = verdict.dual;
  if (options.tolerance) {
    verdict = prove_nearby_pair(pair.A, *pair.B, *options.tolerance, verdict.n + 1, prover).value();
  } else {
    verdict = prove_pair({pair.B->adjoint(), pair.A.adjoint()}, prover);
  }
  verdict.dual = dual;
  if (!verdict.evidence || !dual) return;
  auto evidence = std::make_shared<detail::Evidence>(*verdict.evidence);
  evidence->observability = true;
  verdict.evidence = std::move(evidence);
}

ControllabilityVerdict answer_for_pair(const Plant& given, Question question, const ControllabilityOptions& options) {
  const Plant plant = part_for(given, question);
  const bool with_modes = options.modes == ModeRequest::yes;
  if (options.tolerance) detail::require_tolerance(*options.tolerance);
  if (options.tolerance && plant.E) throw InputError("a tolerance needs E = I; without one the answer is exact");
  if (options.tolerance && with_modes)
    throw InputError("the modes are those of the numbers as given, and take no tolerance");
  ControllabilityVerdict verdict;
  verdict.n = plant.A.rows();
  verdict.dual = question == Question::observability;
  verdict.controllable_dimension_bounds = {0, verdict.n};
  const Plant pair = verdict.dual ? dual_plant(plant) : plant;
  detail::Prover prover{detail::Meter(options.budget), options.primes};
  detail::or_undecided(verdict, [&] {
    if (options.tolerance || !(plant.E || with_modes || options.hidden_basis))
      return prove_without_E(verdict, pair, options, prover);
    ControllabilityOptions asked = options;
    if (!with_modes) asked.modes = ModeRequest::no;
    prover.meter.begin("proving the reachable space");
    prove_descriptor(verdict, plant, question, asked, prover);
  });
  if (verdict.status != Status::proved || options.tolerance) return verdict;
  if (options.modes == ModeRequest::if_cheap) add_cheap_modes(verdict, plant, question, options.time, prover);
  if (options.fragility && !plant.E && verdict.n <= max_fragile_pair_size) note_fragile_pair(verdict, pair, prover);
  return verdict;
}

}  // namespace

ControllabilityVerdict controllability(const ExactMatrix& A, const ExactMatrix& B,
                                       const ControllabilityOptions& options) {
  return plant_controllability({.A = A, .B = B}, options);
}

ControllabilityVerdict observability(const ExactMatrix& A, const ExactMatrix& C,
                                     const ControllabilityOptions& options) {
  return plant_observability({.A = A, .C = C}, options);
}

ControllabilityVerdict plant_controllability(const Plant& plant, const ControllabilityOptions& options) {
  return answer_for_pair(plant, Question::controllability, options);
}

ControllabilityVerdict plant_observability(const Plant& plant, const ControllabilityOptions& options) {
  return answer_for_pair(plant, Question::observability, options);
}

}  // namespace hypocert
