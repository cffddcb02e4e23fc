#pragma once

// Enclosures of entries, roots and lengths.

#include "verifier/matrix.hpp"

namespace hypocert::verifier {

/// The real or imaginary part of an entry lies within `error` of `value`.
struct Part {
  long col;
  bool imaginary;
  mpq_class value;
  mpq_class error;
};

/// The parts of a row, with errors below 2^-bits, and below 2^-bits of each term.
std::vector<Part> enclose(const Row& row, long bits);

/// Bounds on the square root of x >= 0.
mpq_class root_below(const mpq_class& x);
mpq_class root_above(const mpq_class& x);

/// Bounds on the Frobenius norm.
mpq_class length_below(const Matrix& a);
mpq_class length_above(const Matrix& a);

/// A matrix with entries of about `bits` bits near a. Any matrix would do: users bound the difference.
Matrix shortened(const Matrix& a, long bits);

/// The same for entries with many different denominators, whose squares it would be slow to add up.
Matrix on_grid(const Matrix& a, long bits);

/// At least the spectral norm: the least of the Frobenius norm, the root of the largest row sum times the largest
/// column sum, and what the squarings give, each of which uses |a| <= |b^H b|^(1/2) + |a - b|.
mpq_class norm_above(const Matrix& a, long squarings);

/// At least the spectral norm of the difference, for entries with many different denominators.
mpq_class rounding_error_above(const Matrix& a, const Matrix& rounded);

/// Refutes unless |W H W^H - I| < 1, which makes the quadratic form of H positive definite.
void require_definite(const Matrix& H, const Matrix& W);

}  // namespace hypocert::verifier
