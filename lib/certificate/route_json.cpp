#include "certificate/route_json.hpp"

#include <algorithm>

#include "certificate/evidence_json.hpp"

namespace hypocert::detail {
namespace {

RawJson short_stairs_json(const ShortStairs& proof) {
  if (proof.first) return json_line({{"first", rank_json(*proof.first)}});
  if (!proof.second) return {"{}"};
  const auto& [sign, columns, rank] = *proof.second;
  return json_line({{"second", json_line({{"sign", sign}, {"columns", columns}, {"rank", rank_json(rank)}})}});
}

}  // namespace

RawJson definite_json(const DefiniteProof& proof) {
  if (!proof.order.empty()) return json_line({{"scales", proof.scales}, {"order", proof.order}});
  return json_line({{"scales", proof.scales}, {"factor", certificate_matrix(proof.factor)}});
}

RawJson blocks_json(const RankProof& proof) {
  std::vector<RawJson> blocks;
  for (const DefiniteBlock& block : proof.blocks.value()) {
    blocks.push_back(json_line({{"rows", block.rows}, {"definite", definite_json(block.definite)}}));
  }
  return json_line({{"kernel", kernel_json(proof.kernel)}, {"blocks", blocks}});
}

RawJson lifted_json(const SemidefiniteProof& proof) {
  std::vector<Index> pivots = proof.rank.elimination.pivots;
  std::ranges::sort(pivots);
  const auto prime = proof.rank.elimination.embedding.field().prime();
  return json_line(
      {{"lifting", json_line({{"prime", prime}, {"pivots", pivots}})}, {"definite", definite_json(proof.definite)}});
}

void add_route_steps(Members& members, const Evidence& evidence) {
  const auto is_new = [](const auto& proof) { return proof && (proof->rank.blocks || proof->rank.lifted); };
  if (is_new(evidence.E) || is_new(evidence.R) || evidence.short_stairs || evidence.late) members.needs_version(2);
  if (evidence.short_stairs) members.add({{"short_stairs", short_stairs_json(*evidence.short_stairs)}});
  if (!evidence.late) return;
  members.add({{"late", json_line({{"left_kernel", certificate_matrix(evidence.late->left_kernel)},
                                   {"algebraic", elimination_json(evidence.late->algebraic)},
                                   {"kalman", elimination_json(evidence.late->kalman)}})}});
}

void add_multiplier(Members& members, const std::optional<RankProof>& proof) {
  if (!proof) return;
  members.add({{"multiplier", rank_json(*proof)}});
  if (proof->blocks) members.needs_version(2);
}

}  // namespace hypocert::detail
