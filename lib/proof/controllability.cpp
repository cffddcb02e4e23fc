#include "hypocert/proof/controllability.hpp"

#include <fmt/core.h>

#include "proof/exact/kalman_ranks.hpp"
#include "proof/undecided.hpp"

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

ControllabilityVerdict prove_pair(const detail::RankProblem& problem, const ControllabilityOptions& options) {
  ControllabilityVerdict verdict;
  verdict.n = problem.C.cols();
  detail::Prover prover{detail::Meter(options.budget), options.primes};
  detail::KalmanRanks ranks(problem, {.first = problem.C.rows()});
  detail::or_undecided(verdict, [&] {
    prover.meter.begin("proving the Kalman ranks");
    ranks.prove(prover, options.hidden_basis);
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
  if (options.hidden_basis) verdict.hidden_basis = ranks.invariant_witness().vectors;
  auto evidence = std::make_shared<detail::Evidence>();
  evidence->pair = problem;
  evidence->kalman = ranks.proof();
  verdict.evidence = std::move(evidence);
  return verdict;
}

}  // namespace

ControllabilityVerdict controllability(const ExactMatrix& A, const ExactMatrix& B,
                                       const ControllabilityOptions& options) {
  require_fit(A, B, "B", B.rows());
  return prove_pair({B.adjoint(), A.adjoint()}, options);
}

ControllabilityVerdict observability(const ExactMatrix& A, const ExactMatrix& C,
                                     const ControllabilityOptions& options) {
  require_fit(A, C, "C", C.cols());
  return prove_pair({C, A}, options);
}

}  // namespace hypocert
