#pragma once

// Fourier modes of Stokes and Oseen flows.

#include <vector>

#include "hypocert/system/system.hpp"

namespace hypocert::models {

/// One Fourier mode of u' + (b . grad) u + grad p = viscosity * Laplace u, div u = 0 on a torus.
struct FlowMode {
  /// The wave vector k, of any length d >= 2. For k = 0 the pressure is free and the pencil is singular.
  std::vector<Exact> wave{1, 1};
  Exact viscosity = 1;
  /// The constant drift b of the Oseen equation, of length d; empty for the Stokes equation.
  std::vector<Exact> drift{};
  /// The viscosity acts only along the last axis.
  bool anisotropic = false;
};

/// (E, J, R) for the states (u_1, ..., u_d, p).
System flow_mode(const FlowMode& model);

/// The anisotropic Oseen equation in two dimensions with the drift b = (amplitude * sin x2, 0), which couples the
/// modes (k1, k2) that share k1.
struct ShearFlow {
  /// For k1 = 0 the mode k = 0 is among them, and the pencil is singular.
  Exact k1 = 1;
  /// The modes k2 = -cutoff, ..., cutoff are kept.
  Index cutoff = 2;
  Exact viscosity = 1;
  Exact amplitude = 1;
};

/// (E, J, R) with the states (u_1, u_2, p) of each mode, by ascending k2.
System shear_flow(const ShearFlow& model);

}  // namespace hypocert::models
