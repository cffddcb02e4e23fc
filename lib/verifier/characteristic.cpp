#include "verifier/characteristic.hpp"

#include <algorithm>
#include <bit>
#include <set>

#include "verifier/field.hpp"

namespace hypocert::verifier {
namespace {

using Dense = std::vector<Element>;

Element negated(const Field& field, Element x) { return field.times(x, {field.p - 1, 0}); }

/// target[shift + k] += factor * source[k].
void add_multiple(const Field& field, Dense& target, Element factor, const Dense& source, std::size_t shift = 0) {
  if (factor == Element{}) return;
  for (std::size_t k = 0; k < source.size(); ++k) {
    if (source[k] != Element{}) target[shift + k] = field.plus(target[shift + k], field.times(factor, source[k]));
  }
}

Dense dense_image(Field& field, const Row& row, long width) {
  Dense result(width);
  for (const auto& [col, value] : field.image(row)) result[col] = field.plus(result[col], value);
  return result;
}

/// The rows of E^-1 A, from those of [E, A].
std::vector<Dense> solved(const Field& field, std::vector<Dense> rows) {
  const long n = std::ssize(rows);
  for (long col = 0; col < n; ++col) {
    const auto pivot =
        std::find_if(rows.begin() + col, rows.end(), [&](const Dense& row) { return row[col] != Element{}; });
    require(pivot != rows.end(), "E is singular in a field");
    Dense unit(2 * n);
    add_multiple(field, unit, field.inverse((*pivot)[col]), *pivot);
    std::swap(*pivot, rows[col]);
    for (Dense& row : rows) add_multiple(field, row, negated(field, row[col]), unit);
    rows[col] = std::move(unit);
  }
  for (Dense& row : rows) row.erase(row.begin(), row.begin() + n);
  return rows;
}

/// The relation that ends the chain v, v M, v M^2, ..., modulo the rows that earlier chains left in `basis`.
/// A row holds a vector and then the polynomial in M that made it from v.
Dense chain_polynomial(const Field& field, const std::vector<Dense>& M, long start,
                       std::vector<std::pair<long, Dense>>& basis) {
  const long n = std::ssize(M);
  const long before = std::ssize(basis);
  Dense row(2 * n + 1);
  row[start] = row[n] = {1, 0};
  while (true) {
    for (const auto& [pivot, kept] : basis) add_multiple(field, row, negated(field, row[pivot]), kept);
    const long pivot =
        std::find_if(row.begin(), row.begin() + n, [](Element x) { return x != Element{}; }) - row.begin();
    if (pivot == n) break;
    basis.emplace_back(pivot, Dense(2 * n + 1));
    add_multiple(field, basis.back().second, field.inverse(row[pivot]), row);
    Dense next(2 * n + 1);
    for (long i = 0; i < n; ++i) add_multiple(field, next, row[i], M[i]);
    std::copy(row.begin() + n, row.end() - 1, next.begin() + n + 1);
    row = std::move(next);
  }
  for (auto& kept : basis) kept.second.resize(n);
  return {row.begin() + n, row.begin() + n + std::ssize(basis) - before + 1};
}

Dense product_of(const Field& field, const Dense& a, const Dense& b) {
  Dense result(a.size() + b.size() - 1);
  for (std::size_t k = 0; k < a.size(); ++k) add_multiple(field, result, a[k], b, k);
  return result;
}

/// The chains make M block triangular, with the companion matrices of their relations on the diagonal.
Dense characteristic_of(const Field& field, const std::vector<Dense>& M) {
  std::vector<std::pair<long, Dense>> basis;
  Dense result{{1, 0}};
  for (long start = 0; basis.size() < M.size(); ++start) {
    result = product_of(field, result, chain_polynomial(field, M, start, basis));
  }
  return result;
}

/// The bits of the sum of the sizes of the terms, with denominators cleared. It bounds the row for any signs of roots.
double cleared_bits(const Row& row) {
  mpz_class denominator = 1;
  mpq_class sum = 0;
  for (const Term& term : row) {
    denominator = lcm(denominator, term.value.get_den());
    sum += abs(term.value) * (term.root == 0 ? mpz_class(1) : mpz_class(sqrt(term.root) + 1));
  }
  return static_cast<double>(mpz_sizeinbase(mpz_class(sum * denominator).get_mpz_t(), 2));
}

}  // namespace

void check_characteristic(const MatrixPencil& x, const std::vector<Factor>& factors, const Json& fields) {
  const long n = x.E.cols;
  const Matrix both = adjoint(stack(adjoint(x.E), adjoint(x.A)));
  double bits = 1;
  long degree = 0;
  for (const Row& row : both.rows) bits += cleared_bits(row);
  for (const auto& [coefficients, multiplicity] : factors) {
    bits += static_cast<double>(multiplicity) * cleared_bits(coefficients.rows[0]);
    degree += multiplicity * (coefficients.cols - 1);
  }
  require(degree == n, "the degrees do not add up");
  // The norm is a product of one conjugate for each choice of the signs of the roots.
  bits = std::ldexp(bits, static_cast<int>(std::min<std::size_t>(fields.at(0).at("roots").size(), 64)));
  std::set<Word> primes;
  for (const Json& json : fields) {
    Field field(json);
    std::vector<Dense> rows;
    for (const Row& row : both.rows) rows.push_back(dense_image(field, row, 2 * n));
    Dense product{{1, 0}};
    for (const auto& [coefficients, multiplicity] : factors) {
      const Dense image = dense_image(field, coefficients.rows[0], coefficients.cols);
      for (long power = 0; power < multiplicity; ++power) product = product_of(field, product, image);
    }
    require(product == characteristic_of(field, solved(field, std::move(rows))), "the product differs in a field");
    if (primes.insert(field.p).second) bits -= static_cast<double>(std::bit_width(field.p) - 1);
  }
  require(bits < 0, "the primes are too few");
}

}  // namespace hypocert::verifier
