#pragma once

// Allocation functions with which GMP, MPFR and FLINT throw std::bad_alloc where they would abort.

#include <cstddef>

namespace hypocert::detail {

/// Installs the functions for as long as it lives. GMP gets them only if it still has its default ones, with which
/// they can exchange blocks; a program's own stay in place. FLINT's are kept, and only their result is tested.
class ThrowingAllocation {
 public:
  ThrowingAllocation();
  ThrowingAllocation(const ThrowingAllocation&) = delete;
  ThrowingAllocation& operator=(const ThrowingAllocation&) = delete;
  ~ThrowingAllocation();

 private:
  bool serves_gmp_;
  bool serves_flint_;
};

/// The bytes that GMP has allocated on this thread, less those that it has freed there.
std::ptrdiff_t integer_bytes();

/// If an allocation has failed on this thread, empties FLINT's pool of integers, which may hold the one left broken.
void recover_from_exhaustion();

}  // namespace hypocert::detail
