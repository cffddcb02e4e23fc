#include "hypocert/proof/controllability.hpp"

#include <fmt/format.h>

#include "proof/exact/kalman_ranks.hpp"
#include "proof/nearby/nearby_evidence.hpp"
#include "proof/nearby/search.hpp"
#include "proof/undecided.hpp"
#include "staircase/dispatch.hpp"

namespace hypocert {
namespace {

void require_fit(const ExactMatrix& A, const ExactMatrix& other, const char* name, Index states) {
  if (A.rows() != A.cols()) throw InputError(fmt::format("A has size {} x {}, but must be square", A.rows(), A.cols()));
  if (states != A.rows()) {
    throw InputError(fmt::format("{0} has size {1} x {2}, which does not fit the size {3} x {3} of A", name,
                                 other.rows(), other.cols(), A.rows()));
  }
}

std::vector<Index> conjugate_partition(const std::vector<Index>& sizes) {
  std::vector<Index> lengths(sizes.empty() ? 0 : sizes.front());
  for (const Index size : sizes) {
    for (Index i = 0; i < size; ++i) ++lengths[i];
  }
  return lengths;
}

ControllabilityVerdict prove_pair(const detail::RankProblem& problem, bool with_basis, detail::Prover& prover) {
  ControllabilityVerdict verdict;
  verdict.n = problem.C.cols();
  detail::KalmanRanks ranks(problem, {.first = problem.C.rows()});
  detail::or_undecided(verdict, [&] {
    prover.meter.begin("proving the Kalman ranks");
    ranks.prove(prover, with_basis);
    verdict.status = Status::proved;
  });
  verdict.kalman_rank_bounds = ranks.bounds();
  verdict.controllable_dimension_bounds = ranks.final_bounds();
  if (verdict.status != Status::proved) return verdict;

  verdict.reason = ranks.reason();
  verdict.kalman_ranks = ranks.ranks();
  verdict.block_sizes = detail::increments(verdict.kalman_ranks);
  verdict.controllability_indices = conjugate_partition(verdict.block_sizes);
  verdict.controllable_dimension = verdict.controllable_dimension_bounds.lower;
  verdict.controllable = verdict.controllable_dimension == verdict.n;
  if (with_basis) verdict.hidden_basis = ranks.invariant_witness().vectors;
  auto evidence = std::make_shared<detail::Evidence>();
  evidence->pair = problem;
  evidence->kalman = ranks.proof();
  verdict.evidence = std::move(evidence);
  return verdict;
}

/// The answer for a pair in staircase form near (A, B); for (A, B) itself, at distance 0, if none is found.
ControllabilityVerdict prove_nearby_pair(const ExactMatrix& A, const ExactMatrix& B, const BigFloat& tolerance,
                                         detail::Prover& prover) {
  detail::require_dense_size(std::max(A.rows(), B.cols()));
  detail::NearbyEvidence tie{.pair = {A, B}};
  std::vector<ExactMatrix> form = tie.pair;
  BigFloat error = 0;
  const auto accept = [&](const detail::Candidate& candidate) {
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
  ControllabilityVerdict verdict = prove_pair({form[1].adjoint(), form[0].adjoint()}, false, prover);
  if (verdict.status != Status::proved) throw detail::Undecided(verdict.reason);
  if (tie.back)
    verdict.reason = "a staircase form with exact zeros has these ranks, and exact residuals bound its distance";
  verdict.backward_error = error;
  verdict.evidence = tied(*verdict.evidence, std::move(tie));
  return verdict;
}

ControllabilityVerdict prove_outputs(const detail::RankProblem& problem, const ControllabilityOptions& options) {
  detail::Prover prover{detail::Meter(options.budget), options.primes};
  if (!options.tolerance) return prove_pair(problem, options.hidden_basis, prover);
  detail::require_tolerance(*options.tolerance);
  ControllabilityVerdict verdict;
  verdict.n = problem.C.cols();
  verdict.controllable_dimension_bounds = {0, verdict.n};
  detail::or_undecided(verdict, [&] {
    verdict = prove_nearby_pair(problem.U->adjoint(), problem.C.adjoint(), *options.tolerance, prover);
  });
  return verdict;
}

}  // namespace

ControllabilityVerdict controllability(const ExactMatrix& A, const ExactMatrix& B,
                                       const ControllabilityOptions& options) {
  require_fit(A, B, "B", B.rows());
  return prove_outputs({B.adjoint(), A.adjoint()}, options);
}

ControllabilityVerdict observability(const ExactMatrix& A, const ExactMatrix& C,
                                     const ControllabilityOptions& options) {
  require_fit(A, C, "C", C.cols());
  ControllabilityVerdict verdict = prove_outputs({C, A}, options);
  if (!verdict.evidence) return verdict;
  auto evidence = std::make_shared<detail::Evidence>(*verdict.evidence);
  evidence->observability = true;
  verdict.evidence = std::move(evidence);
  return verdict;
}

}  // namespace hypocert
