#pragma once

// A Cholesky factor in double that an exact check can use.

#include <optional>

#include "hypocert/system/exact_matrix.hpp"

namespace hypocert::detail {

/// Seeks, in double, an L for which T - L L^T is strictly diagonally dominant with a positive diagonal.
/// T is real and symmetric with a diagonal near 1. A returned L is proved to be such a factor.
std::optional<ExactMatrix> double_cholesky_factor(const ExactMatrix& T);

/// Proves every symmetric matrix positive definite that lies within `error`, in the spectral norm, of the one with the
/// lower triangle of H. Its size and entries must be moderate.
bool stays_definite(Matrix<double> H, double error);

}  // namespace hypocert::detail
