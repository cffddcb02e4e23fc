#pragma once

// Checking the index in discrete time, and the index once the equilibria are divided out.

#include "verifier/structure.hpp"

namespace hypocert::verifier {

/// The keys of the claim for the subject "contraction".
Json check_contraction(const Input& input, const Json& evidence);

/// Those for the subject "quotient".
Json check_quotient(const Input& input, const Json& evidence);

}  // namespace hypocert::verifier
