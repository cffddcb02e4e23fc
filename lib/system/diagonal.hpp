#pragma once

// Exact diagonal matrices.

#include "hypocert/system/exact_matrix.hpp"

namespace hypocert::detail {

/// entry(0), ..., entry(n - 1) on the diagonal, which are asked for in this order.
template <class Entry>
ExactMatrix diagonal_of(Index n, const Entry& entry) {
  ExactMatrix::Builder builder(n);
  for (Index i = 0; i < n; ++i) {
    builder.add(i, Exact(entry(i)));
    builder.end_row();
  }
  return std::move(builder).finish();
}

/// For a diagonal matrix with no zero on its diagonal.
inline ExactMatrix diagonal_inverse(const ExactMatrix& D) {
  return diagonal_of(D.rows(), [&](Index i) { return Exact(1) / D(i, i); });
}

}  // namespace hypocert::detail
