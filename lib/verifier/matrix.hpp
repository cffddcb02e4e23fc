#pragma once

// The verifier's own exact matrices.

#include <gmpxx.h>

#include <stdexcept>
#include <string>
#include <vector>

namespace hypocert::verifier {

/// A step of a certificate does not hold.
struct Refuted : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Refuted(otherwise);
}

/// value * sqrt(root) * i^imaginary, as a summand of the entry in column `col`. A root of 0 stands for none.
struct Term {
  long col = 0;
  mpq_class value;
  mpz_class root{};
  bool imaginary = false;
};

using Row = std::vector<Term>;

/// An exact sparse matrix. Each row is sorted by column, then imaginary, then root, with like terms added up.
/// An entry without terms is zero. Any other is not: no two of its real terms, or of its imaginary ones, have roots
/// whose product is a square, and such roots are linearly independent over the rationals.
struct Matrix {
  long cols = 0;
  std::vector<Row> rows;

  long height() const { return static_cast<long>(rows.size()); }
  bool is_zero() const;
  bool is_real() const;
};

/// Brings any terms into the form of a row.
Row collect(Row terms);

Matrix zero(long rows, long cols);
Matrix diagonal(const std::vector<mpq_class>& entries, bool imaginary = false);
Matrix identity(long n);
Matrix adjoint(const Matrix& a);
Matrix operator+(const Matrix& a, const Matrix& b);
Matrix operator-(const Matrix& a, const Matrix& b);
Matrix operator*(const mpq_class& factor, Matrix a);
Matrix operator*(const Matrix& a, const Matrix& b);
/// [a; b] and [a b; c d].
Matrix stack(Matrix a, const Matrix& b);
Matrix blocks(const Matrix& a, const Matrix& b, const Matrix& c, const Matrix& d);
/// The matrix that picks these of n rows when it multiplies from the left.
Matrix selection(const std::vector<long>& indices, long n);
/// Whether a = sign * a^H.
bool has_symmetry(const Matrix& a, int sign);

mpq_class power_of_two(long exponent);

}  // namespace hypocert::verifier
