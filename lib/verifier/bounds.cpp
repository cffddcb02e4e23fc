#include "verifier/bounds.hpp"

#include <algorithm>

#include "verifier/sizes.hpp"

namespace hypocert::verifier {
namespace {

constexpr long root_bits = 128;

long bit_length(const mpz_class& x) { return static_cast<long>(mpz_sizeinbase(x.get_mpz_t(), 2)); }

/// Within 1 of log2 |x|.
long exponent_of(const mpq_class& x) { return bit_length(x.get_num()) - bit_length(x.get_den()); }

/// The root, cut to a multiple of a small power of two, plus `units` of that power.
mpq_class root_plus(const mpq_class& x, int units) {
  if (x == 0) return 0;
  const long shift = root_bits - exponent_of(x) / 2;
  return (sqrt(mpz_class(x * power_of_two(2 * shift))) + units) * power_of_two(-shift);
}

/// The sum of the squares of |value| + side * error, where that is positive.
mpq_class sum_of_squares(const Matrix& a, int side) {
  mpq_class sum;
  for (const Row& row : a.rows) {
    for (const Part& part : enclose(row, 2 * root_bits)) {
      const mpq_class size = abs(part.value) + side * part.error;
      if (size > 0) sum += size * size;
    }
  }
  return sum;
}

/// At least the sum of the sizes of the real and imaginary parts of a row. Each is cut short, so the sum stays short.
mpq_class size_above(const Row& row) {
  mpq_class sum;
  for (const Part& part : enclose(row, 2 * root_bits)) {
    const mpq_class size = abs(part.value) + part.error;
    const mpq_class unit = power_of_two(exponent_of(size) - 64);
    sum += (mpz_class(size / unit) + 1) * unit;
  }
  return sum;
}

mpq_class largest_row_sum(const Matrix& a) {
  mpq_class largest;
  for (const Row& row : a.rows) largest = std::max(largest, size_above(row));
  return largest;
}

}  // namespace

std::vector<Part> enclose(const Row& row, long bits) {
  std::vector<Part> parts;
  parts.reserve(row.size());
  const auto roots = std::ranges::count_if(row, [](const Term& term) { return term.root != 0; });
  require_room(4.0 * static_cast<double>(roots * bits));
  for (const Term& term : row) {
    if (parts.empty() || parts.back().col != term.col || parts.back().imaginary != term.imaginary) {
      parts.push_back({term.col, term.imaginary, 0, 0});
    }
    if (term.root == 0) {
      parts.back().value += term.value;
      continue;
    }
    const long digits = bits + std::max(exponent_of(term.value), 0L) + 1;
    parts.back().value += term.value * sqrt(mpz_class(term.root << 2 * digits)) * power_of_two(-digits);
    parts.back().error += abs(term.value) * power_of_two(-digits);
  }
  return parts;
}

mpq_class root_below(const mpq_class& x) { return root_plus(x, 0); }

mpq_class root_above(const mpq_class& x) { return root_plus(x, 1); }

mpq_class length_below(const Matrix& a) { return root_below(sum_of_squares(a, -1)); }

mpq_class length_above(const Matrix& a) { return root_above(sum_of_squares(a, 1)); }

namespace {

Matrix in_units(const Matrix& a, const mpq_class& size, long bits) {
  const mpq_class unit = power_of_two(exponent_of(size) - bits);
  require_room(term_count(a) * (bits_of(unit) + static_cast<double>(bits)));
  Matrix result{a.cols, {}};
  for (const Row& row : a.rows) {
    Row terms;
    for (const Part& x : enclose(row, bits + root_bits))
      terms.push_back({x.col, mpz_class(x.value / unit) * unit, {}, x.imaginary});
    result.rows.push_back(collect(std::move(terms)));
  }
  return result;
}

}  // namespace

Matrix shortened(const Matrix& a, long bits) { return in_units(a, length_above(a), bits); }

Matrix on_grid(const Matrix& a, long bits) { return in_units(a, largest_row_sum(a), bits); }

mpq_class norm_above(const Matrix& a, long squarings) {
  mpq_class plain = std::min(length_above(a), root_above(largest_row_sum(a) * largest_row_sum(adjoint(a))));
  if (squarings == 0) return plain;
  const Matrix b = shortened(a, 60);
  return std::min<mpq_class>(plain, root_above(norm_above(adjoint(b) * b, squarings - 1)) + length_above(a - b));
}

mpq_class rounding_error_above(const Matrix& a, const Matrix& rounded) {
  mpq_class sum;
  const Matrix difference = a - rounded;
  for (const Row& row : difference.rows) sum += size_above(row);
  return sum;
}

void require_definite(const Matrix& H, const Matrix& W) {
  require(W.height() == W.cols && length_above(W * H * adjoint(W) - identity(W.cols)) < 1,
          "the congruence does not show the matrix definite");
}

}  // namespace hypocert::verifier
