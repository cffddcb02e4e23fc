#pragma once

// The eigenvalues and eigenvectors of a general matrix in double.

#include <complex>

#include "hypocert/scalar/traits.hpp"

namespace hypocert::detail {

struct Eigenpairs {
  Vector<std::complex<double>> values;
  /// Of length 1.
  Matrix<std::complex<double>> vectors;
};

/// Throws InputError if the entries are not finite or the iteration fails.
Eigenpairs lapack_eigenpairs(Matrix<std::complex<double>> a);

}  // namespace hypocert::detail
