#include "proof/exact/exact_verdict.hpp"

#include <algorithm>

#include "proof/exact/pencil.hpp"
#include "proof/exact/structure.hpp"

namespace hypocert::detail {
namespace {

/// The index is the first level at which the rank reaches n2. So it is at least the first level at which the upper
/// bound does, and at most the first at which the lower one does. No rank exceeds n2, though a counted bound may.
void record_bounds(Verdict& verdict, const KalmanRanks& ranks, Index n2) {
  auto& bounds = verdict.kalman_rank_bounds = ranks.bounds();
  for (Range& bound : bounds) bound.upper = std::min(bound.upper, n2);
  const auto first_full = [&](auto side) { return std::ranges::find(bounds, n2, side) - bounds.begin(); };
  const Range limit = ranks.final_bounds();
  verdict.hc_index_lower = limit.upper < n2 ? HcIndex::infinite() : first_full(&Range::upper);
  verdict.hc_index_upper = limit.lower < n2 ? HcIndex::infinite() : first_full(&Range::lower);
}

void record_dynamics(Verdict& verdict, const KalmanRanks& ranks, const std::array<Index, 5>& blocks) {
  verdict.dae_index = blocks[0] > 0 ? 2 : static_cast<int>(blocks[2] > 0);
  verdict.hc_index = verdict.hc_index_upper;
  verdict.kalman_ranks = ranks.ranks();
  verdict.block_sizes = increments(verdict.kalman_ranks);
  verdict.undamped_dimension = blocks[1] - ranks.final_bounds().lower;
  verdict.asymptotically_stable = verdict.hc_index->is_finite();
  verdict.reason = ranks.reason();
}

void prove_dynamics(Verdict& verdict, const Pencil& pencil, bool with_basis, Prover& prover, Evidence& evidence) {
  KalmanRanks ranks = dynamic_ranks(pencil, evidence);
  try {
    prover.meter.begin("proving the Kalman ranks");
    ranks.prove(prover, with_basis);
    if (with_basis) verdict.undamped_basis = undamped_basis(pencil, ranks.invariant_witness(), prover);
  } catch (...) {
    record_bounds(verdict, ranks, pencil.blocks[1]);
    throw;
  }
  record_bounds(verdict, ranks, pencil.blocks[1]);
  record_dynamics(verdict, ranks, pencil.blocks);
  evidence.kalman = ranks.proof();
}

}  // namespace

void prove_exact(Verdict& verdict, const System& system, bool with_basis, Prover& prover) {
  verdict.n = state_dimension(system);
  auto evidence = std::make_shared<Evidence>();
  evidence->system = system;
  const Pencil pencil = prove_pencil(prove_structure(system, prover, *evidence), prover, *evidence);
  if (pencil.blocks[4] == 0) {
    prove_dynamics(verdict, pencil, with_basis, prover, *evidence);
  } else {
    verdict.common_null_vector = pencil.common_kernel.select_columns(std::array<Index, 1>{0});
    verdict.reason = "E, J and R have a common null vector, checked exactly";
  }
  verdict.regular = pencil.blocks[4] == 0;
  verdict.dae_blocks = pencil.blocks;
  verdict.evidence = std::move(evidence);
  verdict.status = Status::proved;
}

}  // namespace hypocert::detail
