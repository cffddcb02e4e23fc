#include <cblas.h>

#include "hypocert/detail/product.hpp"

namespace hypocert::detail {
namespace {

using Z = std::complex<double>;

int size(Index n) { return static_cast<int>(n); }

template <class T>
CBLAS_TRANSPOSE operation(const Operand<T>& a) {
  if (!a.adjoint) return CblasNoTrans;
  return is_complex<T> ? CblasConjTrans : CblasTrans;
}

/// The distance in memory between the entries of the first column, and of the first row.
int down(const Operand<double>& a) { return a.adjoint ? size(a.stride) : 1; }
int along(const Operand<double>& a) { return a.adjoint ? 1 : size(a.stride); }

}  // namespace

// gemm copies its operands first, which a product with a vector cannot repay.
void blas_multiply_add(double* c, Index stride, int sign, const Operand<double>& a, const Operand<double>& b) {
  if (b.width() == 1) {
    cblas_dgemv(CblasColMajor, operation(a), size(a.rows), size(a.cols), sign, a.data, size(a.stride), b.data, down(b),
                1, c, 1);
  } else if (a.height() == 1) {
    cblas_dgemv(CblasColMajor, operation(b.H()), size(b.rows), size(b.cols), sign, b.data, size(b.stride), a.data,
                along(a), 1, c, size(stride));
  } else if (a.width() == 1) {
    cblas_dger(CblasColMajor, size(a.height()), size(b.width()), sign, a.data, down(a), b.data, along(b), c,
               size(stride));
  } else {
    cblas_dgemm(CblasColMajor, operation(a), operation(b), size(a.height()), size(b.width()), size(a.width()), sign,
                a.data, size(a.stride), b.data, size(b.stride), 1, c, size(stride));
  }
}

void blas_multiply_add(Z* c, Index stride, int sign, const Operand<Z>& a, const Operand<Z>& b) {
  const Z alpha = sign;
  const Z one = 1;
  cblas_zgemm(CblasColMajor, operation(a), operation(b), size(a.height()), size(b.width()), size(a.width()), &alpha,
              a.data, size(a.stride), b.data, size(b.stride), &one, c, size(stride));
}

}  // namespace hypocert::detail
