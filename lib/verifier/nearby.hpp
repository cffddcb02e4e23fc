#pragma once

// Checking a backward error and a robust radius.

#include "verifier/structure.hpp"

namespace hypocert::verifier {

/// A matrix of the data, and the form that leads back to a matrix near it.
struct Measured {
  Matrix data;
  Matrix form;
  /// False for the B of a pair, which is transformed from the left only.
  bool two_sided = true;
};

/// A bound on the largest relative distance from the data to the forms led back: by a congruence with a nonsingular
/// P, or, if `unitary`, by the unitary polar factor of P.
mpq_class check_distance(const std::vector<Measured>& matrices, bool unitary, const Json& evidence);

/// A radius around an ODE within which no semi-dissipative system has an HC-index above m.
mpq_class check_radius(const Triple& data, bool as_A, bool has_E, long m, const Json& evidence);

}  // namespace hypocert::verifier
