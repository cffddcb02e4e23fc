#pragma once

// Sparse Cholesky factors in double, in a fill-reducing order, with a bound on their rounding errors.

#include <Eigen/SparseCholesky>
#include <span>
#include <vector>

#include "hypocert/system/exact_matrix.hpp"
#include "proof/meter.hpp"

namespace hypocert::detail {

using SparseDouble = Eigen::SparseMatrix<double>;

/// x * 2^exponent with a relative error below 6 * 2^-53, unless it underflows or overflows.
double scaled_double(const Surd& x, long exponent);

/// The exponents s_i that bring each nonzero |H(i, i)| * 4^s_i into (1/4, 4).
std::vector<long> diagonal_scales(const ExactMatrix& H);

/// A real symmetric H with entry (i, j) times 2^(scales[i] + scales[j] + exponent), rounded as by scaled_double.
SparseDouble scaled_sparse(const ExactMatrix& H, std::span<const long> scales, long exponent = 0);

/// The rows of a Hermitian matrix in an order in which elimination fills in little.
std::vector<Index> fill_reducing_order(const ExactMatrix& H);

/// Factors symmetric matrices of one pattern. Eigen's simplicial code does the work, and calls no BLAS.
class SparseFactor {
 public:
  /// Throws Undecided if the budget does not cover a factor.
  SparseFactor(const SparseDouble& pattern, const Meter& meter);

  /// Computes L with L L^T near T - shift I. False if a pivot is not positive.
  bool factor(const SparseDouble& T, double shift);
  /// After a success: at least the spectral norm of L L^T - (T - shift I), for the exact T that scaled_sparse
  /// rounded. It is also at least 2^-53 (1 + the nonzeros of L in row i and column i) for each i, and may be NaN.
  double error_bound() const;
  Vector<double> solve(const Vector<double>& b) const;
  /// The rows in the order of elimination.
  std::vector<Index> order() const { return {order_.indices().begin(), order_.indices().end()}; }

 private:
  SparseDouble reordered(const SparseDouble& T) const;
  void count_fill(const SparseDouble& upper);

  const Meter& meter_;
  Eigen::PermutationMatrix<Eigen::Dynamic> order_;
  Eigen::PermutationMatrix<Eigen::Dynamic> places_;
  /// The nonzeros of L off its diagonal.
  Vector<double> in_row_;
  Vector<double> in_column_;
  double shift_ = 0;
  Eigen::SimplicialLLT<SparseDouble, Eigen::Upper, Eigen::NaturalOrdering<int>> cholesky_;
};

}  // namespace hypocert::detail
