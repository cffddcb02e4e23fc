#pragma once

// The plain SVD that the shortcuts fall back on.

#include "hypocert/detail/svd.hpp"

namespace hypocert::detail {

/// LAPACK's thin SVD, with no shortcut.
Svd<double> full_svd(const Matrix<double>& a);
Svd<std::complex<double>> full_svd(const Matrix<std::complex<double>>& a);

}  // namespace hypocert::detail
