#include "proof/exact/sparse_factor.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace hypocert::detail {
namespace {

/// mantissa * 2^exponent, where the mantissa is 0 or has a size from 1/2 to 2.
struct WideDouble {
  double mantissa = 0;
  long exponent = 0;
};

// GMP truncates twice, by less than 2 * 2^-53 each, and the quotient rounds once.
WideDouble widen(const Rational& x) {
  long top = 0;
  long bottom = 0;
  const double mantissa =
      mpz_get_d_2exp(&top, mpq_numref(x.backend().data())) / mpz_get_d_2exp(&bottom, mpq_denref(x.backend().data()));
  return {mantissa, top - bottom};
}

WideDouble widen(const Surd& x) {
  if (!x.is_double()) return x.is_rational() ? widen(x.stored_terms()[0].coefficient) : widen(x.approximate(64));
  int exponent = 0;
  const double mantissa = std::frexp(x.as_double(), &exponent);
  return {mantissa, exponent};
}

/// A symmetric matrix with the pattern of H and the values `value(i, k)`.
template <class Value>
SparseDouble with_pattern(const ExactMatrix& H, const Value& value) {
  SparseDouble result(H.rows(), H.rows());
  result.reserve(static_cast<Index>(H.nonzeros()));
  for (Index i = 0; i < H.rows(); ++i) {
    result.startVec(i);
    for (const auto k : H.row(i)) result.insertBack(H.column(k), i) = value(i, k);
  }
  result.finalize();
  return result;
}

Eigen::PermutationMatrix<Eigen::Dynamic> minimum_degree_order(const SparseDouble& pattern) {
  Eigen::PermutationMatrix<Eigen::Dynamic> order;
  Eigen::AMDOrdering<int>()(pattern.selfadjointView<Eigen::Lower>(), order);
  return order;
}

}  // namespace

double scaled_double(const Surd& x, long exponent) {
  if (exponent == 0 && x.is_double()) return x.as_double();
  const WideDouble wide = widen(x);
  return std::ldexp(wide.mantissa, static_cast<int>(std::clamp(wide.exponent + exponent, -2000L, 2000L)));
}

std::vector<long> diagonal_scales(const ExactMatrix& H) {
  std::vector<long> scales(H.rows());
  for (Index i = 0; i < H.rows(); ++i) scales[i] = -(widen(H(i, i).real()).exponent / 2);
  return scales;
}

SparseDouble scaled_sparse(const ExactMatrix& H, std::span<const long> scales, long exponent) {
  return with_pattern(
      H, [&](Index i, std::size_t k) { return scaled_double(H.real(k), scales[i] + scales[H.column(k)] + exponent); });
}

std::vector<Index> fill_reducing_order(const ExactMatrix& H) {
  const auto order = minimum_degree_order(with_pattern(H, [](Index, std::size_t) { return 1.0; }));
  return {order.indices().begin(), order.indices().end()};
}

SparseFactor::SparseFactor(const SparseDouble& pattern, const Meter& meter) : meter_(meter) {
  meter.check_memory(60.0 * static_cast<double>(pattern.nonZeros()));
  order_ = minimum_degree_order(pattern);
  places_ = order_.inverse();
  const SparseDouble upper = reordered(pattern);
  count_fill(upper);
  const double entries = in_row_.sum() + static_cast<double>(pattern.rows());
  meter.check_memory(12 * entries + 40.0 * static_cast<double>(pattern.nonZeros()));
  if (entries > std::numeric_limits<int>::max()) throw Undecided("a sparse factor would have 2^31 entries or more");
  cholesky_.analyzePattern(upper);
}

SparseDouble SparseFactor::reordered(const SparseDouble& T) const {
  SparseDouble upper(T.rows(), T.cols());
  upper.selfadjointView<Eigen::Upper>() = T.selfadjointView<Eigen::Lower>().twistedBy(places_);
  return upper;
}

// Row i of L holds the paths in the elimination tree from the nonzeros of row i up to i.
void SparseFactor::count_fill(const SparseDouble& upper) {
  const Index n = upper.rows();
  in_row_.setZero(n);
  in_column_.setZero(n);
  std::vector<Index> parent(n, -1);
  std::vector<Index> last_row(n, -1);
  for (Index i = 0; i < n; ++i) {
    if (i % 1024 == 0) meter_.check_time();
    last_row[i] = i;
    for (SparseDouble::InnerIterator entry(upper, i); entry; ++entry) {
      for (Index j = entry.row(); std::exchange(last_row[j], i) != i; j = parent[j]) {
        if (parent[j] < 0) parent[j] = i;
        ++in_row_[i];
        ++in_column_[j];
      }
    }
  }
}

bool SparseFactor::factor(const SparseDouble& T, double shift) {
  constexpr double seconds_for_each_product = 5e-10;
  meter_.check_time();
  meter_.check_forecast(in_column_.squaredNorm() / 2 * seconds_for_each_product, "a sparse Cholesky factor");
  shift_ = shift;
  cholesky_.setShift(-shift).factorize(reordered(T));
  return cholesky_.info() == Eigen::Success;
}

// With u = 2^-53 and m nonzeros off the diagonal in row i of L, the factorisation changes that row of its input by at
// most (m + 2) u |L| |L|^T to first order, in any order of summation.
// Rounding and shifting T add 7 u |T|, and |T| <= |L| |L|^T + shift I to first order. The
// difference is symmetric, so its largest row sum bounds its norm. A factor 2 covers the higher orders and the rounding
// of these sums of non-negative numbers, for sizes up to 2^21. The count of the nonzeros far exceeds all underflow.
double SparseFactor::error_bound() const {
  const SparseDouble& L = cholesky_.matrixL().nestedExpression();
  Vector<double> sizes = Vector<double>::Constant(L.rows(), shift_);
  for (Index j = 0; j < L.cols(); ++j) {
    double column = 0;
    for (SparseDouble::InnerIterator entry(L, j); entry; ++entry) column += std::abs(entry.value());
    for (SparseDouble::InnerIterator entry(L, j); entry; ++entry)
      sizes[entry.row()] += std::abs(entry.value()) * column;
  }
  double bound = 0;
  for (Index i = 0; i < L.rows(); ++i) {
    const double row = 0x1p-52 * (in_row_[i] + 9) * sizes[i] + 0x1p-53 * (in_row_[i] + in_column_[i] + 1);
    if (std::isnan(row)) return row;
    bound = std::max(bound, row);
  }
  return bound;
}

Vector<double> SparseFactor::solve(const Vector<double>& b) const {
  const Vector<double> moved = places_ * b;
  const Vector<double> solution = cholesky_.solve(moved);
  return order_ * solution;
}

}  // namespace hypocert::detail
