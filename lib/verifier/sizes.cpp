#include "verifier/sizes.hpp"

#include <algorithm>
#include <numeric>

namespace hypocert::verifier {
namespace {

double integer_bits(const mpz_class& x) { return static_cast<double>(mpz_sizeinbase(x.get_mpz_t(), 2)); }

double term_bits(const Term& term) { return bits_of(term.value) + integer_bits(term.root); }

}  // namespace

void require_room(double bits) {
  if (bits > 0x1p34) throw TooLarge("a step of the certificate needs a matrix past the limit of 2^34 bits");
}

double bits_of(const mpq_class& x) { return integer_bits(x.get_num()) + integer_bits(x.get_den()); }

double term_count(const Matrix& a) {
  double count = 0;
  for (const Row& row : a.rows) count += static_cast<double>(row.size());
  return count;
}

// An entry of the product is about as long as the longest term of its row of a and that of its column of b together.
double product_bits(const Matrix& a, const Matrix& b) {
  std::vector<double> longest(b.cols);
  for (const Row& row : b.rows) {
    for (const Term& term : row) longest[term.col] = std::max(longest[term.col], term_bits(term));
  }
  std::vector<double> row_bits;
  for (const Row& row : b.rows) {
    row_bits.push_back(0);
    for (const Term& term : row) row_bits.back() += longest[term.col];
  }
  const double full_row = std::accumulate(longest.begin(), longest.end(), 0.0);
  double total = std::accumulate(row_bits.begin(), row_bits.end(), 0.0);
  for (const Row& row : a.rows) {
    double own = 0;
    double reached_bits = 0;
    double reached_terms = 0;
    for (const Term& term : row) {
      own = std::max(own, term_bits(term));
      reached_bits += row_bits[term.col];
      reached_terms += static_cast<double>(b.rows[term.col].size());
    }
    total += std::min(reached_bits, full_row) + own * std::min(reached_terms, static_cast<double>(b.cols));
  }
  return total;
}

}  // namespace hypocert::verifier
