#pragma once

// Bounds on an integer.

#include <cstddef>

namespace hypocert {

/// All that is proved of an integer: lower <= value <= upper.
struct Range {
  std::ptrdiff_t lower = 0;
  std::ptrdiff_t upper = 0;
  friend bool operator==(const Range&, const Range&) = default;
};

}  // namespace hypocert
