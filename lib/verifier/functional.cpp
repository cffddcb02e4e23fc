#include "verifier/functional.hpp"

#include "verifier/bounds.hpp"
#include "verifier/ranks.hpp"

namespace hypocert::verifier {
namespace {

/// Every solution of a regular semi-dissipative DAE is Z y + Y c, where Z spans the kernel of [N^H A; Y^H]. Then
/// Z^H E Z y' = Z^H A Z y, and the norm of the solution is that of y.
Matrix dynamic_basis(const Triple& system, const Json& evidence) {
  if (!evidence.contains("constraints")) return identity(system.E.cols);
  const Pencil pencil = check_pencil(system, evidence);
  require(pencil.Y.cols == pencil.n1, "coupling: the pencil is singular");
  return step(evidence, "constraints",
              [&](const Json& json) { return check_rank(stack(pencil.NA, adjoint(pencil.Y)), json).kernel; });
}

/// V = x^H E x has V' = -2 x^H R x <= -2 rate V.
DecayBound check_energy(const Triple& system, const Json& evidence) {
  require(has_symmetry(system.J, -1), "J is not skew-Hermitian");
  const mpq_class rate = read_rational(evidence.at("rate"));
  step(evidence, "E", [&](const Json& json) { check_semidefinite(system.E, json); });
  step(evidence, "slack", [&](const Json& json) { check_semidefinite(system.R - rate * system.E, json); });
  return {rate, 1};
}

}  // namespace

// V = y^H E^H P E y lies between two multiples of the squared norm, and V' <= -2 rate V, or a step takes V
// to at most factor^2 V.
DecayBound check_functional(const Triple& system, const Json& evidence) {
  if (evidence.contains("energy"))
    return step(evidence, "energy", [&](const Json& json) { return check_energy(system, json); });
  const Matrix Z = dynamic_basis(system, evidence);
  return step(evidence, "functional", [&](const Json& json) {
    const auto square = [&](const char* name) { return read_matrix(json.at(name), Z.cols, Z.cols); };
    const Matrix basis = Z * square("T");
    const Matrix E = adjoint(basis) * system.E * basis;
    const Matrix P = square("P");
    const mpq_class below = read_rational(json.at("below"));
    const mpq_class above = read_rational(json.at("above"));
    const bool discrete = json.contains("factor");
    const mpq_class rate = read_rational(json.at(discrete ? "factor" : "rate"));
    require(!discrete || (rate >= 0 && !evidence.contains("constraints")), "the factor is negative, or E is singular");
    require(has_symmetry(P, 1) && below > 0 && above > 0, "P is not Hermitian, or a multiple is not positive");
    const Matrix energy = mpq_class(1, 2) * (E + adjoint(E));
    require_definite(energy, identity(Z.cols));
    const Matrix V = adjoint(E) * (P * E);
    const Matrix A = adjoint(basis) * ((system.J - system.R) * basis);
    const Matrix flow = adjoint(A) * (P * (discrete ? A : E));
    require_definite(V - below * energy, square("W_below"));
    require_definite(above * energy - V, square("W_above"));
    require_definite(discrete ? rate * rate * V - flow : -1 * (flow + adjoint(flow) + 2 * rate * V), square("W_decay"));
    return DecayBound{rate, root_above(above / below), discrete};
  });
}

}  // namespace hypocert::verifier
