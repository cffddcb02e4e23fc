#pragma once

// What diagonal dominance proves of a connected Hermitian matrix, in time linear in its nonzeros.

#include <optional>
#include <span>
#include <vector>

#include "hypocert/system/exact_matrix.hpp"

namespace hypocert::detail {

/// The margin of a row is its diagonal entry less |Re| + |Im| of each other one.
enum class Dominance {
  /// A margin is negative, or an entry holds a square root.
  none,
  /// All margins are zero. The block is semi-definite by Gershgorin's theorem, and definite without any one row and
  /// column.
  level,
  /// None is negative and one is positive. The block is definite: the largest entries of a null vector would lie in
  /// rows of margin zero, and so would their neighbours, up to the whole block.
  strict
};

/// For the rows of one connected block of a Hermitian matrix.
Dominance dominance_of(const ExactMatrix& H, std::span<const Index> rows);

/// For a block of level dominance, with ascending rows: its null vector of entries 1 and -1, if it has one. That is
/// proved, since in each row the terms off the diagonal all have the sign against the diagonal one.
std::optional<std::vector<int>> signed_null_vector(const ExactMatrix& H, std::span<const Index> rows);

}  // namespace hypocert::detail
