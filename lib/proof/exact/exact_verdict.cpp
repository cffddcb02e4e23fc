#include "proof/exact/exact_verdict.hpp"

#include <algorithm>

#include "proof/exact/late_kernel.hpp"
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

void record_dynamics(Verdict& verdict, std::vector<Index> ranks, std::string reason,
                     const std::array<Index, 5>& blocks) {
  verdict.dae_index = blocks[0] > 0 ? 2 : static_cast<int>(blocks[2] > 0);
  verdict.hc_index = verdict.hc_index_upper;
  verdict.block_sizes = increments(ranks);
  verdict.undamped_dimension = blocks[1] - (ranks.empty() ? 0 : ranks.back());
  verdict.kalman_ranks = std::move(ranks);
  verdict.asymptotically_stable = verdict.hc_index->is_finite();
  verdict.reason = std::move(reason);
}

void record_settled(Verdict& verdict, const SettledRanks& settled, const std::array<Index, 5>& blocks,
                    bool with_basis) {
  const Index last = settled.ranks.empty() ? 0 : settled.ranks.back();
  for (const Index rank : settled.ranks) verdict.kalman_rank_bounds.push_back({rank, rank});
  if (last == 0 || last < blocks[1]) verdict.kalman_rank_bounds.push_back({last, last});
  verdict.hc_index_lower = last < blocks[1] ? HcIndex::infinite() : std::ssize(verdict.kalman_rank_bounds) - 1;
  verdict.hc_index_upper = verdict.hc_index_lower;
  if (with_basis) verdict.undamped_basis = settled.undamped;
  record_dynamics(verdict, settled.ranks, settled.reason, blocks);
}

void prove_dynamics(Verdict& verdict, const Pencil& pencil, bool with_basis, Prover& prover, Evidence& evidence) {
  prover.meter.begin("proving the Kalman ranks");
  if (const auto settled = prove_short_stairs(pencil, prover, evidence)) {
    return record_settled(verdict, *settled, pencil.blocks, with_basis);
  }
  KalmanRanks ranks = dynamic_ranks(pencil, evidence);
  Verdict proved = verdict;
  try {
    prove_stairs(proved, ranks, pencil.blocks, with_basis, prover);
    if (with_basis) proved.undamped_basis = undamped_basis(pencil, ranks.invariant_witness(), prover);
  } catch (...) {
    record_bounds(verdict, ranks, pencil.blocks[1]);
    throw;
  }
  verdict = std::move(proved);
  evidence.kalman = ranks.proof();
}

/// Proves all that follows the structure, and returns the DAE blocks.
std::array<Index, 5> prove_blocks(Verdict& verdict, const Triple& triple, bool with_basis, bool with_kernels,
                                  Prover& prover, Evidence& evidence) {
  prover.meter.begin("proving the DAE structure");
  if (const auto settled = with_kernels ? std::nullopt : prove_with_late_kernel(triple, prover, evidence)) {
    const Index rank = evidence.E->rank.rank();
    const std::array<Index, 5> blocks{0, rank, verdict.n - rank, 0, 0};
    record_settled(verdict, *settled, blocks, with_basis);
    return blocks;
  }
  const Pencil pencil = prove_pencil(triple, prover, evidence);
  if (pencil.blocks[4] == 0) {
    prove_dynamics(verdict, pencil, with_basis, prover, evidence);
  } else {
    verdict.common_null_vector = pencil.common_kernel.select_columns(std::array<Index, 1>{0});
    verdict.reason = "E, J and R have a common null vector, checked exactly";
  }
  return pencil.blocks;
}

void prove_verdict(Verdict& verdict, const System& system, bool with_basis, bool with_kernels, Prover& prover) {
  verdict.n = state_dimension(system);
  auto evidence = std::make_shared<Evidence>();
  evidence->system = system;
  const Triple triple = prove_structure(system, with_kernels, prover, *evidence);
  const std::array<Index, 5> blocks = prove_blocks(verdict, triple, with_basis, with_kernels, prover, *evidence);
  verdict.regular = blocks[4] == 0;
  verdict.dae_blocks = blocks;
  verdict.evidence = std::move(evidence);
  verdict.status = Status::proved;
}

}  // namespace

void prove_stairs(Verdict& verdict, KalmanRanks& ranks, const std::array<Index, 5>& blocks, bool invariant,
                  const Prover& prover) {
  try {
    ranks.prove(prover, invariant);
  } catch (...) {
    record_bounds(verdict, ranks, blocks[1]);
    throw;
  }
  record_bounds(verdict, ranks, blocks[1]);
  record_dynamics(verdict, ranks.ranks(), ranks.reason(), blocks);
}

void prove_exact(Verdict& verdict, const System& system, bool with_basis, Prover& prover) {
  prove_verdict(verdict, system, with_basis, false, prover);
}

void prove_exact_with_kernels(Verdict& verdict, const System& system, bool with_basis, Prover& prover) {
  prove_verdict(verdict, system, with_basis, true, prover);
}

}  // namespace hypocert::detail
