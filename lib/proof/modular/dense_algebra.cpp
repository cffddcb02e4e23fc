#include "proof/modular/dense_algebra.hpp"

#include <algorithm>
#include <numeric>

namespace hypocert::detail {
namespace {

/// Rows enter the elimination this many at a time.
constexpr Index batch = 128;

Block block_of(const DenseAlgebra::Rows& rows) {
  return {const_cast<double*>(rows.data()), rows.rows(), rows.cols(), rows.cols()};
}

}  // namespace

DenseAlgebra::Echelon::Echelon(DenseAlgebra& algebra, Index cols, Index max_rank, Index preferred)
    : algebra_(algebra),
      table_(std::min(cols, max_rank) + batch, cols),
      order_(cols),
      source_(table_.rows()),
      preferred_(preferred) {
  std::iota(order_.begin(), order_.end(), 0);
}

Block DenseAlgebra::Echelon::block(Index row, Index col, Index height, Index width) {
  return block_of(table_).part(row, col, height, width);
}

std::vector<Index> DenseAlgebra::Echelon::add(const Rows& rows) {
  const Index before = rank_;
  for (Index start = 0; start < rows.rows() && rank_ < table_.cols(); start += batch) {
    algebra_.meter_.check_time();
    const Index count = std::min(batch, rows.rows() - start);
    for (Index i = 0; i < count; ++i) {
      for (Index j = 0; j < table_.cols(); ++j) table_(rank_ + i, j) = rows(start + i, order_[j]);
      source_[rank_ + i] = start + i;
    }
    used_ = rank_ + count;
    rank_ += extend(0, rank_, count);
  }
  return {source_.begin() + before, source_.begin() + rank_};
}

// `known` reduced rows from `first` on are followed by `count` new ones. Makes all of them one reduced echelon form
// and returns the rank gained.
Index DenseAlgebra::Echelon::extend(Index first, Index known, Index count) {
  const Index next = first + known;
  const Index rest = table_.cols() - next;
  algebra_.kernel_.multiply_add(block(next, next, count, rest), -1, block(next, first, count, known),
                                block(first, next, known, rest));
  const Index gain = eliminate(next, count);
  algebra_.kernel_.multiply_add(block(first, next + gain, known, rest - gain), -1, block(first, next, known, gain),
                                block(next, next + gain, gain, rest - gain));
  return gain;
}

// Reduces rows that are zero in all earlier pivot columns, moves the independent ones up and returns their number.
Index DenseAlgebra::Echelon::eliminate(Index first, Index count) {
  if (count == 1) return normalise(first);
  const Index half = count / 2;
  const Index gain = eliminate(first, half);
  for (Index i = 0; gain < half && i < count - half; ++i) {
    table_.row(first + gain + i) = table_.row(first + half + i);
    source_[first + gain + i] = source_[first + half + i];
  }
  return gain + extend(first, gain, count - half);
}

Index DenseAlgebra::Echelon::normalise(Index row) {
  Index pivot = row;
  while (pivot < table_.cols() && table_(row, pivot) == 0) ++pivot;
  if (pivot == table_.cols()) return 0;
  for (Index j = pivot; preferred_ > 0 && order_[pivot] >= preferred_ && j < table_.cols(); ++j) {
    if (order_[j] < preferred_ && table_(row, j) != 0) pivot = j;
  }
  if (pivot != row) {
    table_.col(row).head(used_).swap(table_.col(pivot).head(used_));
    std::swap(order_[row], order_[pivot]);
  }
  const DenseKernel& kernel = algebra_.kernel_;
  const std::uint32_t inverse = algebra_.embedding_.field().inverse(kernel.lift(table_(row, row)));
  kernel.scale(&table_(row, row), table_.cols() - row, kernel.centre(inverse));
  return 1;
}

DenseAlgebra::Rows DenseAlgebra::Echelon::rows_from(Index first) const {
  Rows rows = Rows::Zero(rank_ - first, table_.cols());
  for (Index i = first; i < rank_; ++i) {
    rows(i - first, order_[i]) = 1;
    for (Index j = rank_; j < table_.cols(); ++j) rows(i - first, order_[j]) = table_(i, j);
  }
  return rows;
}

SparseRows<Residue> DenseAlgebra::Echelon::kernel_vectors(std::span<const Index> columns) const {
  std::vector<Index> place(order_.size());
  for (Index j = 0; j < table_.cols(); ++j) place[order_[j]] = j;
  SparseRows<Value> vectors;
  for (const Index column : columns) {
    SparseRow<Value>& vector = vectors.emplace_back();
    vector.reserve(rank_ + 1);
    append(vector, column, Field::one());
    for (Index i = 0; i < rank_; ++i) {
      const double value = table_(i, place[column]);
      if (value != 0) append(vector, order_[i], Residue{algebra_.kernel_.lift(-value), 0});
    }
  }
  return vectors;
}

DenseAlgebra::Rows DenseAlgebra::load(const ExactMatrix& matrix) const {
  Reducer reduce(embedding_);
  const double half = embedding_.field().prime() / 2.0;
  Rows rows(matrix.rows(), matrix.cols());
  for (Index i = 0; i < matrix.rows(); ++i) {
    rows.row(i).setZero();
    for (const auto k : matrix.row(i)) {
      const double x = matrix.real(k).as_double();
      const bool reduced = matrix.real(k).is_double() && std::abs(x) < half && x == static_cast<int>(x);
      rows(i, matrix.column(k)) = reduced && matrix.is_real() ? x : kernel_.centre(reduce(matrix, k).a);
    }
  }
  return rows;
}

DenseAlgebra::Rows DenseAlgebra::pack(const SparseRows<Value>& rows, Index cols) const {
  Rows dense = Rows::Zero(std::ssize(rows), cols);
  for (Index i = 0; i < dense.rows(); ++i) {
    for (const auto& [j, value] : rows[i]) dense(i, j) = kernel_.centre(value.a);
  }
  return dense;
}

SparseRows<Residue> DenseAlgebra::unpack(const Rows& rows) const {
  SparseRows<Value> sparse(rows.rows());
  for (Index i = 0; i < rows.rows(); ++i) {
    for (Index j = 0; j < rows.cols(); ++j) {
      if (rows(i, j) != 0) append(sparse[i], j, Residue{kernel_.lift(rows(i, j)), 0});
    }
  }
  return sparse;
}

DenseAlgebra::Rows DenseAlgebra::select(const Rows& rows, std::span<const Index> chosen) {
  Rows result(std::ssize(chosen), rows.cols());
  for (Index i = 0; i < result.rows(); ++i) result.row(i) = rows.row(chosen[i]);
  return result;
}

DenseAlgebra::Rows DenseAlgebra::beside_identity(const Rows& rows) {
  Rows result(rows.rows(), rows.cols() + rows.rows());
  result.leftCols(rows.cols()) = rows;
  result.rightCols(rows.rows()).setIdentity();
  return result;
}

DenseAlgebra::Rows DenseAlgebra::multiply(const Rows& a, const Rows& b) {
  // Echelon rows start with zeros, which halves the work of a Krylov sequence.
  Index skip = 0;
  while (skip < a.cols() && (a.col(skip).array() == 0).all()) ++skip;
  Rows product = Rows::Zero(a.rows(), b.cols());
  const Index inner = a.cols() - skip;
  kernel_.multiply_add(block_of(product), 1, block_of(a).part(0, skip, a.rows(), inner),
                       block_of(b).part(skip, 0, inner, b.cols()));
  return product;
}

DenseAlgebra::Rows DenseAlgebra::solve(const Rows& a, const Rows& b) {
  const Index n = a.rows();
  Rows joined(n, n + b.cols());
  joined.leftCols(n) = a;
  joined.rightCols(b.cols()) = b;
  Echelon echelon(*this, joined.cols(), n);
  echelon.add(joined);
  const auto pivots = echelon.pivots();
  if (std::ranges::count_if(pivots, [&](Index pivot) { return pivot < n; }) < n) throw UnluckyPrime();
  joined = echelon.rows_from(0);
  Rows solution(n, b.cols());
  for (Index i = 0; i < n; ++i) solution.row(pivots[i]) = joined.row(i).tail(b.cols());
  return solution;
}

}  // namespace hypocert::detail
