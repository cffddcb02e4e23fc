#pragma once

// Checking how many finite eigenvalues are stable, marginal and unstable.

#include "verifier/nullity.hpp"

namespace hypocert::verifier {

/// The counts and their kind of time, as a claim holds them, for a pencil with `count` finite eigenvalues.
Json check_modes(const MatrixPencil& x, long count, const Json& json);

}  // namespace hypocert::verifier
