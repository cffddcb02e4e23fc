#pragma once

// SciPy's sparse formats.

#include <functional>
#include <string>

#include "hypocert/system/exact_matrix.hpp"

namespace hypocert::detail {

/// The matrix that scipy.sparse.save_npz stored as CSR, CSC, BSR, COO or DIA. `member` gives the NPY bytes for a key.
ExactMatrix scipy_sparse_matrix(const std::function<std::string(const std::string&)>& member, const std::string& name);

}  // namespace hypocert::detail
