#pragma once

// Checking the claims about pencils, descriptor pairs and minimal orders.

#include "verifier/structure.hpp"

namespace hypocert::verifier {

/// For the subjects "pencil", "zeros", "controllability", "observability" and "minimal": the keys of the claim.
Json check_plant(const std::string& subject, const Input& input, const Json& evidence);

}  // namespace hypocert::verifier
