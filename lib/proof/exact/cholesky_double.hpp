#pragma once

// A Cholesky factor in double that an exact check can use.

#include <optional>

#include "hypocert/system/exact_matrix.hpp"

namespace hypocert::detail {

/// Seeks, in double, an L for which T - L L^T is strictly diagonally dominant with a positive diagonal.
/// T is real and symmetric with a diagonal near 1. A returned L is proved to be such a factor.
std::optional<ExactMatrix> double_cholesky_factor(const ExactMatrix& T);

}  // namespace hypocert::detail
