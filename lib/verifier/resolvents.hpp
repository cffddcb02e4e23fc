#pragma once

// Checking a robust radius by resolvents.

#include "verifier/nearby.hpp"

namespace hypocert::verifier {

/// A radius within which no semi-dissipative system has an HC-index above m. With a DAE index above 0, that is said of
/// the regular systems with that index and this many dynamic states.
mpq_class check_resolvents(const Data& data, long m, long dae_index, long dynamic, const Json& evidence);

}  // namespace hypocert::verifier
