#include "scalar/allocation.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <boost/test/unit_test.hpp>
#include <fstream>

#include "scalar/flint.hpp"

using namespace hypocert;

namespace {

// The sanitizers reserve their address space in advance, and end the process themselves when it runs out.
#ifndef __has_feature
#define __has_feature(name) 0
#endif
#if defined(__linux__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__) && \
    !__has_feature(address_sanitizer) && !__has_feature(thread_sanitizer)
constexpr bool can_cap_memory = true;
#else
constexpr bool can_cap_memory = false;
#endif

/// Leaves the process only 8 MB of address space more than it has, for the life of the object.
class MemoryCap {
 public:
  MemoryCap() {
    rlim_t pages = 0;
    std::ifstream("/proc/self/statm") >> pages;
    getrlimit(RLIMIT_AS, &before_);
    const rlimit cap{pages * sysconf(_SC_PAGESIZE) + (8 << 20), before_.rlim_max};
    setrlimit(RLIMIT_AS, &cap);
  }
  ~MemoryCap() { setrlimit(RLIMIT_AS, &before_); }

 private:
  rlimit before_{};
};

}  // namespace

BOOST_AUTO_TEST_CASE(gmp_and_flint_throw_when_memory_runs_out, *boost::unit_test::enable_if<can_cap_memory>()) {
  const Integer large = Integer(1) << (1 << 30);
  {
    const MemoryCap cap;
    // A product fails differently for a result that has no block yet, and for one whose block is too small.
    for (const bool has_block : {false, true}) {
      const auto multiply = [&] {
        Integer product;
        if (has_block) product = 5;
        mpz_mul(product.backend().data(), large.backend().data(), large.backend().data());
      };
      BOOST_CHECK_THROW(multiply(), std::bad_alloc);
    }
    BOOST_CHECK_THROW(const Integer doubled = large << 1, std::bad_alloc);
    BOOST_CHECK_THROW(detail::FmpzMatrix(20'000, 20'000), std::bad_alloc);
  }
  detail::recover_from_exhaustion();
  BOOST_CHECK(Integer(pow(Integer(10), 40) / pow(Integer(10), 38)) == 100);
}

BOOST_AUTO_TEST_CASE(the_allocation_functions_of_a_host_stay_in_place) {
  void* (*ours)(std::size_t) = nullptr;
  void* (*reallocate)(void*, std::size_t, std::size_t) = nullptr;
  void (*release)(void*, std::size_t) = nullptr;
  mp_get_memory_functions(&ours, &reallocate, &release);
  void* (*const hosts)(std::size_t) = [](std::size_t size) { return std::malloc(size); };
  mp_set_memory_functions(hosts, nullptr, nullptr);
  const auto installed = [] {
    void* (*allocate)(std::size_t) = nullptr;
    mp_get_memory_functions(&allocate, nullptr, nullptr);
    return allocate;
  };
  {
    const detail::ThrowingAllocation loaded_later;
    BOOST_CHECK(installed() == hosts);
  }
  BOOST_CHECK(installed() == hosts);
  mp_set_memory_functions(ours, reallocate, release);
}
