#pragma once

// Checking ranks, semi-definiteness and block sizes.

#include "verifier/modular.hpp"

namespace hypocert::verifier {

struct Rank {
  std::vector<long> pivots;
  /// A basis of the kernel.
  Matrix kernel;

  long value() const { return std::ssize(pivots); }
};

/// The rank of a matrix: the pivots bound it from below, and as many kernel vectors as remain from above.
Rank check_rank(const Matrix& matrix, const Json& evidence);

/// The same for a matrix that is also shown Hermitian and positive semi-definite.
Rank check_semidefinite(const Matrix& matrix, const Json& evidence);

/// The positive increments of r_k - offset, for a nonsingular D. The caller has shown that r_0 <= first, and that
/// those increments never grow.
std::vector<long> check_block_sizes(const Problem& problem, long first, long offset, const Json& evidence);

/// For a nonsingular D: a lower bound on the limit of the ranks.
long check_least_limit(const Problem& problem, const Json& evidence);

/// For a nonsingular D: a basis of the vectors that no C F^k sees. A witness that outlasts the levels of the lower
/// bound by one, and leaves no more rank than they found, shows a rank that stands still.
Matrix check_hidden(const Problem& problem, const Json& evidence);

}  // namespace hypocert::verifier
