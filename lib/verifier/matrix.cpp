#include "verifier/matrix.hpp"

#include <algorithm>
#include <tuple>

#include "verifier/sizes.hpp"

namespace hypocert::verifier {
namespace {

auto key(const Term& term) { return std::tie(term.col, term.imaginary, term.root); }

/// If x and y are rational multiples of each other, adds y to x. Any root may hide a square, also a product of two.
bool absorb(Term& x, const Term& y) {
  if (x.root == y.root) {
    x.value += y.value;
    return true;
  }
  const mpz_class base = x.root == 0 ? mpz_class(1) : x.root;
  const mpz_class product = base * y.root;
  if (mpz_perfect_square_p(product.get_mpz_t()) == 0) return false;
  x.value += y.value * sqrt(product) / base;
  return true;
}

/// The product of two terms: sqrt(a) sqrt(b) = g sqrt(a b / g^2) for g = gcd(a, b).
Term multiply(const Term& a, const Term& b) {
  Term product{b.col, a.value * b.value, a.root + b.root, a.imaginary != b.imaginary};
  if (a.imaginary && b.imaginary) product.value = -product.value;
  if (a.root == 0 || b.root == 0) return product;
  const mpz_class common = gcd(a.root, b.root);
  product.value *= common;
  product.root = a.root / common * (b.root / common);
  if (product.root == 1) product.root = 0;
  return product;
}

/// value * denominator, which is an integer.
mpz_class cleared(const mpq_class& value, const mpz_class& denominator) {
  return value.get_num() * (denominator / value.get_den());
}

/// The right factor of a product, with a common denominator for each column, so that sums run over integers.
class RightFactor {
 public:
  explicit RightFactor(const Matrix& b) : b_(b), denominators_(b.cols, 1), tops_(b.height()), sums_(2 * b.cols) {
    for (const Row& row : b.rows) {
      for (const Term& term : row) denominators_[term.col] = lcm(denominators_[term.col], term.value.get_den());
    }
    for (long k = 0; k < b.height(); ++k) {
      for (const Term& term : b.rows[k]) tops_[k].push_back(cleared(term.value, denominators_[term.col]));
    }
  }

  Row from_left(const Row& row) {
    mpz_class denominator = 1;
    for (const Term& term : row) denominator = lcm(denominator, term.value.get_den());
    Row terms;
    std::vector<long> touched;
    for (const Term& x : row) {
      const mpz_class top = cleared(x.value, denominator);
      for (std::size_t l = 0; l < tops_[x.col].size(); ++l) {
        const Term& y = b_.rows[x.col][l];
        if (sgn(x.root) != 0 || sgn(y.root) != 0) {
          terms.push_back(multiply(x, y));
          continue;
        }
        const long slot = 2 * y.col + (x.imaginary != y.imaginary ? 1 : 0);
        if (sgn(sums_[slot]) == 0) touched.push_back(slot);
        (x.imaginary && y.imaginary ? mpz_submul : mpz_addmul)(sums_[slot].get_mpz_t(), top.get_mpz_t(),
                                                               tops_[x.col][l].get_mpz_t());
      }
    }
    for (const long slot : touched) {
      if (sgn(sums_[slot]) == 0) continue;
      terms.push_back({slot / 2, mpq_class(sums_[slot]) / (denominator * denominators_[slot / 2]), {}, slot % 2 == 1});
      sums_[slot] = 0;
    }
    return collect(std::move(terms));
  }

 private:
  const Matrix& b_;
  std::vector<mpz_class> denominators_;
  std::vector<std::vector<mpz_class>> tops_;
  std::vector<mpz_class> sums_;  // By column, for the real and the imaginary terms without a root.
};

}  // namespace

bool Matrix::is_zero() const { return std::ranges::all_of(rows, &Row::empty); }

bool Matrix::is_real() const {
  return std::ranges::all_of(rows, [](const Row& row) { return std::ranges::none_of(row, &Term::imaginary); });
}

Row collect(Row terms) {
  if (!std::ranges::is_sorted(terms, {}, key)) std::ranges::sort(terms, {}, key);
  std::size_t count = 0;
  for (Term& term : terms) {
    bool absorbed = false;
    for (auto k = count; !absorbed && k > 0 && terms[k - 1].col == term.col && terms[k - 1].imaginary == term.imaginary;
         --k) {
      absorbed = absorb(terms[k - 1], term);
    }
    if (!absorbed) terms[count++] = std::move(term);
  }
  terms.resize(count);
  std::erase_if(terms, [](const Term& term) { return sgn(term.value) == 0; });
  return terms;
}

Matrix zero(long rows, long cols) { return {cols, std::vector<Row>(rows)}; }

Matrix diagonal(const std::vector<mpq_class>& entries, bool imaginary) {
  Matrix result{std::ssize(entries), {}};
  for (const mpq_class& entry : entries) result.rows.push_back(collect({{result.height(), entry, {}, imaginary}}));
  return result;
}

Matrix identity(long n) { return diagonal(std::vector<mpq_class>(n, 1)); }

Matrix adjoint(const Matrix& a) {
  Matrix result = zero(a.cols, a.height());
  for (long i = 0; i < a.height(); ++i) {
    for (const Term& x : a.rows[i])
      result.rows[x.col].push_back({i, x.imaginary ? -x.value : x.value, x.root, x.imaginary});
  }
  return result;
}

Matrix operator+(const Matrix& a, const Matrix& b) {
  require(a.cols == b.cols && a.height() == b.height(), "the terms of a sum differ in size");
  Matrix sum{a.cols, {}};
  for (long i = 0; i < a.height(); ++i) {
    Row terms;
    terms.reserve(a.rows[i].size() + b.rows[i].size());
    std::ranges::merge(a.rows[i], b.rows[i], std::back_inserter(terms), {}, key, key);
    sum.rows.push_back(collect(std::move(terms)));
  }
  return sum;
}

Matrix operator-(const Matrix& a, const Matrix& b) { return a + -1 * b; }

Matrix operator*(const mpq_class& factor, Matrix a) {
  if (factor == 0) return zero(a.height(), a.cols);
  require_room(term_count(a) * bits_of(factor));
  for (Row& row : a.rows) {
    for (Term& term : row) term.value *= factor;
  }
  return a;
}

Matrix operator*(const Matrix& a, const Matrix& b) {
  require(a.cols == b.height(), "the factors of a product do not fit");
  if (a.is_zero() || b.is_zero()) return zero(a.height(), b.cols);
  require_room(product_bits(a, b));
  RightFactor factor(b);
  Matrix product{b.cols, {}};
  for (const Row& row : a.rows) product.rows.push_back(factor.from_left(row));
  return product;
}

Matrix stack(Matrix a, const Matrix& b) {
  require(a.cols == b.cols, "stacked blocks differ in width");
  a.rows.insert(a.rows.end(), b.rows.begin(), b.rows.end());
  return a;
}

Matrix blocks(const Matrix& a, const Matrix& b, const Matrix& c, const Matrix& d) {
  return adjoint(stack(adjoint(stack(a, c)), adjoint(stack(b, d))));
}

Matrix selection(const std::vector<long>& indices, long n) {
  Matrix result{n, {}};
  for (const long index : indices) result.rows.push_back({{index, 1}});
  return result;
}

bool has_symmetry(const Matrix& a, int sign) { return (a + -sign * adjoint(a)).is_zero(); }

mpq_class power_of_two(long exponent) {
  return exponent >= 0 ? mpq_class(mpq_class(1) << exponent) : mpq_class(mpq_class(1) >> -exponent);
}

}  // namespace hypocert::verifier
