#pragma once

// A high rank of a dense matrix, bounded from above by lifting modulo the powers of one prime.

#include "proof/exact/evidence.hpp"
#include "proof/meter.hpp"
#include "proof/modular/dense_kernel.hpp"

namespace hypocert::detail {

/// Proves that a large dense Hermitian matrix without roots has the rank r of its elimination, without its kernel.
/// False for any other matrix, if the prime was unlucky, and if the kernel looks short enough to be found instead.
///
/// In the real form with its rows scaled to integers, the other columns are solved for in the pivot columns, one digit
/// to the base p at a time. After k digits the matrix has rank r modulo p^k, so its minors of size r + 1 vanish there.
/// They are zero once p^k exceeds Hadamard's bound. Each product of `gemm` is checked with a random vector, and one
/// that fails throws Undecided.
bool lifting_bounds_rank(const ExactMatrix& H, const Elimination& elimination, const Meter& meter,
                         Gemm gemm = blas_gemm);

}  // namespace hypocert::detail
