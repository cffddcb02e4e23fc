#pragma once

// Definiteness by a Cholesky factor in many digits, or a direction against it.

#include <variant>

#include "hypocert/system/exact_matrix.hpp"
#include "proof/meter.hpp"

namespace hypocert::detail {

/// A column x with x^H H x < 0.
struct NegativeDirection {
  ExactMatrix x;
};

/// Decides the definiteness of a nonsingular real symmetric T whose diagonal is near 1, doubling the precision
/// until one of two exact checks passes: T - L L^T is strictly diagonally dominant, or x^T T x < 0.
std::variant<ExactMatrix, NegativeDirection> factor_or_refute(const ExactMatrix& T, const Meter& meter);

/// Whether each diagonal entry of a real matrix exceeds the sum of the sizes of the others in its row. By
/// Gershgorin's theorem a symmetric matrix is then positive definite.
bool is_dominant(const ExactMatrix& matrix);

}  // namespace hypocert::detail
