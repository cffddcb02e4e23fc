#include "verifier/nearby.hpp"

#include "verifier/bounds.hpp"
#include "verifier/ranks.hpp"

namespace hypocert::verifier {
namespace {

/// For P = U S and e >= |P^H P - I|, |S^-1 - I| <= h = e / (1 - e). So U^H F U = S^-1 (P^H F P) S^-1 is within
/// (2 h + h^2) |P^H F P| of P^H F P.
mpq_class polar_allowance(const Matrix& P) {
  const mpq_class e = length_above(adjoint(P) * P - identity(P.cols));
  require(e < 1, "P is far from unitary");
  const mpq_class h = e / (1 - e);
  return 2 * h + h * h;
}

/// The claimed bound on the spectral norm of X, shown by the Frobenius norm or by a congruence.
mpq_class check_norm(const Matrix& X, const Json& json) {
  mpq_class value = read_rational(json.at("value"));
  if (value >= length_above(X)) return value;
  require(value > 0, "the bound on the norm is not positive");
  require_definite(value * value * identity(X.cols) - adjoint(X) * X, read_matrix(json.at("W"), X.cols, X.cols));
  return value;
}

}  // namespace

Data check_data(const Input& input, const Json& evidence) {
  return {check_triple(input, evidence), input.contains("A"),
          input.contains("E") || input.contains("Q") || input.contains("M")};
}

void take_bound(Json& derived, const Json& claim, const std::string& key, const mpq_class& proved, int side) {
  step(claim, key, [&](const Json& json) {
    require(side * (read_rational(json) - proved) >= 0, "the claimed bound is stronger than the evidence gives");
    derived[key] = json;
  });
}

mpq_class check_unit_factor(const Matrix& X, const Json& evidence) {
  mpq_class factor = read_rational(evidence.at("factor"));
  require(factor > 0 && factor * check_norm(X, evidence) <= 1, "the factor is not positive, or too large");
  return factor;
}

NearbyForm check_nearby_form(const Data& data, const Json& evidence) {
  const long n = data.J.cols;
  const Triple form = step(evidence, "form", [&](const Json& json) {
    return Triple{read_matrix(json.at("E"), n, n), read_matrix(json.at("J"), n, n), read_matrix(json.at("R"), n, n)};
  });
  // A unitary congruence leaves E = I as it is. Any other one changes E, which must then be data.
  const bool unitary = (data.E - identity(n)).is_zero() && (form.E - data.E).is_zero();
  require(unitary || data.has_E, "form: E is not the identity");
  std::vector<Measured> matrices{{data.J, form.J}, {data.R, form.R}};
  if (data.as_A) matrices = {{data.J - data.R, form.J - form.R}};
  if (!unitary) matrices.push_back({data.E, form.E});
  return {form, step(evidence, "distance", [&](const Json& json) { return check_distance(matrices, unitary, json); })};
}

mpq_class check_distance(const std::vector<Measured>& matrices, bool unitary, const Json& evidence) {
  const long n = matrices.front().data.height();
  const Matrix P = read_matrix(evidence.at("P"), n, n);
  if (!unitary)
    step(evidence, "nonsingular",
         [&](const Json& json) { require(check_rank(P, json).value() == n, "P is singular"); });
  mpq_class largest;
  for (std::size_t k = 0; k < matrices.size(); ++k) {
    const auto& [data, form, two_sided] = matrices[k];
    const Matrix residual = data - adjoint(P) * (two_sided ? form * P : form);
    if (residual.is_zero()) continue;
    // |data| >= |data v| / |v|.
    const Matrix v = read_matrix(evidence.at("norm_vectors").at(k), data.cols, 1);
    const mpq_class image = length_below(data * v);
    require(image > 0, "a norm vector is in the kernel");
    largest = std::max<mpq_class>(
        largest, norm_above(residual, read_count(evidence.at("squarings"), 0, 8)) * length_above(v) / image);
  }
  return unitary ? largest + polar_allowance(P) * (1 + largest) : largest;
}

// A system (J', R') with a larger index has a unit y_0 with R' y_k = 0 for k <= m, where y_1 = S' y_0 and
// y_(k+1) = 2 S' y_k + y_(k-1) for S' = scale (J' - i centre). These have |y_k| <= 1 while |S'| <= 1. Summing
// G_k (R - R') y_k by Clenshaw's recurrence L_k gives 1 <= defect + |R' - R| on_R + |S' - S| on_S.
mpq_class check_radius(const Triple& data, bool as_A, bool has_E, long m, const Json& evidence) {
  const long n = data.J.cols;
  require((data.E - identity(n)).is_zero(), "E is not the identity");
  const mpq_class centre = read_rational(evidence.at("centre"));
  const mpq_class scale = read_rational(evidence.at("scale"));
  const Matrix centred = data.J - centre * diagonal(std::vector<mpq_class>(n, 1), true);
  const mpq_class spread = step(evidence, "spread", [&](const Json& json) { return check_norm(centred, json); });
  const mpq_class J_size = spread + abs(centre) + (as_A ? length_above(data.R) : 0);
  const mpq_class R_size = as_A ? J_size : length_above(data.R);
  require(R_size > 0 && scale >= 0 && (m == 0 || (scale > 0 && J_size > 0)), "the scale or a norm is not positive");

  const Matrix U = read_matrix(evidence.at("U"), n, n, false);
  const mpq_class U_norm = root_above(1 + length_above(adjoint(U) * U - identity(U.cols)));
  const Matrix rows = adjoint(U) * data.R;
  const long bits = read_count(evidence.at("bits"), 1, 1 << 16) + 32;
  mpq_class defect, on_R, on_S;
  Matrix next = zero(n, n);
  Matrix after_next = next;
  for (long k = m; k >= 0; --k) {
    const Matrix G = read_matrix(evidence.at("multipliers").at(k), n, U.cols);
    const Matrix exact = G * rows + (k > 0 ? 2 : 1) * scale * (next * centred) + after_next;
    after_next = std::exchange(next, k > 0 ? shortened(exact, bits) : identity(n));
    defect += length_above(exact - next);
    on_R += length_above(G) * U_norm;
    on_S += std::min(k, 2L) * length_above(next);
  }
  require(defect < 1 && on_R > 0, "the multipliers do not add up to the identity");
  mpq_class radius = (1 - defect) / (R_size * on_R + J_size * scale * on_S);
  if (m > 0) radius = std::min<mpq_class>(radius, (1 / scale - spread) / J_size);
  require(radius > 0, "the scale is too large");
  // A change of E = I by d acts as a further relative change of J' and R' by at most d / (1 - d).
  return has_E ? radius / (2 + radius) : radius;
}

}  // namespace hypocert::verifier
