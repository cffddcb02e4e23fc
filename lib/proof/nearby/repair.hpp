#pragma once

// The nearby system of sparse data, which keeps its sparsity.

#include "proof/exact/rank.hpp"
#include "proof/nearby/given.hpp"

namespace hypocert::detail {

/// Whether a system is large and sparse enough for a repair to beat the dense search.
bool suits_repair(const Given& given);

/// A guess at a semi-dissipative triple near the data. The entries are simplified and the symmetries restored, and each
/// connected block of E and R that is singular within the threshold, relative to its own diagonal, is made exactly so.
Triple repaired_triple(const Given& given, double threshold, const Meter& meter);

}  // namespace hypocert::detail
