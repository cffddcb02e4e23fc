#pragma once

// Dense rows and matrices modulo a prime.

#include <span>
#include <vector>

#include "proof/meter.hpp"
#include "proof/modular/dense_kernel.hpp"
#include "proof/modular/embedding.hpp"
#include "proof/modular/sparse_row.hpp"

namespace hypocert::detail {

/// Dense linear algebra modulo a prime in which all roots split. SparseAlgebra has the same members.
class DenseAlgebra {
 public:
  using Value = Residue;
  using Rows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

  /// A growing row space in reduced echelon form.
  class Echelon {
   public:
    /// A row gets its pivot among the first `preferred` columns if it is not zero in all of them.
    Echelon(DenseAlgebra& algebra, Index cols, Index max_rank, Index preferred = 0);

    /// Adds rows, and returns those of them that raised the rank.
    std::vector<Index> add(const Rows& rows);
    /// The pivot columns in the order found.
    std::span<const Index> pivots() const { return {order_.data(), static_cast<std::size_t>(rank_)}; }
    /// The basis rows from number `first` on.
    Rows rows_from(Index first) const;
    /// For each given non-pivot column, the kernel vector that is 1 there and 0 at the other non-pivot columns.
    SparseRows<Value> kernel_vectors(std::span<const Index> columns) const;

   private:
    Index extend(Index first, Index known, Index count);
    Index eliminate(Index first, Index count);
    Index normalise(Index row);
    Block block(Index row, Index col, Index height, Index width);

    DenseAlgebra& algebra_;
    Rows table_;                 // Basis row i has its pivot in column i; what lies left of rank_ is not kept up.
    std::vector<Index> order_;   // The original number of each column of table_.
    std::vector<Index> source_;  // The number, among the rows being added, of each row of table_.
    Index preferred_;
    Index rank_ = 0;
    Index used_ = 0;
  };

  DenseAlgebra(const Embedding& embedding, const Meter& meter)
      : embedding_(embedding), meter_(meter), kernel_(embedding.field().prime(), meter.vector_bits()) {}

  Rows load(const ExactMatrix& matrix) const;
  Rows pack(const SparseRows<Value>& rows, Index cols) const;
  SparseRows<Value> unpack(const Rows& rows) const;
  static Rows select(const Rows& rows, std::span<const Index> chosen);
  /// [rows, I].
  static Rows beside_identity(const Rows& rows);
  Rows multiply(const Rows& a, const Rows& b);
  /// a^-1 b. Throws UnluckyPrime if a is singular.
  Rows solve(const Rows& a, const Rows& b);

 private:
  const Embedding& embedding_;
  const Meter& meter_;
  DenseKernel kernel_;
};

}  // namespace hypocert::detail
