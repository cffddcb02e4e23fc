#pragma once

// Dense matrix products for any scalar.

#include "hypocert/detail/basics.hpp"

namespace hypocert::detail {

/// A column-major block of a matrix, read as it is or as its adjoint.
template <class T>
struct Operand {
  const T* data;
  Index rows;  // Of the block as stored.
  Index cols;
  Index stride;
  bool adjoint = false;

  Operand(const Matrix<T>& a) : Operand(a, 0, 0, a.rows(), a.cols()) {}
  Operand(const Matrix<T>& a, Index row, Index col, Index height, Index width)
      : data(a.data() + row + col * a.rows()), rows(height), cols(width), stride(a.rows()) {}

  Operand H() const {
    Operand result = *this;
    result.adjoint = !adjoint;
    return result;
  }
  Index height() const { return adjoint ? cols : rows; }
  Index width() const { return adjoint ? rows : cols; }
};

/// a^H as a factor of a product, without a copy.
template <class T>
Operand<T> H(const Matrix<T>& a) {
  return Operand<T>(a).H();
}

void blas_multiply_add(double* c, Index stride, int sign, const Operand<double>& a, const Operand<double>& b);
void blas_multiply_add(std::complex<double>* c, Index stride, int sign, const Operand<std::complex<double>>& a,
                       const Operand<std::complex<double>>& b);

/// sum += a * b.
template <class T>
void add_product(T& sum, const T& a, const T& b) {
  sum += a * b;
}

/// Adds sign * a * b to the block of c whose corner is (row, col).
template <class T>
void multiply_add(Matrix<T>& c, Index row, Index col, int sign, const std::type_identity_t<Operand<T>>& a,
                  const std::type_identity_t<Operand<T>>& b) {
  if (a.height() == 0 || a.width() == 0 || b.width() == 0) return;
  if constexpr (has_lapack<T>) {
    checkpoint();
    blas_multiply_add(&c(row, col), c.rows(), sign, a, b);
  } else {
    const T zero(0);
    for (Index j = 0; j < b.width(); ++j) {
      for (Index k = 0; k < a.width(); ++k) {
        T factor = b.adjoint ? conjugate(b.data[j + k * b.stride]) : b.data[k + j * b.stride];
        if (factor == zero) continue;
        // One exact product can be long; a floating one takes no longer than a look at the clock.
        if (ExactScalar<T> || k % 32 == 0) checkpoint();
        if (sign < 0) factor = -factor;
        for (Index i = 0; i < a.height(); ++i) {
          const T& entry = a.adjoint ? a.data[k + i * a.stride] : a.data[i + k * a.stride];
          if (is_complex<T> && a.adjoint) {
            add_product(c(row + i, col + j), conjugate(entry), factor);
          } else {
            add_product(c(row + i, col + j), entry, factor);
          }
        }
      }
    }
  }
}

/// The product of two matrices or operands.
template <class Left, class Right>
auto product(const Left& left, const Right& right) {
  const Operand a(left);
  const Operand b(right);
  auto c = zeros<std::remove_cvref_t<decltype(*a.data)>>(a.height(), b.width());
  multiply_add(c, 0, 0, 1, a, b);
  return c;
}

/// w^H x w.
template <class T>
Matrix<T> congruent(const Matrix<T>& x, const Matrix<T>& w) {
  return product(H(w), product(x, w));
}

/// An estimate from below of the spectral norm of a matrix with entries of moderate size, by power iteration.
template <FloatingScalar T>
RealOf<T> estimate_norm(const Matrix<T>& a) {
  using Real = RealOf<T>;
  constexpr int steps = 12;
  Real estimate = largest_entry(a);
  // A fixed start with no symmetry that a structured matrix could share.
  const auto start = [](Index i, Index) { return T(Real(static_cast<double>((i + 1) * 40503 % 65521 - 30000))); };
  Matrix<T> x = tabulate<T>(a.cols(), 1, start);
  for (int step = 0; step < steps; ++step) {
    const Real size = frobenius_norm(x);
    if (size == Real(0)) break;
    const Matrix<T> image = times(T(Real(1) / size), product(a, x));
    estimate = std::max(estimate, frobenius_norm(image));
    x = product(H(a), image);
  }
  return estimate;
}

}  // namespace hypocert::detail
