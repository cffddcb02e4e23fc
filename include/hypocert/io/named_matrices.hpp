#pragma once

#include "hypocert/io/json.hpp"
#include "hypocert/system/system.hpp"

namespace hypocert {

/// The matrices that a system has, under the names that select_system reads.
NamedMatrices named_matrices(const System& system);

}  // namespace hypocert
