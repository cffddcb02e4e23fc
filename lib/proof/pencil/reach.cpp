#include "proof/pencil/reach.hpp"

#include <fmt/format.h>

#include "proof/exact/witness.hpp"
#include "proof/pencil/kronecker_proof.hpp"
#include "proof/pencil/nullity.hpp"
#include "proof/pencil/wong.hpp"

namespace hypocert::detail {

Reach::Reach(const Plant& plant, std::optional<bool> singular_E, const Prover& prover)
    : plant_(plant),
      pencil_(system_pencil({.E = plant.E, .A = plant.A})),
      D_(pencil_.E),
      ranks_(choose_problem(singular_E, prover)) {}

KalmanRanks Reach::choose_problem(std::optional<bool> singular_E, const Prover& prover) {
  const Index n = plant_.A.rows();
  const ExactMatrix C = plant_.B->adjoint();
  if (!plant_.E) return {{C, plant_.A.adjoint()}, {.first = C.rows()}};
  if (singular_E != true) regular_ = eliminate_square(D_, singular_E ? n : 0, prover);
  if (!regular_ || regular_->rank() < n) choose_shift(prover);
  return {{C, (shift_ ? pencil_.E : pencil_.A).adjoint(), D_.adjoint()}, {.first = C.rows()}};
}

void Reach::choose_shift(const Prover& prover) {
  constexpr Index tries_before_doubt = 3;
  const Index n = plant_.A.rows();
  for (Index k = 0;; ++k) {
    if (k == tries_before_doubt) {
      const KroneckerStructure structure = prove_kronecker(pencil_, prover).structure;
      if (!structure.regular()) {
        throw InputError(
            fmt::format("the pencil sE - A is singular (normal rank {} of {}), so the input does not determine a "
                        "solution; `kronecker` gives its structure",
                        structure.normal_rank(), n));
      }
    }
    // Each try has a prime of its own, as one prime can make a regular pencil singular.
    const Prover own{Meter(prover.meter.inner_budget()), {.seed = prover.primes.seed + k}};
    D_ = pencil_.shifted(shift_.emplace(nth_shift(k)));
    regular_ = eliminate_square(D_, 0, k == 0 ? prover : own);
    if (regular_->rank() == n) return;
  }
}

// What is hidden at infinity is the Wong limit of this pencil, whose chains have E^H x_(k+1) = D^H x_k and B^H x_k = 0.
// It is often all that is hidden.
MatrixPencil Reach::algebraic_pencil() const {
  const RankProblem& problem = ranks_.problem();
  const ExactMatrix none(problem.C.rows(), problem.C.cols());
  return {assemble({{*problem.U}, {problem.C}}), assemble({{*problem.D}, {none}})};
}

void Reach::offer_algebraic_part(const Prover& prover) try {
  const RankProblem& problem = ranks_.problem();
  Wong wong(algebraic_pencil(), prover.meter);
  PrimeSource primes({.seed = prover.primes.seed});
  const auto pair = wong.limit(wong.next(primes), prover);
  if (!pair || pair->subspace.leads.empty()) return;
  const Witness guess{.leads = pair->subspace.leads,
                      .depths = std::vector(pair->subspace.leads.size(), unlimited_depth),
                      .vectors = pair->subspace.vectors,
                      .annihilator = ExactMatrix()};
  if (auto witness = completed_witness(problem, guess, prover.primes, prover.meter)) ranks_.offer(std::move(*witness));
} catch (const UnluckyPrime&) {
  return;
}

void Reach::prove(bool with_hidden, bool with_stairs, const Prover& prover) {
  if (shift_ && !with_hidden) {
    auto [count, proof] = prove_infinite_count(algebraic_pencil(), prover);
    ranks_.prove_limit(prover, D_.rows() - count);
    if (!ranks_.has_invariant_witness()) algebraic_ = std::move(proof);
    return;
  }
  if (shift_) offer_algebraic_part(prover);
  if (shift_ || (with_hidden && !with_stairs)) return ranks_.prove_limit(prover);
  ranks_.prove(prover, with_hidden);
}

}  // namespace hypocert::detail
