#pragma once

// Checking the bounds on the distance from a pair to an uncontrollable one.

#include "verifier/nearby.hpp"

namespace hypocert::verifier {

/// The keys of the claim, as far as the evidence gives them.
Json check_pair_bracket(const Matrix& A, const Matrix& B, const Json& evidence, const Json& claim);

}  // namespace hypocert::verifier
