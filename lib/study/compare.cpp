#include "hypocert/study/compare.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "hypocert/study/cross_check.hpp"

namespace hypocert {
namespace {

void require_proved_verdict(const Verdict& verdict) {
  if (verdict.status != Status::proved) throw InputError("an undecided verdict has nothing to compare with");
}

Index stair_or_zero(const std::vector<Index>& sizes, std::size_t k) { return k < sizes.size() ? sizes[k] : 0; }

bool is_algebraic_decision(const RankDecision& decision) { return decision.block.starts_with("algebraic "); }

bool is_mode_decision(const RankDecision& decision) {
  return decision.block.starts_with("R V(") || decision.block.starts_with("[sE-J,R]");
}

/// Adds the decision of a group that came closest to going the other way.
Parting with_closest_call(Parting parting, const ComputedStructure& run, bool (*in_group)(const RankDecision&)) {
  const bool kept_too_much = parting.found > parting.proved;
  for (const RankDecision& decision : run.decisions) {
    if (!in_group(decision)) continue;
    const auto value = kept_too_much ? decision.smallest_kept() : decision.largest_dropped();
    const auto best = parting.misjudged_value();
    if (value && (!best || (kept_too_much ? *value < *best : *value > *best))) parting.decision = decision;
  }
  return parting;
}

std::optional<Parting> first_wrong_decision(const ComputedStructure& run, const Verdict& verdict) {
  const auto ranks = proved_ranks(verdict);
  const auto& blocks = *verdict.dae_blocks;
  const Index undamped = verdict.undamped_dimension.value_or(0);
  for (const RankDecision& decision : run.decisions) {
    if (const auto proved = ranks.find(decision.block); proved != ranks.end() && proved->second != decision.rank) {
      return Parting{decision.block, decision.rank, proved->second, decision};
    }
    if (is_algebraic_decision(decision) && run.dae_blocks[2] != blocks[2]) {
      return with_closest_call({"algebraic part", run.dae_blocks[2], blocks[2]}, run, is_algebraic_decision);
    }
    if (is_mode_decision(decision) && run.undamped_dimension != undamped) {
      const Parting modes{"damped modes", blocks[1] - run.undamped_dimension, blocks[1] - undamped};
      return with_closest_call(modes, run, is_mode_decision);
    }
  }
  return std::nullopt;
}

std::optional<Parting> first_wrong_dynamics(const Claim& claim, const Verdict& verdict) {
  for (std::size_t k = 0; claim.block_sizes && k <= claim.block_sizes->size(); ++k) {
    const Index found = stair_or_zero(*claim.block_sizes, k);
    const Index proved = stair_or_zero(verdict.block_sizes, k);
    if (found != proved) return Parting{fmt::format("block {}", k + 1), found, proved};
  }
  if (claim.undamped_dimension && claim.undamped_dimension != verdict.undamped_dimension) {
    return Parting{"undamped dimension", *claim.undamped_dimension, *verdict.undamped_dimension};
  }
  if (claim.hc_index && claim.hc_index != verdict.hc_index) {
    return Parting{"HC-index", *claim.hc_index, *verdict.hc_index};
  }
  return std::nullopt;
}

bool has_higher_kalman_rank(const std::vector<Index>& sizes, const std::vector<Index>& proved) {
  Index excess = 0;
  for (std::size_t k = 0; k < sizes.size() && excess <= 0; ++k) excess += sizes[k] - stair_or_zero(proved, k);
  return excess > 0;
}

}  // namespace

std::optional<BigFloat> Parting::misjudged_value() const {
  if (!decision) return std::nullopt;
  return found > proved ? decision->smallest_kept() : decision->largest_dropped();
}

Comparison compare(const ComputedStructure& run, const Verdict& verdict) {
  if (run.n != verdict.n) throw InputError(fmt::format("the run has {} states and the verdict {}", run.n, verdict.n));
  if (agrees(run, verdict)) return {};
  if (auto parting = first_wrong_decision(run, verdict)) return {std::move(parting)};
  return compare(claim_of(run), verdict);  // The exact mode tests log no decisions of their own.
}

Comparison compare(const Claim& claim, const Verdict& verdict) {
  require_proved_verdict(verdict);
  const auto& blocks = *verdict.dae_blocks;
  for (std::size_t k = 0; claim.dae_blocks && k < blocks.size(); ++k) {
    const Index found = (*claim.dae_blocks)[k];
    if (found != blocks[k]) return {Parting{fmt::format("DAE block n{}", k + 1), found, blocks[k]}};
  }
  if (*verdict.regular) return {first_wrong_dynamics(claim, verdict)};
  // To speak of a dynamic part is to claim a regular pencil.
  if (claim.hc_index || claim.block_sizes || claim.undamped_dimension) return {Parting{"DAE block n5", 0, blocks[4]}};
  return {};
}

bool misses_structure(const Claim& claim, const Verdict& verdict) {
  require_proved_verdict(verdict);
  const auto& blocks = *verdict.dae_blocks;
  if (claim.dae_blocks && *claim.dae_blocks != blocks) {
    // Rank E, n3 and n1 are decided in turn, and what follows the first that differs is about other matrices.
    const auto ranks = [](const std::array<Index, 5>& n) { return std::array{n[0] + n[1], n[2], n[0]}; };
    return ranks(*claim.dae_blocks) > ranks(blocks) || (*claim.dae_blocks)[4] < blocks[4];
  }
  if (!*verdict.regular) return claim.hc_index || claim.block_sizes || claim.undamped_dimension;
  return (claim.hc_index && *claim.hc_index < *verdict.hc_index) ||
         (claim.undamped_dimension && *claim.undamped_dimension < *verdict.undamped_dimension) ||
         (claim.block_sizes && has_higher_kalman_rank(*claim.block_sizes, verdict.block_sizes));
}

Claim claim_of(const ComputedStructure& run) {
  Claim claim{.dae_blocks = run.dae_blocks};
  if (!run.regular()) return claim;
  claim.hc_index = run.hc_index;
  claim.undamped_dimension = run.undamped_dimension;
  // The eigenvector and rank tests count no stairs.
  if (!run.block_sizes.empty() || run.undamped_dimension == run.dae_blocks[1]) claim.block_sizes = run.block_sizes;
  return claim;
}

Claim claim_of(const Verdict& verdict) {
  require_proved_verdict(verdict);
  if (!*verdict.regular) return {.dae_blocks = verdict.dae_blocks};
  return {verdict.hc_index, verdict.block_sizes, verdict.undamped_dimension, verdict.dae_blocks};
}

std::map<std::string, Index> proved_ranks(const Verdict& verdict) {
  require_proved_verdict(verdict);
  const auto& blocks = *verdict.dae_blocks;
  std::map<std::string, Index> ranks{{"E", blocks[0] + blocks[1]}, {"J(4,1)", blocks[0]}};
  Index total = 0;
  for (std::size_t k = 0; *verdict.regular && k <= verdict.block_sizes.size(); ++k) {
    const Index size = stair_or_zero(verdict.block_sizes, k);
    const std::string name = k == 0 ? "R" : detail::subdiagonal_name("J", k);
    total += size;
    ranks[name] = ranks["dynamic " + name] = size;
    ranks[fmt::format("K({})", k)] = ranks[fmt::format("T({})", k)] = total;
  }
  return ranks;
}

}  // namespace hypocert
