#include "proof/modular/dense_kernel.hpp"

#include <cblas.h>

#include <algorithm>
#include <random>

#include "hypocert/proof/budget.hpp"

namespace hypocert::detail {
namespace {

/// This many products of residues, and one more residue, sum to less than 2^52.
constexpr Index max_terms = 1000;

}  // namespace

void blas_gemm(const Block& c, double sign, const Block& a, const Block& b) {
  const auto size = [](Index n) { return static_cast<int>(n); };
  cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, size(c.rows), size(c.cols), size(a.cols), sign, a.data,
              size(a.stride), b.data, size(b.stride), 1, c.data, size(c.stride));
}

void DenseKernel::multiply_add(const Block& c, double sign, const Block& a, const Block& b) {
  constexpr Index thin = 4;
  if (c.rows == 0 || c.cols == 0) return;
  if (code_->gemm != nullptr && c.rows > 1) {
    reducing_gemm(code_->gemm, c, sign, a, b);
  } else if (std::min(c.rows, a.cols) <= thin) {
    reducing_gemm(code_->thin_gemm, c, sign, a, b);
  } else {
    checked_gemm(c, sign, a, b);
  }
}

void DenseKernel::reducing_gemm(Gemm gemm, const Block& c, double sign, const Block& a, const Block& b) const {
  for (Index k = 0; k < a.cols; k += max_terms) {
    const Index terms = std::min(max_terms, a.cols - k);
    gemm(c, sign, a.part(0, k, a.rows, terms), b.part(k, 0, terms, b.cols));
    for (Index i = 0; i < c.rows; ++i) scale(c.row(i), c.cols, 1);
  }
}

void DenseKernel::checked_gemm(const Block& c, double sign, const Block& a, const Block& b) {
  if (std::ssize(probe_) < c.cols) {
    std::mt19937_64 random(static_cast<std::uint64_t>(p_));
    probe_.resize(c.cols);
    for (double& x : probe_) x = centre(static_cast<std::uint32_t>(random() % static_cast<std::uint64_t>(p_)));
  }
  const std::vector<double> before = apply(c, probe_);
  const std::vector<double> change = apply(a, apply(b, probe_));
  reducing_gemm(blas_, c, sign, a, b);
  const std::vector<double> after = apply(c, probe_);
  for (Index i = 0; i < c.rows; ++i) {
    if (centred(before[i] + sign * change[i] - after[i], p_) != 0) {
      throw Undecided("the BLAS library computed a wrong matrix product; try another build of it");
    }
  }
}

std::vector<double> DenseKernel::apply(const Block& a, const std::vector<double>& x) const {
  std::vector<double> y(a.rows);
  for (Index i = 0; i < a.rows; ++i) {
    for (Index k = 0; k < a.cols; k += max_terms) {
      y[i] = centred(y[i] + code_->dot(a.row(i) + k, x.data() + k, std::min(max_terms, a.cols - k)), p_);
    }
  }
  return y;
}

void DenseKernel::scale(double* row, Index count, double factor) const { code_->reduce_row(row, count, factor, p_); }

}  // namespace hypocert::detail
