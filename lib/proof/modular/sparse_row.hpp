#pragma once

// Sparse vectors over any field.

#include <vector>

#include "hypocert/scalar/traits.hpp"

namespace hypocert::detail {

template <class Value>
struct SparseEntry {
  std::int32_t index;
  Value value;
};

/// The nonzeros of a vector, in any order.
template <class Value>
using SparseRow = std::vector<SparseEntry<Value>>;

template <class Value>
using SparseRows = std::vector<SparseRow<Value>>;

template <class Value>
void append(SparseRow<Value>& row, Index index, Value value) {
  row.push_back({static_cast<std::int32_t>(index), std::move(value)});
}

template <class Value>
SparseRows<Value> transposed(const SparseRows<Value>& rows, Index cols) {
  SparseRows<Value> columns(cols);
  for (Index i = 0; i < std::ssize(rows); ++i) {
    for (const auto& [j, value] : rows[i]) append(columns[j], i, value);
  }
  return columns;
}

}  // namespace hypocert::detail
