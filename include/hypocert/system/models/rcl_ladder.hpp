#pragma once

// A ladder of resistors, capacitors and inductors.

#include "hypocert/system/system.hpp"

namespace hypocert::models {

/// A voltage source, set to 0, that feeds a row of sections. Each is a resistor and an inductor in series, followed
/// by a capacitor to the ground.
struct RclLadder {
  Index sections = 3;
  /// 1, or 2 for one more capacitor across the source.
  int dae_index = 1;
  Exact resistance = 1;
  Exact capacitance = 1;
  Exact inductance = 1;
  /// A conductance across the capacitor of each section.
  Exact leakage = 0;
};

/// (E, J, R) by modified nodal analysis. The 3 * sections + 2 states are the potentials along the ladder, the
/// currents of the inductors, and the current of the source.
System rcl_ladder(const RclLadder& model);

}  // namespace hypocert::models
