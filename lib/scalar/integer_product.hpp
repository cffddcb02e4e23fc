#pragma once

// The product of dense integer matrices, with no unchecked use of BLAS.

namespace hypocert::detail {

class FmpzMatrix;

/// c = a * b, for a c that is neither factor. It stands in for fmpz_mat_mul, which hands large products to BLAS,
/// unchecked, where FLINT was built with it.
void multiply_exactly(FmpzMatrix& c, const FmpzMatrix& a, const FmpzMatrix& b);

/// c = a * b / 2^cut, with an error below 1 in each entry.
void multiply_and_cut(FmpzMatrix& c, const FmpzMatrix& a, const FmpzMatrix& b, long cut);

}  // namespace hypocert::detail
