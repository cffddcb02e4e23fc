#pragma once

// Checking the triple and the DAE blocks of a system.

#include <map>
#include <optional>

#include "verifier/read.hpp"

namespace hypocert::verifier {

/// The matrices of the input by name.
using Input = std::map<std::string, Matrix>;

/// E x' = (J - R) x.
struct Triple {
  Matrix E, J, R;
};

/// The triple of any form.
Triple triple_of(const Input& input);

/// The same, where the evidence shows its Q or K nonsingular, so that it is the same system.
Triple check_triple(const Input& input, const Json& evidence);

/// N spans ker E, NA is N^H (J - R), and Y is N times the kernel of NA N.
struct Pencil {
  Matrix N, NA, Y;
  long rank_R, n1, n3;
  /// Spans ker R, if the evidence gives that.
  std::optional<Matrix> Z;
};

/// Checks that a triple is semi-dissipative, and the ranks of its algebraic part.
Pencil check_pencil(const Triple& x, const Json& evidence);

/// The same, and returns its structure under the keys of a claim.
Json check_system(const Triple& x, const Json& evidence);

/// The same for the controllability of a pair.
Json check_pair(const Matrix& A, const Matrix& B, const Json& evidence);

/// The rank of a matrix that the step of this name shows semi-definite.
long semidefinite_rank(const Matrix& H, const Json& evidence, const char* name);

/// The keys of a claim for a regular system with these DAE blocks and block sizes.
Json regular_claim(long n1, long n2, long n3, const std::vector<long>& sizes);

}  // namespace hypocert::verifier
