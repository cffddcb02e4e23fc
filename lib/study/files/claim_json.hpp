#pragma once

// The keys of a structure, which claims, baselines and reports share.

#include "files/json/json_field.hpp"
#include "files/json/json_value.hpp"
#include "hypocert/proof/claim.hpp"

namespace hypocert::detail {

/// Reads hc_index, block_sizes, undamped_dimension and dae_blocks, and passes over other keys.
Claim claim_from_json(const JsonField& object);

/// Writes those four, with null for what the claim does not say.
RawJson claim_json(const Claim& claim);

/// The keys that a structure may have, after some others.
std::vector<std::string_view> claim_keys(std::vector<std::string_view> others = {});

}  // namespace hypocert::detail
