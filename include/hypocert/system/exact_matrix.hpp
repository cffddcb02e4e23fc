#pragma once

// Sparse matrices of exact numbers, and their arithmetic.

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "hypocert/scalar/convert.hpp"

namespace Eigen {
template <class Derived>
class SparseMatrixBase;
}

namespace hypocert {
namespace detail {

/// first, ..., last - 1 for a range-for. (Clang 14 cannot compile std::views::iota from libstdc++ 12.)
struct Positions {
  struct Iterator {
    std::size_t position;
    std::size_t operator*() const { return position; }
    void operator++() { ++position; }
    bool operator==(const Iterator&) const = default;
  };
  std::size_t first;
  std::size_t last;

  Iterator begin() const { return {first}; }
  Iterator end() const { return {last}; }
  std::size_t size() const { return last - first; }
};

}  // namespace detail

/// An immutable matrix of exact numbers, kept as compressed rows without zeros. Copies share their storage.
/// Dense and sparse Eigen matrices of any supported scalar convert to it with no rounding.
class ExactMatrix {
  struct Storage {
    Index rows = 0;
    Index cols = 0;
    std::vector<std::size_t> starts{0};
    std::vector<std::int32_t> columns;
    std::vector<Surd> real;
    std::vector<Surd> imag;  // Empty while every entry is real.
  };

 public:
  /// The most rows or columns.
  static constexpr Index max_size = 1'000'000;

  struct Triplet {
    Index row;
    Index col;
    Exact value;
  };

  /// Builds a matrix row by row, with ascending columns in each row.
  class Builder {
   public:
    /// Throws LimitError past max_size. `nonzeros` reserves room.
    explicit Builder(Index cols, std::size_t nonzeros = 0);
    void add(Index col, Surd real) {
      if (real.is_zero()) return;
      push(col, std::move(real));
      if (!storage_.imag.empty()) storage_.imag.emplace_back();
    }
    void add(Index col, const Exact& value);
    void end_row();
    /// A whole row of finite doubles at once.
    void add_row(std::span<const double> values);
    ExactMatrix finish() &&;

   private:
    void push(Index col, Surd&& real) {
      if (col <= last_ || col >= storage_.cols) reject_column();
      last_ = col;
      storage_.columns.push_back(static_cast<std::int32_t>(col));
      storage_.real.push_back(std::move(real));
    }
    [[noreturn]] static void reject_column();

    Storage storage_;
    Index last_ = -1;
  };

  /// The zero matrix.
  explicit ExactMatrix(Index rows, Index cols);
  ExactMatrix() : ExactMatrix(0, 0) {}
  /// From entries in any order. Entries at the same place add up.
  ExactMatrix(Index rows, Index cols, std::vector<Triplet> entries);
  /// From rows: `ExactMatrix{{0, 1}, {-1, 0}}`.
  ExactMatrix(std::initializer_list<std::initializer_list<Exact>> rows);
  /// Throws InputError, naming the entry, for an infinity or NaN.
  template <class Derived>
  ExactMatrix(const Eigen::MatrixBase<Derived>& dense) : ExactMatrix(from_dense(dense.eval())) {}
  template <class Derived>
  ExactMatrix(const Eigen::SparseMatrixBase<Derived>& sparse) : ExactMatrix(from_sparse(sparse.eval())) {}
  static ExactMatrix identity(Index n);

  Index rows() const { return storage_->rows; }
  Index cols() const { return storage_->cols; }
  std::size_t nonzeros() const { return storage_->columns.size(); }
  bool is_zero() const { return nonzeros() == 0; }
  bool is_real() const { return storage_->imag.empty(); }
  bool is_diagonal() const;
  bool is_identity() const;
  /// Whether some entry holds a square root.
  bool has_roots() const;
  Exact operator()(Index row, Index col) const;

  /// The positions k of the nonzeros of a row, for column(k), value(k), real(k) and imag(k).
  detail::Positions row(Index i) const {
    return {storage_->starts[static_cast<std::size_t>(i)], storage_->starts[static_cast<std::size_t>(i) + 1]};
  }
  Index column(std::size_t k) const { return storage_->columns[k]; }
  const Surd& real(std::size_t k) const { return storage_->real[k]; }
  Surd imag(std::size_t k) const { return is_real() ? Surd() : storage_->imag[k]; }
  Exact value(std::size_t k) const { return {real(k), imag(k)}; }
  std::vector<Triplet> triplets() const;

  ExactMatrix transpose() const;
  ExactMatrix adjoint() const;
  ExactMatrix select_rows(std::span<const Index> rows) const;
  ExactMatrix select_columns(std::span<const Index> cols) const;

  /// As a dense Eigen matrix; see from_exact.
  template <Scalar T>
  Matrix<T> to_dense(int bits = 0) const {
    Matrix<T> dense = Matrix<T>::Constant(rows(), cols(), from_exact<T>(0, bits));
    for (Index i = 0; i < rows(); ++i) {
      for (const auto k : row(i)) dense(i, column(k)) = from_exact<T>(value(k), bits);
    }
    return dense;
  }

  friend bool operator==(const ExactMatrix& a, const ExactMatrix& b);

 private:
  explicit ExactMatrix(std::shared_ptr<const Storage> storage) : storage_(std::move(storage)) {}
  ExactMatrix flipped(bool conjugate) const;
  [[noreturn]] static void reject_entry(Index row, Index col);

  template <class T>
  static Exact entry(const T& x, Index row, Index col) {
    try {
      return to_exact(x);
    } catch (const InputError&) {
      reject_entry(row, col);
    }
  }

  template <class Dense>
  static ExactMatrix from_dense(const Dense& dense) {
    using T = typename Dense::Scalar;
    Builder builder(dense.cols(), static_cast<std::size_t>((dense.array() != T(0)).count()));
    std::vector<double> values(std::is_same_v<T, double> ? dense.cols() : 0);
    for (Index i = 0; i < dense.rows(); ++i) {
      if constexpr (std::is_same_v<T, double>) {
        for (Index j = 0; j < dense.cols(); ++j) {
          if (!std::isfinite(values[j] = dense(i, j))) reject_entry(i, j);
        }
        builder.add_row(values);
      } else {
        for (Index j = 0; j < dense.cols(); ++j) builder.add(j, entry(dense(i, j), i, j));
        builder.end_row();
      }
    }
    return std::move(builder).finish();
  }

  template <class Sparse>
  static ExactMatrix from_sparse(const Sparse& sparse) {
    std::vector<Triplet> entries;
    for (Index outer = 0; outer < sparse.outerSize(); ++outer) {
      for (typename Sparse::InnerIterator it(sparse, outer); it; ++it) {
        entries.push_back({it.row(), it.col(), entry(it.value(), it.row(), it.col())});
      }
    }
    return {sparse.rows(), sparse.cols(), std::move(entries)};
  }

  std::shared_ptr<const Storage> storage_;
};

// Exact arithmetic. Sizes that do not fit throw InputError.
ExactMatrix operator+(const ExactMatrix& a, const ExactMatrix& b);
ExactMatrix operator-(const ExactMatrix& a, const ExactMatrix& b);
ExactMatrix operator-(const ExactMatrix& a);
ExactMatrix operator*(const ExactMatrix& a, const ExactMatrix& b);
ExactMatrix scaled(const ExactMatrix& a, const Exact& factor);

/// The block matrix with these rows of blocks.
ExactMatrix assemble(const std::vector<std::vector<ExactMatrix>>& blocks);

/// "J(2, 3)" for row 1 and column 2: messages count from 1.
std::string entry_name(const std::string& matrix, Index row, Index col);

}  // namespace hypocert
