#include "hypocert/detail/blas_threads.hpp"

#include <dlfcn.h>

namespace hypocert::detail {
namespace {

/// Null without OpenBLAS. Debian and conda choose the BLAS when a program starts, so the linker cannot tell.
template <class Function>
Function* openblas_function(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));
}

}  // namespace

int blas_threads() {
  auto* const get = openblas_function<int()>("openblas_get_num_threads");
  return get == nullptr ? 0 : get();
}

void set_blas_threads(int threads) {
  if (auto* const set = openblas_function<void(int)>("openblas_set_num_threads")) set(threads);
}

}  // namespace hypocert::detail
