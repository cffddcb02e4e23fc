#pragma once

// select_pair, with how it came to its matrices.

#include "hypocert/files/select.hpp"

namespace hypocert::detail {

struct PairSelection {
  Pair pair;
  /// What the file gave for A, and its E if it has one.
  System parts;
  /// Whether the file had a row for B, or a column for C.
  bool transposed = false;
};

PairSelection pair_selection(const MatrixFile& file, PairKind kind);

}  // namespace hypocert::detail
