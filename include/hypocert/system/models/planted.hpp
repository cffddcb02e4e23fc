#pragma once

// Random systems whose structure is known.

#include <cstdint>
#include <vector>

#include "hypocert/system/system.hpp"

namespace hypocert::models {

/// The structure of a random system.
struct Planting {
  /// The stairs of the dynamic part: positive and never growing.
  std::vector<Index> block_sizes{};
  Index undamped = 0;
  /// The algebraic blocks n1 = n4, n3 and n5. With all three 0 the system is an ODE and has no E.
  Index n1 = 0;
  Index n3 = 0;
  Index n5 = 0;
  bool complex = false;
  /// The last coupling between two stairs is multiplied by this nonzero number.
  Exact weak_coupling = 1;
  /// How many rational Householder reflections hide the structure.
  int reflections = 2;
  std::uint64_t seed = 1;
};

/// A system with small rational entries that has exactly this structure. The same seed gives the same system on
/// every platform.
System planted(const Planting& planting);

}  // namespace hypocert::models
