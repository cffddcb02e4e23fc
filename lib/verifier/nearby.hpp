#pragma once

// Checking a backward error and a robust radius.

#include "verifier/structure.hpp"

namespace hypocert::verifier {

/// The triple of the input, and which of its matrices distances are measured on.
struct Data : Triple {
  bool as_A;
  bool has_E;
};

Data check_data(const Input& input, const Json& evidence);

/// Takes a bound into the derived claim, if the claimed one is no stronger. `side` is 1 for an upper bound.
void take_bound(Json& derived, const Json& claim, const std::string& key, const mpq_class& proved, int side);

/// A positive factor that the evidence shows to be at most 1 over the norm of X.
mpq_class check_unit_factor(const Matrix& X, const Json& evidence);

/// The form of the evidence. A system with its structure lies within the distance of the data.
struct NearbyForm {
  Triple triple;
  mpq_class distance;
};

NearbyForm check_nearby_form(const Data& data, const Json& evidence);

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

/// By Chebyshev polynomials, as in format version 1: a radius around an ODE within which no semi-dissipative system has
/// an HC-index above m.
mpq_class check_radius(const Triple& data, bool as_A, bool has_E, long m, const Json& evidence);

}  // namespace hypocert::verifier
