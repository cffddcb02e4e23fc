#pragma once

// A matrix product for processors with AVX-512.

#include "proof/modular/vector_code.hpp"

namespace hypocert::detail {

/// A Gemm for x86-64 processors that have AVX-512. OpenBLAS falls back to narrower vectors on processors newer than
/// itself, and repacks the large factor of a thin product, which this reads in place.
void avx512_gemm(const Block& c, double sign, const Block& a, const Block& b);

}  // namespace hypocert::detail
