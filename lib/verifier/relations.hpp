#pragma once

// Checking relations and annihilators, which bound Kalman ranks from above.

#include "verifier/modular.hpp"

namespace hypocert::verifier {

/// The `vectors` of a step, with n rows. They are independent, as the rows `leads` form a triangle.
Matrix read_independent(const Json& json, long n);

/// F = D^-1 U, for a diagonal D whose entries have one term each.
Matrix diagonal_quotient(const Problem& problem);

/// Shows that F maps the span of the independent columns X into itself: U X lies in the null space of Z^H, which D X
/// lies in too and fills.
void check_annihilator(const Problem& problem, const Matrix& X, const Json& annihilator);

/// The degrees of the relations of a Kalman step, if it has any. Each one of degree <= k lowers the bound r_0 on
/// r_k - r_(k-1) by one. `first_pivots` of the listed rows of C were shown independent.
std::vector<long> check_relations(const Problem& problem, long first_pivots, const Json& evidence);

}  // namespace hypocert::verifier
