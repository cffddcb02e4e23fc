#pragma once

// The verifier's one entry point.

#include "verifier/sizes.hpp"
#include "verifier/structure.hpp"

namespace hypocert::verifier {

/// Derives the claim of a certificate from its evidence and the input alone. Throws Refuted, naming the step, unless
/// the claim follows. docs/certificates.md gives the argument for each step. Throws TooLarge if a step has no room.
void check(const Json& certificate, const Input& input);

/// 1 if this key of a claim is an upper bound, -1 if it is a lower one, and otherwise 0.
int side_of_bound(const std::string& key);

}  // namespace hypocert::verifier
