#pragma once

// The linearised BGK model.

#include <vector>

#include "hypocert/system/system.hpp"

namespace hypocert::models {

/// One Fourier mode of the linearised BGK equation f' = -i (k . v) f - rate (f - P f), where P projects onto mass,
/// momentum and energy.
struct Bgk {
  /// The wave vector k. Its length, 1 to 3, is the dimension d.
  std::vector<Exact> wave{1};
  /// The highest total degree of the Hermite functions, at least 2. There are binom(degree + d, d) states.
  Index degree = 4;
  Exact rate = 1;
};

/// (J, R) in the orthonormal Hermite basis, ordered by total degree and then by falling powers of v1 and v2.
System bgk(const Bgk& model);

}  // namespace hypocert::models
