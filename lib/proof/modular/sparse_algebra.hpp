#pragma once

// Sparse rows and matrices over a finite or exact field.

#include <algorithm>
#include <functional>
#include <limits>
#include <queue>
#include <span>
#include <vector>

#include "proof/meter.hpp"
#include "proof/modular/embedding.hpp"
#include "proof/modular/sparse_row.hpp"

namespace hypocert::detail {

/// The entries' own field, with the members of Field.
struct ExactField {
  using Value = Exact;
  static Exact one() { return 1; }
  static bool is_zero(const Exact& x) { return hypocert::is_zero(x); }
  static Exact add(const Exact& x, const Exact& y) { return x + y; }
  static Exact negate(const Exact& x) { return -x; }
  static Exact multiply(const Exact& x, const Exact& y) { return x * y; }
  static Exact inverse(const Exact& x) { return Exact(1) / x; }
};

/// A sparse elimination has filled in so far that a dense one is cheaper.
struct TooDense : std::exception {};

/// Sparse linear algebra over a finite field or over the exact numbers. DenseAlgebra documents the members.
template <class F>
class SparseAlgebra {
 public:
  using Value = typename F::Value;
  using Load = std::function<Value(const ExactMatrix&, std::size_t)>;
  struct Rows {
    SparseRows<Value> rows;
    Index cols = 0;
  };

  class Echelon {
   public:
    /// A pivot is always the first nonzero of its row.
    Echelon(SparseAlgebra& algebra, Index cols, Index /*max_rank*/, Index /*preferred*/ = 0)
        : algebra_(algebra), row_of_(cols, -1) {}

    std::vector<Index> add(const Rows& rows) {
      std::vector<Index> accepted;
      for (Index i = 0; i < std::ssize(rows.rows) && pivots_.size() < row_of_.size(); ++i) {
        SparseRow<Value> row = reduce(rows.rows[i], -1);
        if (row.empty()) continue;
        const auto pivot = *std::ranges::min_element(row, {}, &SparseEntry<Value>::index);
        const Value inverse = algebra_.field_.inverse(pivot.value);
        for (auto& entry : row) entry.value = algebra_.field_.multiply(entry.value, inverse);
        row_of_[pivot.index] = std::ssize(basis_);
        pivots_.push_back(pivot.index);
        algebra_.hold(std::ssize(row));
        basis_.push_back(std::move(row));
        accepted.push_back(i);
      }
      return accepted;
    }

    std::span<const Index> pivots() const { return pivots_; }

    Rows rows_from(Index first) const { return {{basis_.begin() + first, basis_.end()}, std::ssize(row_of_)}; }

    SparseRows<Value> kernel_vectors(std::span<const Index> columns) {
      back_substitute();
      SparseRows<Value> vectors(columns.size());
      std::vector<Index> place(row_of_.size(), -1);
      for (Index k = 0; k < std::ssize(columns); ++k) {
        place[columns[k]] = k;
        append(vectors[k], columns[k], F::one());
      }
      for (std::size_t i = 0; i < basis_.size(); ++i) {
        for (const auto& [j, value] : basis_[i]) {
          if (place[j] >= 0) append(vectors[place[j]], pivots_[i], algebra_.field_.negate(value));
        }
      }
      return vectors;
    }

    /// Makes each basis row zero in the pivot columns of the later rows too.
    void back_substitute() {
      for (Index i = std::ssize(basis_) - 1; i >= 0; --i) {
        const Index before = std::ssize(basis_[i]);
        basis_[i] = reduce(basis_[i], i);
        algebra_.hold(std::ssize(basis_[i]) - before);
      }
    }

   private:
    // Clears the pivot columns of the basis rows after number `own`. A basis row is zero in the pivot columns of
    // earlier rows, so taking them in order never refills a cleared column.
    SparseRow<Value> reduce(const SparseRow<Value>& row, Index own) {
      std::priority_queue<Index, std::vector<Index>, std::greater<>> pending;
      const auto note = [&](Index j) {
        if (row_of_[j] > own) pending.push(row_of_[j]);
      };
      algebra_.accumulate(F::one(), row, std::ssize(row_of_), note);
      for (; !pending.empty(); pending.pop()) {
        const Value factor = algebra_.field_.negate(algebra_.sums_[pivots_[pending.top()]]);
        if (!F::is_zero(factor)) algebra_.accumulate(factor, basis_[pending.top()], std::ssize(row_of_), note);
      }
      return algebra_.take_sum();
    }

    SparseAlgebra& algebra_;
    SparseRows<Value> basis_;
    std::vector<Index> pivots_;
    std::vector<Index> row_of_;
  };

  /// Throws TooDense after `max_work` multiplications.
  SparseAlgebra(F field, Load load, const Meter& meter, double max_work = std::numeric_limits<double>::infinity())
      : field_(field), load_(std::move(load)), meter_(meter), max_work_(max_work) {}

  /// The multiplications so far.
  double work() const { return work_; }
  /// From now on, also throws TooDense after this many multiplications more, or on holding this many entries more.
  void limit(double work, double entries) {
    max_work_ = std::min(max_work_, work_ + work);
    max_held_ = held_ + entries;
  }

  Rows load(const ExactMatrix& matrix) const {
    Rows result{SparseRows<Value>(matrix.rows()), matrix.cols()};
    for (Index i = 0; i < matrix.rows(); ++i) {
      for (const auto k : matrix.row(i)) append(result.rows[i], matrix.column(k), load_(matrix, k));
    }
    return result;
  }

  static Rows pack(SparseRows<Value> rows, Index cols) { return {std::move(rows), cols}; }
  static SparseRows<Value> unpack(Rows rows) { return std::move(rows.rows); }

  static Rows select(const Rows& rows, std::span<const Index> chosen) {
    Rows result{{}, rows.cols};
    for (const Index i : chosen) result.rows.push_back(rows.rows[i]);
    return result;
  }

  static Rows beside_identity(Rows rows) {
    for (SparseRow<Value>& row : rows.rows) append(row, rows.cols++, F::one());
    return rows;
  }

  Rows multiply(const Rows& a, const Rows& b) {
    Rows product{{}, b.cols};
    for (const SparseRow<Value>& row : a.rows) {
      for (const auto& [k, value] : row) accumulate(value, b.rows[k], b.cols, [](Index) {});
      product.rows.push_back(take_sum());
    }
    return product;
  }

  Rows solve(Rows a, const Rows& b) {
    const Index n = a.cols;
    for (Index i = 0; i < n; ++i) {
      for (const auto& [j, value] : b.rows[i]) append(a.rows[i], n + j, value);
    }
    Echelon echelon(*this, n + b.cols, n);
    echelon.add(a);
    const auto pivots = echelon.pivots();
    if (std::ranges::count_if(pivots, [&](Index pivot) { return pivot < n; }) < n) throw UnluckyPrime();
    echelon.back_substitute();
    const Rows reduced = echelon.rows_from(0);
    Rows solution{SparseRows<Value>(n), b.cols};
    for (Index i = 0; i < n; ++i) {
      for (const auto& [j, value] : reduced.rows[i]) {
        if (j >= n) append(solution.rows[pivots[i]], j - n, value);
      }
    }
    return solution;
  }

 private:
  static constexpr bool exact = std::is_same_v<Value, Exact>;

  /// sums_ += factor * row; calls `first_touch` for each index that is new to this sum.
  template <class Callback>
  void accumulate(const Value& factor, const SparseRow<Value>& row, Index cols, const Callback& first_touch) {
    if (std::ssize(sums_) < cols) {
      sums_.resize(cols);
      used_.resize(cols);
    }
    for (const auto& [j, value] : row) {
      sums_[j] = field_.add(sums_[j], field_.multiply(factor, value));
      if (std::exchange(used_[j], 1) != 0) continue;
      touched_.push_back(j);
      first_touch(j);
    }
    work_ += static_cast<double>(row.size());
    if (work_ > max_work_) throw TooDense();
    if (exact || work_ > next_clock_) {
      meter_.check_time();
      next_clock_ = work_ + 1e5;
    }
  }

  SparseRow<Value> take_sum() {
    SparseRow<Value> row;
    for (const Index j : touched_) {
      used_[j] = 0;
      if (!F::is_zero(sums_[j])) append(row, j, std::exchange(sums_[j], Value()));
    }
    touched_.clear();
    return row;
  }

  /// Counts stored entries against the memory budget.
  void hold(Index entries) {
    constexpr double bytes_per_entry = exact ? 400 : 48;
    held_ += static_cast<double>(entries);
    if (held_ > max_held_) throw TooDense();
    meter_.check_memory(held_ * bytes_per_entry);
  }

  F field_;
  Load load_;
  const Meter& meter_;
  double max_work_;
  double max_held_ = std::numeric_limits<double>::infinity();
  double work_ = 0;
  double next_clock_ = 0;
  double held_ = 0;
  std::vector<Value> sums_;
  std::vector<char> used_;
  std::vector<Index> touched_;
};

}  // namespace hypocert::detail
