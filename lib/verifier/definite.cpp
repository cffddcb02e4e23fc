#include "verifier/definite.hpp"

#include <algorithm>
#include <utility>

#include "verifier/bounds.hpp"
#include "verifier/cholesky.hpp"

namespace hypocert::verifier {
namespace {

/// What a row belongs to, if not to a listed block.
constexpr long lead_row = -2;
constexpr long dominant_row = -1;

/// The listed rows of H, with column j moved to places[j], or left out if that is negative.
Matrix rearranged(const Matrix& H, const std::vector<long>& rows, const std::vector<long>& places) {
  Matrix result{std::ssize(rows), {}};
  for (const long i : rows) {
    Row terms;
    for (const Term& x : H.rows[i]) {
      if (places[x.col] >= 0) terms.push_back({places[x.col], x.value, x.root, x.imaginary});
    }
    result.rows.push_back(collect(std::move(terms)));
  }
  return result;
}

/// T - L L^T is strictly diagonally dominant with a positive diagonal, so it and T are definite (Gershgorin).
void check_factor(const Matrix& T, const Json& json) {
  const Matrix L = read_matrix(json, T.cols, T.cols);
  require(L.is_real(), "the factor or the scales do not fit");
  long bits = 128;
  for (const Row& row : L.rows) {
    for (const Term& term : row) bits = std::max<long>(bits, 128 + mpz_sizeinbase(term.value.get_den_mpz_t(), 2));
  }
  const Matrix rest = T - L * adjoint(L);
  for (long i = 0; i < rest.height(); ++i) {
    mpq_class margin;
    for (const Part& part : enclose(rest.rows[i], bits))
      margin += (part.col == i ? part.value : -abs(part.value)) - part.error;
    require(margin > 0, "what the factor leaves is not diagonally dominant");
  }
}

void check_order(const Matrix& T, const Json& json) {
  const std::vector<long> order = read_counts(json, 0, T.cols - 1);
  std::vector<long> places(T.cols, -1);
  for (long k = 0; k < std::ssize(order); ++k) places[order[k]] = k;
  require(order.size() == places.size() && std::ranges::count(places, -1) == 0, "the order is not a permutation");
  require_integer_cholesky(rearranged(T, order, places));
}

/// The diagonal entry of a row, less the sizes of the real and imaginary parts of the others outside the leads.
mpq_class margin_of(const Matrix& H, long i, const std::vector<long>& owners) {
  mpq_class margin;
  for (const Term& x : H.rows[i]) {
    require(mpz_perfect_square_p(x.root.get_mpz_t()) != 0, "a row outside the blocks holds a square root");
    if (owners[x.col] == lead_row) continue;
    const mpq_class value = x.root == 0 ? x.value : x.value * sqrt(x.root);
    margin += x.col == i ? value : -abs(value);
  }
  return margin;
}

/// No margin is negative, so these rows are semi-definite (Gershgorin). The largest entries of a null vector would lie
/// in rows of margin zero, and so would their neighbours; but a path leads from each row to one with a positive margin.
void check_dominance(const Matrix& H, const std::vector<long>& owners) {
  std::vector<bool> reached(H.cols);
  std::vector<long> found;
  for (long i = 0; i < H.cols; ++i) {
    if (owners[i] != dominant_row) continue;
    const int sign = sgn(margin_of(H, i, owners));
    require(sign >= 0, "a row outside the blocks is not diagonally dominant");
    reached[i] = sign > 0;
    if (sign > 0) found.push_back(i);
  }
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const Term& x : H.rows[found[next]]) {
      if (owners[x.col] != dominant_row || reached[x.col]) continue;
      reached[x.col] = true;
      found.push_back(x.col);
    }
  }
  require(std::ssize(found) == std::ranges::count(owners, dominant_row), "a row is linked to no strictly dominant one");
}

}  // namespace

Matrix real_form(const Matrix& H) {
  if (H.is_real()) return H;
  Matrix real = zero(H.height(), H.cols);
  Matrix imag = real;
  for (long i = 0; i < H.height(); ++i) {
    for (const Term& x : H.rows[i]) (x.imaginary ? imag : real).rows[i].push_back({x.col, x.value, x.root});
  }
  return blocks(real, -1 * imag, imag, real);
}

void check_definite(const Matrix& H, const Json& json) {
  const Matrix real = real_form(H);
  std::vector<mpq_class> scales;
  for (const long exponent : read_counts(json.at("scales"), -(1 << 26), 1 << 26))
    scales.push_back(power_of_two(exponent));
  require(std::ssize(scales) == real.cols, "the factor or the scales do not fit");
  const Matrix T = diagonal(scales) * real * diagonal(scales);
  json.contains("order") ? check_order(T, json["order"]) : check_factor(T, json.at("factor"));
}

std::vector<long> check_blocks(const Matrix& H, const std::vector<long>& leads, const Json& blocks) {
  require(has_symmetry(H, 1), "the matrix is not Hermitian");
  require(blocks.is_array(), "a list is expected");
  std::vector<long> owners(H.cols, dominant_row);
  for (const long lead : leads) owners[lead] = lead_row;
  std::vector<long> places(H.cols, -1);
  for (long number = 0; number < std::ssize(blocks); ++number) {
    const std::vector<long> rows = read_counts(blocks[number].at("rows"), 0, H.cols - 1);
    for (long k = 0; k < std::ssize(rows); ++k) {
      require(std::exchange(owners[rows[k]], number) == dominant_row, "a row is listed twice");
      places[rows[k]] = k;
    }
    for (const long i : rows) {
      for (const Term& x : H.rows[i])
        require(owners[x.col] == number || owners[x.col] == lead_row, "a block is linked to a row outside it");
    }
    step(blocks[number], "definite", [&](const Json& json) { check_definite(rearranged(H, rows, places), json); });
  }
  check_dominance(H, owners);
  std::vector<long> rest;
  for (long i = 0; i < H.cols; ++i) {
    if (owners[i] != lead_row) rest.push_back(i);
  }
  return rest;
}

}  // namespace hypocert::verifier
