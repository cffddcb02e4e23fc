#include "proof/exact/cholesky_double.hpp"

#include <Eigen/Cholesky>
#include <Eigen/SparseCholesky>

namespace hypocert::detail {
namespace {

using Sparse = Eigen::SparseMatrix<double>;

/// Proves that T - L L^T is strictly diagonally dominant, given T rounded entry by entry and at most `terms`
/// nonzeros in a row of L.
///
/// With u = 2^-53, the computed residual differs from the true one by at most (terms + 2) u |L| |L|^T + 3 u |T| to
/// first order, in any order of summation. Eight times that, and a factor 2 on the off-diagonal sum, cover the higher
/// orders and the rounding of these sums of non-negative numbers, for sizes up to 2^21. Underflow adds less than
/// 2^-1000 to a row. A NaN or an infinity fails the comparison.
template <class M>
bool leaves_dominant_residual(const M& T, const M& L, Index terms) {
  const M transposed = L.transpose();
  const M product = L * transposed;
  const M residual = T - product;
  const Vector<double> ones = Vector<double>::Ones(T.rows());
  const Vector<double> diagonal = residual.diagonal();
  const Vector<double> row_sums = residual.cwiseAbs() * ones;
  const Vector<double> sizes = L.cwiseAbs() * (transposed.cwiseAbs() * ones).eval() + T.cwiseAbs() * ones;
  const double rounding = static_cast<double>(terms + 3) * 0x1p-50;
  // row_sums includes the diagonal d, so this says d > 2 * (off-diagonal sum + error), up to 2^-30 d.
  return (1.5 * diagonal.array() > row_sums.array() + rounding * sizes.array() + 0x1p-900).all();
}

std::optional<ExactMatrix> dense_factor(const Matrix<double>& T, double shift) {
  Matrix<double> L = T;
  L.diagonal().array() -= shift;
  const Eigen::LLT<Eigen::Ref<Matrix<double>>> in_place(L);
  if (in_place.info() != Eigen::Success) return std::nullopt;
  L.triangularView<Eigen::StrictlyUpper>().setZero();
  return leaves_dominant_residual(T, L, T.rows()) ? std::optional<ExactMatrix>(L) : std::nullopt;
}

std::optional<ExactMatrix> sparse_factor(const Sparse& T, double shift) {
  Eigen::SimplicialLLT<Sparse> cholesky;
  cholesky.setShift(-shift).compute(T);
  if (cholesky.info() != Eigen::Success) return std::nullopt;
  const Sparse L = cholesky.permutationPinv() * Sparse(cholesky.matrixL());
  Vector<Index> counts = Vector<Index>::Zero(L.rows());
  for (Index j = 0; j < L.cols(); ++j) {
    for (Sparse::InnerIterator entry(L, j); entry; ++entry) ++counts[entry.row()];
  }
  return leaves_dominant_residual(T, L, counts.maxCoeff()) ? std::optional<ExactMatrix>(L) : std::nullopt;
}

Sparse rounded_sparse(const ExactMatrix& symmetric) {
  Sparse result(symmetric.rows(), symmetric.rows());
  result.reserve(static_cast<Index>(symmetric.nonzeros()));
  for (Index j = 0; j < symmetric.rows(); ++j) {
    result.startVec(j);
    for (const auto k : symmetric.row(j)) {
      result.insertBack(symmetric.column(k), j) = from_exact<double>(symmetric.real(k));
    }
  }
  result.finalize();
  return result;
}

}  // namespace

std::optional<ExactMatrix> double_cholesky_factor(const ExactMatrix& T) {
  const Sparse sparse = rounded_sparse(T);
  const bool dense = 10 * sparse.nonZeros() > T.rows() * T.rows();
  // The shift must lie above the rounding errors and below the smallest eigenvalue.
  for (const double shift : {0x1p-18, 0x1p-27, 0x1p-35, 0x1p-42}) {
    if (auto factor = dense ? dense_factor(sparse.toDense(), shift) : sparse_factor(sparse, shift)) return factor;
  }
  return std::nullopt;
}

// A Cholesky factorisation that runs to its end has L L^T within about (n + 2) u trace H of its argument, in any order
// of summation (Rump, BIT 46, 2006). The shift is eight times that, which also covers its own rounding and underflow.
bool stays_definite(Matrix<double> H, double error) {
  const double trace = H.diagonal().cwiseAbs().sum();
  H.diagonal().array() -= 2 * error + static_cast<double>(H.rows() + 2) * 0x1p-50 * trace + 0x1p-900;
  const Eigen::LLT<Eigen::Ref<Matrix<double>>> in_place(H);
  return in_place.info() == Eigen::Success && H.allFinite();
}

}  // namespace hypocert::detail
