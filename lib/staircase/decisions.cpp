#include "hypocert/staircase/decisions.hpp"

#include <algorithm>
#include <numeric>

#include "hypocert/error.hpp"

namespace hypocert {

std::optional<BigFloat> RankDecision::smallest_kept() const {
  if (rank == 0 || singular_values.empty()) return std::nullopt;
  return singular_values[rank - 1];
}

std::optional<BigFloat> RankDecision::largest_dropped() const {
  if (rank >= std::ssize(singular_values)) return std::nullopt;
  return singular_values[rank];
}

std::optional<int> ComputedStructure::dae_index() const {
  if (!regular()) return std::nullopt;
  return dae_blocks[0] > 0 ? 2 : static_cast<int>(dae_blocks[2] > 0);
}

namespace detail {

ComputedStructure structure_from_stairs(Index n, std::vector<Index> block_sizes, std::vector<RankDecision> decisions) {
  const Index undamped = n - std::accumulate(block_sizes.begin(), block_sizes.end(), Index{0});
  const HcIndex index = undamped > 0 ? HcIndex::infinite() : std::max<Index>(std::ssize(block_sizes) - 1, 0);
  return {n, {0, n, 0, 0, 0}, index, std::move(block_sizes), undamped, std::move(decisions)};
}

BigFloat decision_tolerance(const StaircaseOptions& options, const std::string& block, Index n, int bits) {
  const BigFloat eps = ldexp(BigFloat(1), 1 - bits);
  BigFloat tolerance = options.tolerance.value_or(std::min(eps * std::max<Index>(100, n * n), sqrt(eps)));
  if (const auto own = options.tolerances.find(block); own != options.tolerances.end()) tolerance = own->second;
  if (!isfinite(tolerance) || tolerance < 0) throw InputError("a tolerance must be a finite number >= 0");
  if (options.policy == RankPolicy::threshold) return tolerance;
  if (!(options.doubt_factor >= 1) || std::isinf(options.doubt_factor)) {
    throw InputError("the doubt factor must be a finite number >= 1");
  }
  return tolerance * options.doubt_factor;
}

std::string subdiagonal_name(const std::string& matrix, std::size_t stair) {
  return matrix + "(" + std::to_string(stair + 1) + "," + std::to_string(stair) + ")";
}

}  // namespace detail
}  // namespace hypocert
