#pragma once

// The matrices of a script, and what is the same about them in every language.

#include <functional>

#include "files/scripts/arithmetic.hpp"
#include "hypocert/system/exact_matrix.hpp"

namespace hypocert::detail::script {

/// A sparse matrix whose entries can be set.
class Array {
 public:
  struct Entry {
    Index col;
    Number value;
  };
  using Row = std::vector<Entry>;

  Array() = default;
  /// The zero matrix. Throws LimitError past ExactMatrix::max_size.
  Array(Arithmetic& work, Index rows, Index cols) { grow(work, rows, cols); }
  explicit Array(Number scalar);

  Index rows() const { return std::ssize(rows_); }
  Index cols() const { return cols_; }
  Index size() const { return rows() * cols_; }
  bool is_vector() const { return rows() == 1 || cols_ == 1; }
  double nonzeros() const;
  /// "2 x 3".
  std::string shape() const;

  /// The nonzeros of a row, by ascending column.
  const Row& row(Index i) const { return rows_[static_cast<std::size_t>(i)]; }
  Number at(Index i, Index j) const;
  /// Entry k, counted by columns.
  Number at(Index k) const { return at(k % rows(), k / rows()); }
  void set(Index i, Index j, Number value);
  /// Adds zero rows and columns to reach at least this size.
  void grow(Arithmetic& work, Index rows, Index cols);

  /// Calls visit(row, column, value) for each nonzero, row by row.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (Index i = 0; i < rows(); ++i) {
      for (const Entry& entry : row(i)) visit(i, entry.col, entry.value);
    }
  }

 private:
  std::vector<Row> rows_;
  Index cols_ = 0;
};

using Indices = std::vector<Index>;
using Unary = std::function<Number(const Number&)>;
using Binary = std::function<Number(const Number&, const Number&)>;

// Results are rounded as `work` says. Sizes that do not fit throw InputError.
Array tabulated(Arithmetic& work, Index rows, Index cols, const std::function<Number(Index, Index)>& entry);
Array mapped(Arithmetic& work, const Array& a, const Unary& function);
/// Entry by entry. A single row or column is repeated to fit the other side.
Array combined(Arithmetic& work, const Array& a, const Array& b, const Binary& function);
Array transposed(Arithmetic& work, const Array& a);
/// The same entries in another shape, counted by columns.
Array reshaped(Arithmetic& work, const Array& a, Index rows, Index cols);
Array selected(Arithmetic& work, const Array& a, const Indices& rows, const Indices& cols);
/// Ones on diagonal k, which lies above the main one if k > 0.
Array unit_diagonal(Arithmetic& work, Index rows, Index cols, Index k = 0);

enum class Join { beside, below, diagonally };
Array joined(Arithmetic& work, const std::vector<const Array*>& blocks, Join direction);

Array product(Arithmetic& work, const Array& a, const Array& b);
Array kronecker_product(Arithmetic& work, const Array& a, const Array& b);
/// a^-1 b for a square, nonsingular a.
Array solved(Arithmetic& work, const Array& a, const Array& b);
Array matrix_power(Arithmetic& work, const Array& a, Index exponent);

/// The coefficients of the powers of the parameter, from the constant term up.
std::vector<ExactMatrix> coefficients_of(const Array& a);

}  // namespace hypocert::detail::script
