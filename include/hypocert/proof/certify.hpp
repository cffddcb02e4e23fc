#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "hypocert/proof/budget.hpp"
#include "hypocert/system/hc_index.hpp"
#include "hypocert/system/system.hpp"

namespace hypocert {

struct CertifyOptions {
  Budget budget{};
  PrimeChoice primes{};
  /// Also return an exact basis of the undamped subspace.
  bool undamped_basis = false;
};

/// What `certify` proved. With Status::undecided only `n`, `reason` and the bounds hold; the rest stays empty.
struct Verdict {
  Status status = Status::undecided;
  /// One line: why the answer is proved, or which budget ran out and where.
  std::string reason;
  Index n = 0;

  std::optional<bool> regular;
  /// n1 to n5 of the staircase form of (E, J, R); {0, n, 0, 0, 0} for an ODE.
  std::optional<std::array<Index, 5>> dae_blocks;
  /// This and the next five describe a regular pencil, and stay empty for a singular one.
  std::optional<int> dae_index;
  std::optional<HcIndex> hc_index;
  /// The positive increments of `kalman_ranks`.
  std::vector<Index> block_sizes;
  /// rank [R, JR, ..., J^k R] of the dynamic part for k = 0, 1, ..., as long as it grows.
  std::vector<Index> kalman_ranks;
  std::optional<Index> undamped_dimension;
  /// Columns that span the undamped subspace, if asked for.
  std::optional<ExactMatrix> undamped_basis;
  std::optional<bool> asymptotically_stable;
  /// For a singular pencil: a column x != 0 with E x = J x = R x = 0.
  std::optional<ExactMatrix> common_null_vector;

  /// Bounds on the first Kalman ranks and on the index. They meet when the answer is proved.
  std::vector<Range> kalman_rank_bounds;
  HcIndex hc_index_lower = 0;
  HcIndex hc_index_upper = HcIndex::infinite();

  /// The primes, pivots, witnesses and factors behind a proved answer.
  std::shared_ptr<const detail::Evidence> evidence;
};

/// Proves the structure of a semi-dissipative system, for its numbers exactly as given.
/// Throws StructureError if the system is not semi-dissipative, and InputError if it is malformed.
Verdict certify(const System& system, const CertifyOptions& options = {});

}  // namespace hypocert
