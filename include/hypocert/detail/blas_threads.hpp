#pragma once

// The thread count of the BLAS library, which belongs to the whole process.

namespace hypocert::detail {

/// The threads of OpenBLAS; 0 if the process runs on another BLAS.
int blas_threads();

/// Sets the threads of OpenBLAS. Any other BLAS keeps its own setting.
void set_blas_threads(int threads);

}  // namespace hypocert::detail
