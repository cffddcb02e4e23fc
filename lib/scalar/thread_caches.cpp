#include "scalar/thread_caches.hpp"

#include "scalar/flint.hpp"

namespace hypocert::detail {

void free_caches_at_thread_exit() {
  struct Cleaner {
    ~Cleaner() { flint_cleanup(); }
  };
  static thread_local const Cleaner cleaner;
}

}  // namespace hypocert::detail
