#pragma once

// Guessing the numbers that the rounded entries of an assembled matrix stand for.

#include "hypocert/system/exact_matrix.hpp"

namespace hypocert::detail {

/// A square matrix without the entries that are mere rounding beside their row and their column. If nearly all others
/// are within rounding of short fractions or decimals, they become those. That restores the symmetries of a regular
/// mesh, and with them its degeneracies and the short null vectors that prove them.
ExactMatrix simplified(const ExactMatrix& matrix);

}  // namespace hypocert::detail
