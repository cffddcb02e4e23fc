#pragma once

// Freeing the caches of FLINT and MPFR when a thread ends.

namespace hypocert::detail {

/// FLINT and MPFR keep caches for each thread, and leak them when it ends. After this call, that thread frees them.
void free_caches_at_thread_exit();

}  // namespace hypocert::detail
