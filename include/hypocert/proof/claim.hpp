#pragma once

// Structures that others claim, and how near they are to being true.

#include "hypocert/proof/certify.hpp"

namespace hypocert {

/// A structure that some floating-point run reports. What it does not say stays empty.
struct Claim {
  std::optional<HcIndex> hc_index{};
  /// The stairs of the dynamic part; the states they leave over are undamped.
  std::optional<std::vector<Index>> block_sizes{};
  std::optional<Index> undamped_dimension{};
  std::optional<std::array<Index, 5>> dae_blocks{};
  /// For an ODE with `block_sizes`: the run's nearly unitary P, with P J P^H in staircase form. P^H serves too.
  std::optional<ExactMatrix> P{};

  /// The rest is for check_plant, with the meanings that the verdicts give these names. A pair may have `block_sizes`
  /// too. The lists may come in any order.
  std::optional<Index> controllable_dimension{};
  std::optional<Index> hidden_count{};
  std::optional<Index> minimal_order{};
  std::optional<Index> normal_rank{};
  std::optional<Index> finite_count{};
  std::optional<std::vector<Index>> right_indices{};
  std::optional<std::vector<Index>> left_indices{};
  std::optional<std::vector<Index>> infinite_blocks{};
};

/// Whether a proved verdict has all that the claim says.
bool holds(const Claim& claim, const Verdict& verdict);

/// Seeks a semi-dissipative system near the data for which the claim is true. Returns the proved nearby verdict for
/// the closest one found, if its backward error is at most `limit` < 1. Empty proves nothing. If the budget
/// runs out first, the verdict is undecided.
std::optional<Verdict> find_system_for(const System& system, const Claim& claim, const BigFloat& limit,
                                       const Budget& budget = {});

/// The same for the claim's own P alone: the backward error of that very run, if it is below 1.
/// Throws InputError unless the system is an ODE and the claim has block sizes and a P of the right size.
std::optional<Verdict> backward_error_of(const System& system, const Claim& claim, const Budget& budget = {});

}  // namespace hypocert
