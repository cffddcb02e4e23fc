#pragma once

// The product of dense integer matrices at the speed of dgemm.

#include "hypocert/scalar/traits.hpp"

namespace hypocert::detail {

class FmpzMatrix;

/// c = a * b for row-major doubles, with c of size rows x cols.
using DoubleProduct = void (*)(double* c, const double* a, const double* b, Index rows, Index inner, Index cols);
void blas_product(double* c, const double* a, const double* b, Index rows, Index inner, Index cols);

/// Sets c = a * b / 2^cut, rounded down, for entries of at most these lengths. False, with c untouched, if they are too
/// long for this to pay, or if the BLAS miscomputes.
///
/// The entries are cut into slices so short that no sum of their products reaches 2^53, so a correct dgemm never
/// rounds. Each product is checked exactly against a vector of 24 random bits, which a wrong one passes with chance
/// 2^-24.
bool multiply_by_slices(FmpzMatrix& c, const FmpzMatrix& a, const FmpzMatrix& b, long a_bits, long b_bits, long cut,
                        DoubleProduct product = blas_product);

}  // namespace hypocert::detail
