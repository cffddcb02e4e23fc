#pragma once

// The options and the log of rank decisions.

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "hypocert/scalar/big_float.hpp"
#include "hypocert/system/hc_index.hpp"

namespace hypocert {

enum class RankPolicy {
  /// Keep the singular values above the tolerance.
  threshold,
  /// Also drop those within `doubt_factor` above it: the smaller rank when in doubt.
  smaller_when_in_doubt
};

/// How floating scalars decide ranks. Exact scalars read only `check_structure`.
/// A tolerance is relative to the spectral norm of the matrix (E, J, R, A or B) that the block comes from.
struct StaircaseOptions {
  /// The default is max(100, n^2) eps, and at most sqrt(eps).
  std::optional<BigFloat> tolerance{};
  /// Tolerances for single decisions, by the name in RankDecision::block.
  std::map<std::string, BigFloat> tolerances{};
  /// Ranks that override the tolerance, by the same names, as far as a block has nonzero singular values.
  std::map<std::string, Index> ranks{};
  RankPolicy policy = RankPolicy::threshold;
  double doubt_factor = 1000;
  /// Measure J and R both by the larger of their norms. That suits data given as A, whose parts share its errors.
  bool common_norm = false;
  /// Throw StructureError unless J is skew and E and R are semi-definite: exactly, or for floating scalars within
  /// the larger of the tolerance and sqrt(eps).
  bool check_structure = true;
};

/// One rank decision. Its numbers are relative, like the tolerances; exact scalars leave them out.
struct RankDecision {
  /// Such as "E", "R" or "J(3,2)".
  std::string block;
  Index rows = 0;
  Index cols = 0;
  Index rank = 0;
  /// The threshold applied, with the policy's factor.
  std::optional<BigFloat> tolerance{};
  /// Descending. A tail at the level of rounding may stand as one upper bound followed by zeros.
  std::vector<BigFloat> singular_values{};

  std::optional<BigFloat> smallest_kept() const;
  std::optional<BigFloat> largest_dropped() const;
};

/// A structure as computed by an algorithm. With a floating scalar it is an estimate, unlike a Verdict.
struct ComputedStructure {
  Index n = 0;
  /// n1 to n5; {0, n, 0, 0, 0} for an ODE.
  std::array<Index, 5> dae_blocks{};
  /// Empty for a singular pencil, and where the eigenvector or rank test finds it finite without counting it.
  std::optional<HcIndex> hc_index{};
  /// The stairs of the dynamic part, where the method finds them.
  std::vector<Index> block_sizes{};
  Index undamped_dimension = 0;
  std::vector<RankDecision> decisions{};

  bool regular() const { return dae_blocks[4] == 0; }
  /// Empty for a singular pencil.
  std::optional<int> dae_index() const;
};

namespace detail {

/// The structure of an ODE of size n with these stairs.
ComputedStructure structure_from_stairs(Index n, std::vector<Index> block_sizes, std::vector<RankDecision> decisions);

/// The relative threshold for one decision. Throws InputError for a negative or non-finite setting.
BigFloat decision_tolerance(const StaircaseOptions& options, const std::string& block, Index n, int bits);

/// "J(3,2)" for the block below stair 2 of J.
std::string subdiagonal_name(const std::string& matrix, std::size_t stair);

}  // namespace detail
}  // namespace hypocert
