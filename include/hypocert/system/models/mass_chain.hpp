#pragma once

// A chain of masses, springs and dampers.

#include <vector>

#include "hypocert/system/system.hpp"

namespace hypocert::models {

/// Equal masses in a row, joined by equal springs to each other and to a wall at each end.
struct MassChain {
  Index masses = 3;
  /// The masses, counted from 1, that have a damper to the ground.
  std::vector<Index> dampers{1};
  Exact mass = 1;
  Exact stiffness = 1;
  Exact damping = 1;
  /// Leave out the spring between the last mass and its wall.
  bool free_end = false;
};

/// (M, D, K), which has two states a mass.
System mass_chain(const MassChain& model);

}  // namespace hypocert::models
