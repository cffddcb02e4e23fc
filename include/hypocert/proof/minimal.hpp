#pragma once

// The proved minimal order of a plant, and an exact realisation of that order.

#include "hypocert/proof/pencil.hpp"

namespace hypocert {

struct MinimalOptions {
  /// Also return the realisation, whose entries can be long.
  bool realisation = false;
  Budget budget{};
  PrimeChoice primes{};
};

/// All that it holds is proved for the numbers as given, also if the budget ran out before the rest was.
struct MinimalVerdict {
  Status status = Status::undecided;
  /// One line: why the answer is proved, or which budget ran out and where.
  std::string reason{};
  Index n = 0;
  /// The order of a realisation that is controllable and observable, at infinity too. With a singular E it may still
  /// hold algebraic states that a change of D could replace.
  std::optional<Index> minimal_order{};
  std::optional<Index> controllable_dimension{};
  Range minimal_order_bounds{};
  /// If asked for: such a realisation, with the same transfer function C (sE - A)^-1 B + D.
  std::optional<Plant> realisation{};
  /// Set with Status::proved.
  std::shared_ptr<const detail::PlantEvidence> evidence{};
};

/// Throws InputError if B or C is missing, the sizes do not fit, or the pencil is singular.
MinimalVerdict minimal(const Plant& plant, const MinimalOptions& options = {});

}  // namespace hypocert
