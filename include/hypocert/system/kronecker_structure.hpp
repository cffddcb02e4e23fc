#pragma once

// The sizes of the blocks in the Kronecker form of a pencil.

#include <algorithm>
#include <numeric>
#include <optional>
#include <vector>

#include "hypocert/scalar/traits.hpp"

namespace hypocert {

/// Constant nonsingular matrices take sE - A to a block diagonal form with these blocks:
///
///     a right index e       s [I 0] - [0 I], of size e x (e + 1): a null vector of degree e in s
///     a left index h        its transpose, of size (h + 1) x h
///     an infinite block d   s N - I with a nilpotent Jordan block N of size d
///     the finite part       s I - F, where F has the finite eigenvalues
struct KroneckerStructure {
  Index rows = 0;
  Index cols = 0;
  /// Each ascending.
  std::vector<Index> right_indices{};
  std::vector<Index> left_indices{};
  std::vector<Index> infinite_blocks{};

  /// The rank at all but finitely many s.
  Index normal_rank() const { return cols - std::ssize(right_indices); }
  bool regular() const { return right_indices.empty() && left_indices.empty(); }
  /// The number of finite eigenvalues, with multiplicity.
  Index finite_count() const {
    const auto sum = [](const std::vector<Index>& sizes) {
      return std::accumulate(sizes.begin(), sizes.end(), Index{0});
    };
    return normal_rank() - sum(right_indices) - sum(left_indices) - sum(infinite_blocks);
  }
  /// The largest infinite block, or 0 without one. Empty for a singular pencil.
  std::optional<Index> dae_index() const {
    if (!regular()) return std::nullopt;
    return infinite_blocks.empty() ? 0 : infinite_blocks.back();
  }
  /// That of the adjoint pencil.
  KroneckerStructure adjoint() const { return {cols, rows, left_indices, right_indices, infinite_blocks}; }

  friend bool operator==(const KroneckerStructure&, const KroneckerStructure&) = default;
};

namespace detail {

/// The steps of a staircase: step k finds nullities[k] more columns on which E vanishes, where A has the rank ranks[k].
/// They never grow in the order nullities[0], ranks[0], nullities[1], ...
struct PencilSteps {
  std::vector<Index> nullities{};
  std::vector<Index> ranks{};

  std::vector<Index> right_indices() const {
    std::vector<Index> indices;
    for (Index k = 0; k < std::ssize(ranks); ++k) indices.insert(indices.end(), nullities[k] - ranks[k], k);
    return indices;
  }
  std::vector<Index> infinite_blocks() const {
    std::vector<Index> sizes;
    for (Index k = 1; k <= std::ssize(ranks); ++k) {
      sizes.insert(sizes.end(), ranks[k - 1] - (k < std::ssize(ranks) ? nullities[k] : 0), k);
    }
    return sizes;
  }

  friend bool operator==(const PencilSteps&, const PencilSteps&) = default;
};

}  // namespace detail
}  // namespace hypocert
