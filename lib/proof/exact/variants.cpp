#include "proof/exact/variants.hpp"

#include <fmt/format.h>

#include "proof/exact/definite.hpp"
#include "proof/exact/exact_verdict.hpp"
#include "proof/exact/structure.hpp"
#include "proof/exact/witness.hpp"

namespace hypocert::detail {
namespace {

ExactMatrix leading_rows(const ExactMatrix& matrix, Index count) {
  std::vector<Index> rows(count);
  std::iota(rows.begin(), rows.end(), 0);
  return matrix.select_rows(rows);
}

SemidefiniteProof require_definite_metric(const ExactMatrix& E, const Prover& prover) {
  require_hermitian(E, "E");
  auto outcome = decide_semidefinite(E, false, prover);
  auto* proof = std::get_if<SemidefiniteProof>(&outcome);
  if (proof == nullptr || proof->rank.rank() < E.rows()) {
    throw StructureError("E is not positive definite, so it gives no norm in which to contract");
  }
  return std::move(*proof);
}

/// Takes `count` of the undamped states, which are equilibria, out of a proved verdict.
void divide_out(Verdict& verdict, Index count) {
  (*verdict.dae_blocks)[1] -= count;
  *verdict.undamped_dimension -= count;
  verdict.asymptotically_stable = verdict.undamped_dimension == 0;
  verdict.hc_index = verdict.undamped_dimension == 0 ? HcIndex(std::max<Index>(std::ssize(verdict.block_sizes) - 1, 0))
                                                     : HcIndex::infinite();
  verdict.hc_index_lower = verdict.hc_index_upper = *verdict.hc_index;
}

/// Runs a proof whose bounds on the index, should it stop, would be those before the equilibria are divided out.
template <class Proof>
void without_index_bounds(Verdict& verdict, const Proof& proof) try {
  proof();
} catch (...) {
  std::tie(verdict.hc_index_lower, verdict.hc_index_upper) = std::pair(HcIndex(0), HcIndex::infinite());
  throw;
}

/// The triple of (J, R, Q) loses equations if both E and Q are singular.
std::optional<RankProof> prove_one_nonsingular(const System& system, const Prover& prover) {
  if (!system.Q || !system.E) return std::nullopt;
  for (const ExactMatrix& matrix : {*system.E, *system.Q}) {
    RankProof proof = prove_rank(matrix, prover);
    if (proof.rank() == matrix.rows()) return proof;
  }
  throw InputError("E and Q are both singular, so the energy does not describe the system");
}

}  // namespace

void prove_contraction(Verdict& verdict, const System& system, const CertifyOptions& options, Prover& prover) {
  if (form_of(system) != Form::a) throw InputError("in discrete time the system is given by A, and perhaps E");
  const Index n = verdict.n;
  const ExactMatrix& A = *system.A;
  const ExactMatrix E = system.E ? *system.E : ExactMatrix::identity(n);
  const ExactMatrix O(n, n);
  const bool plain = E.is_identity();
  auto evidence = std::make_shared<Evidence>();
  evidence->system = system;
  prover.meter.begin("proving A a contraction");
  evidence->E = require_definite_metric(E, prover);
  const ExactMatrix H = plain ? E - A.adjoint() * A : assemble({{E, A.adjoint()}, {A, E}});
  auto outcome = decide_semidefinite(H, false, prover);
  if (const auto* found = std::get_if<NegativeDirection>(&outcome)) {
    throw StructureError("the system is no contraction: one step increases the norm of the vector x",
                         leading_rows(found->x, n));
  }
  const RankProof& rank = evidence->R.emplace(std::get<SemidefiniteProof>(std::move(outcome))).rank;
  if (options.modulo_kernel) evidence->equilibria = prove_rank(A - E, prover);
  RankProblem problem{H.select_rows(rank.elimination.rows), plain ? A : assemble({{A, O}, {O, A}})};
  if (!plain) problem.D = assemble({{E, O}, {O, E}});
  KalmanRanks ranks(problem, {.first = rank.rank(), .offset = plain ? 0 : n});
  prover.meter.begin("proving the Kalman ranks");
  const auto prove = [&] { prove_stairs(verdict, ranks, {0, n, 0, 0, 0}, options.undamped_basis, prover); };
  options.modulo_kernel ? without_index_bounds(verdict, prove) : prove();
  if (options.undamped_basis) verdict.undamped_basis = leading_rows(ranks.invariant_witness().vectors, n);
  verdict.regular = true;
  verdict.dae_blocks = {0, n, 0, 0, 0};
  if (options.modulo_kernel) divide_out(verdict, verdict.kernel_dimension.emplace(n - evidence->equilibria->rank()));
  evidence->kalman = ranks.proof();
  verdict.evidence = std::move(evidence);
  verdict.status = Status::proved;
}

void prove_modulo_kernel(Verdict& verdict, const System& system, Prover& prover) {
  const Index n = verdict.n;
  const Triple x = symmetric_triple_of(system);
  prover.meter.begin("finding the equilibria");
  auto multiplier = prove_one_nonsingular(system, prover);
  RankProof equilibria = prove_rank(assemble({{x.J}, {x.R}}), prover);
  RankProof idle = prove_rank(assemble({{x.E}, {x.J}, {x.R}}), prover);
  std::vector<Index> kept = idle.elimination.pivots;
  std::ranges::sort(kept);
  const auto part = [&](const ExactMatrix& matrix) { return principal_submatrix(matrix, kept); };
  try {
    without_index_bounds(verdict, [&] { prove_exact(verdict, {part(x.E), part(x.J), part(x.R)}, false, prover); });
  } catch (const StructureError& error) {
    throw StructureError(error.what(), ExactMatrix::identity(n).select_columns(kept) * error.direction());
  } catch (...) {
    verdict.n = n;
    throw;
  }
  verdict.n = n;
  verdict.kernel_dimension = n - equilibria.rank();
  divide_out(verdict, idle.rank() - equilibria.rank());
  if (idle.rank() < n) {
    verdict.asymptotically_stable.reset();
    verdict.warnings.push_back(
        fmt::format("{} of the states divided out hold no energy. They can drift, or be undetermined as in a "
                    "singular pencil, so nothing is said of stability.",
                    n - idle.rank()));
  }
  auto evidence = std::make_shared<Evidence>(*verdict.evidence);
  evidence->system = system;
  evidence->multiplier = std::move(multiplier);
  evidence->equilibria = std::move(equilibria);
  evidence->idle = std::move(idle);
  verdict.evidence = std::move(evidence);
}

bool seems_to_have_equilibria(const System& system, const Prover& prover) try {
  const Triple x = triple_of(system);
  Krylov krylov({assemble({{x.R}, {x.J}})}, prover.meter);
  PrimeSource primes({.seed = prover.primes.seed});
  return next_elimination(krylov, primes, prover.meter).ranks.front() < x.J.cols();
} catch (const Undecided&) {
  return false;
}

}  // namespace hypocert::detail
