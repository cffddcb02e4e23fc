#pragma once

// The steps of the routes for large sparse and dense systems, which need format version 2.

#include "certificate/text.hpp"
#include "proof/exact/evidence.hpp"

namespace hypocert::detail {

RawJson definite_json(const DefiniteProof& proof);

/// A rank step with `blocks`, which is a semi-definite step too.
RawJson blocks_json(const RankProof& proof);

/// A semi-definite step with `lifting`.
RawJson lifted_json(const SemidefiniteProof& proof);

/// Adds `short_stairs` or `late`, if they are there, and notes whether a step of the evidence needs version 2.
void add_route_steps(Members& members, const Evidence& evidence);

/// Adds the step for a Q or K, if there is one.
void add_multiplier(Members& members, const std::optional<RankProof>& proof);

}  // namespace hypocert::detail
