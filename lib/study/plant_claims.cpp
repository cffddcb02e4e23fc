#include "study/plant_claims.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace hypocert::detail {

std::vector<std::string> claimed_keys(const Claim& claim) {
  std::vector<std::string> keys;
  if (claim.hc_index) keys.emplace_back("hc_index");
  if (claim.block_sizes) keys.emplace_back("block_sizes");
  if (claim.undamped_dimension) keys.emplace_back("undamped_dimension");
  if (claim.dae_blocks) keys.emplace_back("dae_blocks");
  for (const auto& [key, member] : claimed_counts) {
    if (claim.*member) keys.emplace_back(key);
  }
  for (const auto& [key, member] : claimed_lists) {
    if (claim.*member) keys.emplace_back(key);
  }
  return keys;
}

std::optional<Parting> first_plant_difference(const Claim& found, const Claim& proved) {
  if (found.block_sizes && proved.block_sizes && found.block_sizes != proved.block_sizes) {
    const auto [own, other] = std::ranges::mismatch(*found.block_sizes, *proved.block_sizes);
    return Parting{fmt::format("block {}", own - found.block_sizes->begin() + 1),
                   own == found.block_sizes->end() ? 0 : *own, other == proved.block_sizes->end() ? 0 : *other};
  }
  for (const auto& [key, member] : claimed_counts) {
    if (found.*member && proved.*member && found.*member != proved.*member)
      return Parting{key, *(found.*member), *(proved.*member)};
  }
  for (const auto& [key, member] : claimed_lists) {
    if (!(found.*member) || !(proved.*member)) continue;
    std::vector<Index> own = *(found.*member);
    const std::vector<Index>& other = *(proved.*member);
    std::ranges::sort(own);
    if (own.size() != other.size())
      return Parting{fmt::format("number of {}", key), std::ssize(own), std::ssize(other)};
    const auto [a, b] = std::ranges::mismatch(own, other);
    if (a != own.end()) return Parting{fmt::format("entry {} of {}", a - own.begin() + 1, key), *a, *b};
  }
  return std::nullopt;
}

}  // namespace hypocert::detail
