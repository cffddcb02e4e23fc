#pragma once

// One or two stairs of a large sparse system, from the kernel of R and with no Krylov elimination.

#include "proof/exact/pencil.hpp"

namespace hypocert::detail {

/// Kalman ranks of the dynamic part that are all proved.
struct SettledRanks {
  /// As long as they grow.
  std::vector<Index> ranks;
  /// A basis of the undamped subspace.
  ExactMatrix undamped;
  std::string reason;
};

/// Proves the ranks of a regular pencil in these cases, and adds `short_stairs` to the evidence. Z spans ker R, and
/// K = Z ker(N^H J Z) is the kernel at level 0, which holds Y.
///
/// - K is no larger than Y, or J K = 0. Then F maps K into itself, so the ranks stop at level 0.
/// - E is definite and [J Z, E Z] has full column rank. Then E^-1 J takes no vector of ker R into ker R, so level 1
///   has full rank.
std::optional<SettledRanks> prove_short_stairs(const Pencil& pencil, const Prover& prover, Evidence& evidence);

}  // namespace hypocert::detail
