#pragma once

// Checking the bounds on the distance from a system to more degenerate ones.

#include "verifier/nearby.hpp"

namespace hypocert::verifier {

/// A distance within which no semi-dissipative system has an undamped mode.
mpq_class check_mode_level(const Data& data, const Json& evidence);

/// The keys of a claim about distances, as far as the evidence gives them.
Json check_brackets(const Data& data, const Json& evidence, const Json& claim);

}  // namespace hypocert::verifier
