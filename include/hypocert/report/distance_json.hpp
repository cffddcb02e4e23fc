#pragma once

// Distance brackets as JSON.

#include <string>

#include "hypocert/proof/distance.hpp"

namespace hypocert {

/// The JSON object that `hypocert distance --json` prints. The systems are left to `write_json`.
std::string to_json(const Distances& distances);

/// The same for a pair.
std::string to_json(const PairDistance& distance);

}  // namespace hypocert
