#pragma once

// Characteristic polynomials and common factors, for the exact mode tests.

#include "hypocert/detail/solve.hpp"

namespace hypocert::detail {

/// Coefficients from the constant term up, the last one nonzero.
template <class T>
using Coefficients = std::vector<T>;

template <ExactScalar T>
void trim(Coefficients<T>& p) {
  while (!p.empty() && p.back() == T(0)) p.pop_back();
}

/// det(s E - A), by Newton interpolation at s = 0, ..., n.
template <ExactScalar T>
Coefficients<T> characteristic_polynomial(const Matrix<T>& E, const Matrix<T>& A) {
  const Index n = A.rows();
  std::vector<T> differences;
  for (Index s = 0; s <= n; ++s) differences.push_back(determinant(minus(times(T(s), E), A)));
  for (Index order = 1; order <= n; ++order) {
    for (Index s = n; s >= order; --s) differences[s] = (differences[s] - differences[s - 1]) / T(order);
  }
  Coefficients<T> p;
  for (Index s = n; s >= 0; --s) {
    p.insert(p.begin(), differences[s]);
    for (std::size_t k = 0; k + 1 < p.size(); ++k) p[k] -= T(s) * p[k + 1];
  }
  trim(p);
  return p;
}

/// The degree of the greatest common divisor of two polynomials, not both zero.
template <ExactScalar T>
Index common_degree(Coefficients<T> a, Coefficients<T> b) {
  while (!b.empty()) {
    const T lead = b.back();
    for (T& coefficient : b) coefficient /= lead;
    while (a.size() >= b.size()) {
      const T factor = a.back();
      for (std::size_t k = 0; k < b.size(); ++k) a[a.size() - b.size() + k] -= factor * b[k];
      trim(a);
    }
    std::swap(a, b);
  }
  return std::ssize(a) - 1;
}

}  // namespace hypocert::detail
