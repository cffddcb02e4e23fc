#include "verifier/modes.hpp"

#include <algorithm>
#include <array>

#include "verifier/bounds.hpp"
#include "verifier/characteristic.hpp"
#include "verifier/kronecker.hpp"

namespace hypocert::verifier {
namespace {

enum Kind { stable, marginal, unstable };
using Counts = std::array<long, 3>;

struct Disc {
  mpq_class real, imag, radius;

  /// Of all points of the disc with a multiple of the radius; `marginal` if that meets the boundary.
  Kind kind(bool discrete, int factor = 1) const {
    const mpq_class r = factor * radius;
    if (!discrete) return real + r < 0 ? stable : real - r > 0 ? unstable : marginal;
    const mpq_class square = real * real + imag * imag;
    if (r < 1 && square < (1 - r) * (1 - r)) return stable;
    return square > (1 + r) * (1 + r) ? unstable : marginal;
  }
};

/// The `centres` of a step as a diagonal matrix, and as discs without a radius yet.
std::pair<Matrix, std::vector<Disc>> read_centres(const Json& json, long count) {
  const Json& list = json.at("centres");
  require(list.is_array() && std::ssize(list) == count, "the centres are not as many as the eigenvalues");
  Matrix matrix{count, {}};
  std::vector<Disc> discs(count);
  for (long k = 0; k < count; ++k) {
    for (const Term& term : matrix.rows.emplace_back(read_entry(list[k], k))) {
      require(term.root == 0, "a centre holds a root");
      (term.imaginary ? discs[k].imag : discs[k].real) = term.value;
    }
  }
  return {std::move(matrix), std::move(discs)};
}

/// The eigenvalues lie in the discs, and discs that meet no others hold as many as they number.
Counts check_discs(const MatrixPencil& x, bool discrete, const Json& json) {
  const long n = x.E.cols;
  const Matrix L = read_matrix(json.at("L"), n, n);
  const Matrix V = read_matrix(json.at("V"), n, n);
  const mpq_class radius = read_rational(json.at("radius"));
  auto [centres, discs] = read_centres(json, n);
  const Matrix EV = x.E * V;
  const mpq_class defect = length_above(L * EV - identity(n));
  require(defect < 1 && length_above(L * (x.A * V - EV * centres)) <= radius * (1 - defect), "the radius is too small");
  Counts counts{};
  bool crowded = false;
  for (Disc& disc : discs) {
    disc.radius = radius;
    ++counts[disc.kind(discrete)];
    crowded = crowded || disc.kind(discrete) != disc.kind(discrete, 3);
  }
  if (counts[marginal] == 0) return counts;
  require(!crowded, "a disc may meet one on the boundary");
  step(json, "at_rest", [&](const Json& own) {
    const long elsewhere = check_kronecker({discrete ? x.A - x.E : x.A, x.E}, own).finite;
    require(n - elsewhere == counts[marginal], "the discs on the boundary hold other eigenvalues");
  });
  return counts;
}

Matrix conjugate(Matrix a) {
  for (Row& row : a.rows) {
    for (Term& term : row) term.value *= term.imaginary ? -1 : 1;
  }
  return a;
}

/// The 1 x 1 matrix with the coefficient of s^k.
Matrix coefficient(const Matrix& f, long k) { return f * adjoint(selection({k}, f.cols)); }

/// Whether the mirror image of each root in the axis or circle is a root.
bool is_own_mirror(const Matrix& f, bool discrete) {
  std::vector<long> backwards;
  std::vector<mpq_class> signs;
  for (long k = f.cols - 1; k >= 0; --k) {
    backwards.push_back(k);
    signs.emplace_back(k % 2 == 0 ? 1 : -1);
  }
  if (!discrete) return (f - conjugate(f) * diagonal(signs)).is_zero();
  return (conjugate(coefficient(f, 0)) * f - conjugate(f) * selection(backwards, f.cols)).is_zero();
}

/// Bounds from above for side 1, and from below for -1, on the squared size of each entry of one row.
std::vector<mpq_class> squared_sizes(const Matrix& row, long bits, int side) {
  std::vector<Part> parts = enclose(row.rows[0], bits);
  // Roots can cancel to any depth, but never to zero.
  const auto is_vague = [](const Part& part) { return 1024 * part.error > abs(part.value); };
  while (std::ranges::any_of(parts, is_vague)) parts = enclose(row.rows[0], bits *= 2);
  std::vector<mpq_class> squares(row.cols);
  for (const Part& part : parts) {
    const mpq_class size = abs(part.value) + side * part.error;
    if (size > 0) squares[part.col] += size * size;
  }
  return squares;
}

/// A polynomial f of degree d has a root within d |f(z) / f'(z)| of z. So d such discs that lie apart hold one each.
std::vector<Disc> check_root_discs(const Matrix& f, const Json& json) {
  const long degree = f.cols - 1;
  auto [centres, discs] = read_centres(json, degree);
  Matrix ones = zero(1, degree);
  for (long k = 0; k < degree; ++k) ones.rows[0].push_back({k, 1});
  Matrix values = zero(1, degree);
  Matrix slopes = values;
  for (long k = degree; k >= 0; --k) {
    slopes = slopes * centres + values;
    values = values * centres + coefficient(f, k) * ones;
  }
  const long bits = 2 * read_count(json.at("bits"), 1, 1 << 20);
  const std::vector<mpq_class> most = squared_sizes(values, bits, 1);
  const std::vector<mpq_class> least = squared_sizes(slopes, bits, -1);
  for (long k = 0; k < degree; ++k) {
    const mpq_class& radius = discs[k].radius = read_rational(json.at("radii").at(k));
    require(radius >= 0 && least[k] > 0 && degree * degree * most[k] <= radius * radius * least[k],
            "a radius is too small");
    for (long j = 0; j < k; ++j) {
      const mpq_class reach = 6 * (radius + discs[j].radius);
      require(abs(discs[k].real - discs[j].real) > reach || abs(discs[k].imag - discs[j].imag) > reach,
              "two discs lie too close");
    }
  }
  return discs;
}

/// The mirror image of a root whose disc meets the boundary lies within six radii, so it is that root.
Counts check_factors(const MatrixPencil& x, bool discrete, const Json& json) {
  const long n = x.E.cols;
  std::vector<Factor> factors;
  Counts counts{};
  for (const Json& item : json.at("list")) {
    const Matrix f = read_matrix(item.at("coefficients"), 1, n + 1, false);
    require(f.cols > 1 && (coefficient(f, f.cols - 1) - identity(1)).is_zero(), "a factor is not monic");
    factors.push_back({f, read_count(item.at("multiplicity"), 1, n)});
    const bool own_mirror = is_own_mirror(f, discrete);
    for (const Disc& disc : check_root_discs(f, item)) {
      const Kind kind = disc.kind(discrete);
      require(kind != marginal || (own_mirror && (!discrete || 8 * disc.radius <= 1)), "a disc meets the boundary");
      counts[kind] += factors.back().multiplicity;
    }
  }
  step(json, "fields", [&](const Json& fields) { check_characteristic(x, factors, fields); });
  return counts;
}

}  // namespace

Json check_modes(const MatrixPencil& x, long count, const Json& json) {
  const bool discrete = json.at("time") == "discrete";
  require(discrete || json.at("time") == "continuous", "the kind of time is unknown");
  Counts counts{};
  if (count > 0) {
    const MatrixPencil finite = check_finite_part(x, count, json);
    counts = json.contains("discs")
                 ? step(json, "discs", [&](const Json& own) { return check_discs(finite, discrete, own); })
                 : step(json, "factors", [&](const Json& own) { return check_factors(finite, discrete, own); });
  }
  return {{"time", json.at("time")},
          {"stable", counts[stable]},
          {"marginal", counts[marginal]},
          {"unstable", counts[unstable]}};
}

}  // namespace hypocert::verifier
