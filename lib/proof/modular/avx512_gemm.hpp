#pragma once

// A matrix product for processors with AVX-512.

#include "proof/modular/dense_kernel.hpp"

namespace hypocert::detail {

/// A matrix product on 512-bit vectors; null if this processor has none. OpenBLAS falls back to narrower vectors on
/// processors newer than itself, and repacks the large factor of a thin product, which this reads in place.
Gemm avx512_gemm();

}  // namespace hypocert::detail
