#pragma once

// Entries of a sparse matrix that a file gives more than once.

#include <string>
#include <vector>

#include "hypocert/system/exact_matrix.hpp"

namespace hypocert::detail {

/// The type in which SciPy holds the entries, or each part of a complex one.
struct StoredType {
  /// NumPy's letter: b for bool, i or u for an integer, f for a float.
  char kind = 'f';
  int bits = 64;
};

/// Leaves one entry at each place, with the sum that SciPy gets in that type: two floats add with rounding. Throws
/// InputError where that sum overflows, or may depend on the order of adding, which SciPy's functions do not share.
void add_duplicates_as_scipy(std::vector<ExactMatrix::Triplet>& entries, StoredType type, const std::string& name);

/// For a format that gives them no meaning: throws InputError, naming the entry.
void reject_duplicates(std::vector<ExactMatrix::Triplet>& entries, const std::string& name);

}  // namespace hypocert::detail
