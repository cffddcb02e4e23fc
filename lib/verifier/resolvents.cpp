#include "verifier/resolvents.hpp"

#include "verifier/bounds.hpp"
#include "verifier/sizes.hpp"

namespace hypocert::verifier {
namespace {

/// The data over its powers of two, with bounds on the norms that its changes are measured by.
struct Scaled {
  Scaled(const Data& data, bool is_dae, const Json& json) : squarings(read_count(json.at("squarings"), 0, 8)) {
    const std::vector<long> scales = read_counts(json.at("scales"), -(1L << 26), 1L << 26);
    require(scales.size() == 3 && (scales[1] == scales[2] || !(is_dae || data.as_A)), "the scales do not fit");
    require_room(term_count(data.J + data.R + data.E) *
                 (1.0 * std::abs(scales[0]) + std::abs(scales[1]) + std::abs(scales[2])));
    E = power_of_two(-scales[0]) * data.E;
    J = power_of_two(-scales[1]) * data.J;
    R = power_of_two(-scales[2]) * data.R;
    E_norm = norm_above(E, squarings);
    E_change = data.has_E ? E_norm : 0;
    J_norm = norm_above(data.as_A ? J - R : J, squarings);
    R_norm = data.as_A ? J_norm : norm_above(R, squarings);
    A_norm = data.as_A ? J_norm : J_norm + R_norm;
  }

  long squarings;
  Matrix E, J, R;
  mpq_class E_norm, E_change, J_norm, R_norm, A_norm;
};

/// For a system within the radius, F' = (s E' - A')^-1 E' takes X_0 in d steps to consistent values. This bounds their
/// distance from X_d, by (s E' - A')(F' X' - Y) = E' (X' - X) + dE X - (s dE - dA) Y - ((s E - A) Y - E X).
mpq_class drift_of(const Scaled& x, const std::vector<Matrix>& bases, const mpq_class& radius, const Json& json) {
  if (bases.size() == 1) return 0;
  const long n = x.E.cols;
  const mpq_class shift = read_rational(json.at("shift"));
  const Matrix pencil = shift * x.E - x.J + x.R;
  const Matrix inverse = read_matrix(json.at("inverse"), n, n);
  const mpq_class miss = length_above(inverse * pencil - identity(n));
  require(shift > 0 && miss < 1, "the shift is not positive, or the inverse is none");
  const mpq_class dE = radius * x.E_change;
  const mpq_class d_pencil = shift * dE + radius * x.A_norm;
  const mpq_class inverse_norm = norm_above(inverse, x.squarings);
  const mpq_class gain = (1 - miss) / inverse_norm - d_pencil;
  const mpq_class carried = norm_above(inverse * x.E, x.squarings) / inverse_norm;
  require(gain > 0, "the pencil may be singular at the shift");
  mpq_class drift;
  for (std::size_t k = 1; k < bases.size(); ++k) {
    drift = ((carried + dE) * drift + dE * norm_above(bases[k - 1], x.squarings) +
             d_pencil * norm_above(bases[k], x.squarings) + length_above(pencil * bases[k] - x.E * bases[k - 1])) /
            gain;
  }
  return drift;
}

/// How far the dynamic part of a system within the radius can be from (I, i diag(frequencies), C).
struct Change {
  Change(const Scaled& x, const Matrix& U, const Matrix& V, const mpq_class& drift, const mpq_class& radius,
         const std::vector<mpq_class>& frequencies, long bits) {
    const mpq_class E_defect = length_above(adjoint(V) * (x.E * V) - identity(V.cols));
    const bool plain = (x.E - identity(V.height())).is_zero() && x.E_change == 0;
    const mpq_class norm = plain ? root_above(1 + E_defect) : norm_above(V, x.squarings);
    const mpq_class length = norm + drift;
    const Matrix seen = adjoint(U) * x.R * V;
    const mpq_class R_norm = x.R_norm * root_above(1 + length_above(adjoint(U) * U - identity(U.cols)));
    C = shortened(seen, bits);
    const mpq_class C_defect = length_above(seen - C);
    C_norm = R_norm * norm + C_defect;
    E = E_defect + x.E_change * radius * length * length + x.E_norm * drift * (norm + length);
    J = length_above(adjoint(V) * (x.J * V) - diagonal(frequencies, true)) +
        x.J_norm * (radius * length * length + drift * (norm + length));
    R = C_defect + R_norm * (radius * length + drift);
  }

  Matrix C;
  mpq_class C_norm, E, J, R;
};

mpq_class rounded_up(const mpq_class& x) {
  const mpq_class root = root_above(x);
  return root * root;
}

/// Checks the level of one node, adds its share to `noise`, and returns its weighted resolvent as a row.
Row check_node(const Json& node, const Change& change, const std::vector<mpq_class>& frequencies,
               const std::vector<mpq_class>& damping, std::vector<mpq_class>& noise) {
  const mpq_class real = read_rational(node.at("real"));
  const mpq_class imag = read_rational(node.at("imag"));
  const mpq_class weight = read_rational(node.at("weight"));
  const mpq_class level = read_rational(node.at("level"));
  const mpq_class shift = change.J + root_above(real * real + imag * imag) * change.E;
  require(shift < real, "a node is too near to the imaginary axis");
  Row row;
  mpq_class square;
  for (long i = 0; i < std::ssize(frequencies); ++i) {
    const mpq_class offset = frequencies[i] - imag;
    const mpq_class size = 1 / (real * real + offset * offset);
    row.push_back({i, weight * size * real});
    row.push_back({i, weight * size * offset, {}, true});
    square += damping[i] * rounded_up(size);
    noise[i] += level * level * weight * weight * rounded_up(size);
  }
  const mpq_class gain = std::min<mpq_class>(root_above(square), change.C_norm / real);
  require(change.R + gain * shift <= level * (1 - shift / real), "a level is too low for the radius");
  return collect(std::move(row));
}

/// For matrices without roots.
Matrix entrywise_product(const Matrix& a, const Matrix& b) {
  Matrix product{a.cols, {}};
  for (long i = 0; i < a.height(); ++i) {
    Row terms;
    for (const Term& x : a.rows[i]) {
      const auto end = std::ranges::upper_bound(b.rows[i], x.col, {}, &Term::col);
      for (auto y = std::ranges::lower_bound(b.rows[i], x.col, {}, &Term::col); y != end; ++y)
        terms.push_back(
            {x.col, (x.imaginary && y->imaginary ? -1 : 1) * x.value * y->value, {}, x.imaginary != y->imaginary});
    }
    product.rows.push_back(collect(std::move(terms)));
  }
  return product;
}

}  // namespace

// An index above m gives a u != 0 with R' y_j = 0 for y_j = (z_j E' - J')^-1 u, at up to m + 1 nodes z_j. The levels
// then bound |C G_j u| / |G_j u| for the diagonal resolvents G_j, which the definite weighted sum rules out.
mpq_class check_resolvents(const Data& data, long m, long dae_index, long dynamic, const Json& evidence) {
  const Scaled x(data, dae_index > 0, evidence);
  mpq_class radius = read_rational(evidence.at("radius"));
  const Json& nodes = evidence.at("nodes");
  require(radius > 0 && dynamic > 0 && nodes.is_array() && std::ssize(nodes) <= m + 1,
          "the radius is not positive, or there are too many nodes");
  std::vector<Matrix> bases;
  for (long k = 0; k <= dae_index; ++k) bases.push_back(read_matrix(evidence.at("bases").at(k), x.E.cols, dynamic));
  std::vector<mpq_class> frequencies(dynamic);
  for (long i = 0; i < dynamic; ++i) frequencies[i] = read_rational(evidence.at("frequencies").at(i));
  const long bits = read_count(evidence.at("bits"), 1, 1 << 16) + 32;
  const Matrix U = read_matrix(evidence.at("U"), x.E.cols, x.E.cols, false);
  const Change change(x, U, bases.back(), drift_of(x, bases, radius, evidence), radius, frequencies, bits);
  const Matrix gram = adjoint(change.C) * change.C;
  std::vector<mpq_class> damping(dynamic);
  for (long i = 0; i < dynamic; ++i) {
    for (const Term& term : gram.rows[i]) {
      if (term.col == i) damping[i] = term.value;
    }
  }
  std::vector<mpq_class> noise(dynamic);
  Matrix exact{dynamic, {}};
  for (const Json& node : nodes) exact.rows.push_back(check_node(node, change, frequencies, damping, noise));
  // Rounding the resolvents moves their Gram matrix by at most e (2 |G| + e), and the product by |C|^2 times that.
  const Matrix G = on_grid(exact, 2 * bits);
  const mpq_class e = rounding_error_above(exact, G);
  const mpq_class slack = rounded_up(change.C_norm * change.C_norm * e * (2 * length_above(G) + e));
  for (mpq_class& entry : noise) entry = rounded_up(entry + slack);
  require_definite(entrywise_product(gram, adjoint(G) * G) - diagonal(noise),
                   read_matrix(evidence.at("W"), dynamic, dynamic));
  return radius;
}

}  // namespace hypocert::verifier
