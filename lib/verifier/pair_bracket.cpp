#include "verifier/pair_bracket.hpp"

#include "verifier/bounds.hpp"
#include "verifier/cholesky.hpp"

namespace hypocert::verifier {
namespace {

Matrix one_row(const Matrix& X, long i) { return {X.cols, {X.rows[i]}}; }

Matrix times_identity(const Row& entry, long n) {
  Matrix result{n, std::vector(n, entry)};
  for (long i = 0; i < n; ++i) {
    for (Term& term : result.rows[i]) term.col = i;
  }
  return result;
}

/// Let V diag(z) V^-1 be within `shift` of A, with columns v_j of V, rows w_j of V^-1 and b_j = w_j B. A unit y with
/// |y^H [A - z I, B]| <= d, and z nearest to z_k, has coefficients |y^H v_j| <= 2 d |v_j| / |z_j - z_k| for j != k.
/// The lengths of y and y^H B then bound |b_k| by d times the sum below.
mpq_class check_modal_level(const Matrix& A, const Matrix& B, const Json& json) {
  const long n = A.cols;
  const Matrix V = read_matrix(json.at("V"), n, n);
  const Matrix L = read_matrix(json.at("L"), n, n);
  const Matrix values = read_matrix(json.at("values"), n, n);
  const mpq_class defect = length_above(L * V - identity(n));
  require(2 * defect < 1, "L is no inverse of V");
  const mpq_class slack = 2 * defect * length_above(L);
  const Matrix residual = A * V - V * values;
  const mpq_class shift = length_above(residual * L) + length_above(residual) * slack;
  const Matrix columns = adjoint(V);
  const Matrix seen = L * B;
  std::vector<mpq_class> v, w, b;
  std::vector<Matrix> z;
  for (long j = 0; j < n; ++j) {
    require(std::ranges::all_of(values.rows[j], [&](const Term& x) { return x.col == j; }), "values is not diagonal");
    z.push_back(one_row(values, j) * adjoint(selection({j}, n)));
    v.push_back(length_above(one_row(columns, j)));
    w.emplace_back(length_above(one_row(L, j)) + slack);
    b.emplace_back(length_above(one_row(seen, j)) + slack * length_above(B));
  }
  mpq_class level = 1;
  for (long k = 0; k < n; ++k) {
    const mpq_class least = length_below(one_row(seen, k)) - slack * length_above(B);
    mpq_class sum = w[k];
    for (long j = 0; j < n; ++j) {
      const mpq_class gap = length_below(z[j] - z[k]);
      require(least > 0 && (j == k || gap > 0), "a mode is hidden, or two are equal");
      if (j == k) continue;
      const mpq_class root = root_above(2 * v[j] * (w[k] * b[j] + least * w[j]) / gap);
      sum += root * root;
    }
    level = std::min<mpq_class>(level, least / sum);
  }
  return level - shift;
}

/// Refutes unless the least singular value of [A - z I, B] exceeds the bound. `gram` is A A^H + B B^H.
void require_above(const Matrix& A, const Matrix& gram, const Row& z, mpq_class bound, const Json& cell) {
  const long n = A.cols;
  const Matrix Z = times_identity(z, n);
  if (cell.is_object()) {
    require(read_rational(cell.at("bound")) >= bound, "the bound of a square is too low");
    bound = read_rational(cell.at("bound"));
  }
  const Matrix cross = Z * adjoint(A);
  const Matrix H = gram - cross - adjoint(cross) + Z * adjoint(Z) - bound * bound * identity(n);
  if (cell.is_object()) return require_definite(H, read_matrix(cell.at("W"), n, n));
  Matrix real = zero(n, n);
  Matrix imag = zero(n, n);
  for (long i = 0; i < n; ++i) {
    for (const Term& term : H.rows[i])
      (term.imaginary ? imag : real).rows[i].push_back({term.col, term.value, term.root});
  }
  require_integer_cholesky(mpq_class(1, 16) * blocks(real, -1 * imag, imag, real));
}

/// The best z lies in the unit disc, and the singular value changes by at most as much as z. So it exceeds the level
/// everywhere if squares cover that disc, at whose centres it exceeds the level plus half their diagonal.
mpq_class check_cover(const Matrix& A, const Matrix& B, const Json& json) {
  mpq_class level = read_rational(json.at("level"));
  require(level > 0, "the level is not positive");
  const Matrix gram = A * adjoint(A) + B * adjoint(B);
  const bool real = A.is_real() && B.is_real();
  std::vector<std::array<mpq_class, 3>> open{{0, 0, 1}};
  for (std::size_t next = 0; !open.empty();) {
    const auto [x, y, half] = open.back();
    open.pop_back();
    const mpq_class reach = mpq_class(363, 256) * half;
    if ((real && y + half <= 0) || x * x + y * y > (1 + reach) * (1 + reach)) continue;
    const Json& cell = json.at("cells").at(next++);
    if (cell != 0) {
      require_above(A, gram, collect({{0, x}, {0, y, {}, true}}), level + reach, cell);
      continue;
    }
    require(half > power_of_two(-(1 << 14)), "the squares are too small");
    for (const int across : {-1, 1}) {
      for (const int up : {-1, 1}) open.push_back({x + across * half / 2, y + up * half / 2, half / 2});
    }
  }
  return level;
}

/// A relative change d of both moves the scaled [A, B] by at most sqrt(2) d.
mpq_class check_pair_lower(const Matrix& A, const Matrix& B, const Json& json) {
  const Matrix unit_A = step(json, "A", [&](const Json& own) { return check_unit_factor(A, own); }) * A;
  const Matrix unit_B = step(json, "B", [&](const Json& own) { return check_unit_factor(B, own); }) * B;
  return (json.contains("cells") ? check_cover(unit_A, unit_B, json) : check_modal_level(unit_A, unit_B, json)) /
         root_above(2);
}

/// Taking the projection onto y off A - z I and B makes y a left eigenvector that B misses.
mpq_class check_pair_upper(const Matrix& A, const Matrix& B, const Json& json) {
  if (!json.contains("y")) {
    require(check_pair(A, B, json).at("controllable") == false, "the pair is controllable");
    return 0;
  }
  const Matrix y = read_matrix(json.at("y"), A.cols, 1);
  const auto share = [&](const Matrix& row, const Matrix& X, std::size_t k) -> mpq_class {
    if (row.is_zero()) return 0;
    const Matrix v = read_matrix(json.at("norm_vectors").at(k), X.cols, 1);
    require(length_below(X * v) > 0, "a norm vector is in the kernel");
    return length_above(row) * length_above(v) / (length_below(y) * length_below(X * v));
  };
  require(length_below(y) > 0, "y is zero");
  const Matrix miss = adjoint(y) * (A - times_identity(read_entry(json.at("z"), 0), A.cols));
  return std::max(share(miss, A, 0), share(adjoint(y) * B, B, 1));
}

}  // namespace

Json check_pair_bracket(const Matrix& A, const Matrix& B, const Json& evidence, const Json& claim) {
  Json derived{{"n", A.cols}};
  for (const bool lower : {true, false}) {
    const std::string key = lower ? "distance_lower" : "distance_upper";
    const auto check = [&](const Json& json) { return (lower ? check_pair_lower : check_pair_upper)(A, B, json); };
    if (claim.contains(key)) take_bound(derived, claim, key, step(evidence, key, check), lower ? -1 : 1);
  }
  return derived;
}

}  // namespace hypocert::verifier
