#pragma once

// Checking lower bounds on the nullities of matrices, and of the block bidiagonal matrices of a pencil.

#include "verifier/modular.hpp"

namespace hypocert::verifier {

/// sE - A.
struct MatrixPencil {
  Matrix E, A;
};

inline MatrixPencil adjoint(const MatrixPencil& x) { return {adjoint(x.E), adjoint(x.A)}; }

/// The independent `vectors` X of a step, and how many independent columns Z with Z^H E X = Z^H A X = 0 it leaves
/// room for: E X and A X lie in a space of the dimension `image`.
struct Reducing {
  Matrix X;
  long image;
};
Reducing check_reducing(const MatrixPencil& x, const Json& json);

/// A lower bound on the nullity of the matrix with `blocks` block columns, E on its diagonal and A below that. It has
/// as many block rows, or if `closed` one more.
long check_nullity(const MatrixPencil& x, long blocks, bool closed, const Json& json);

/// The pivots of the `elimination` of a step, which are at most the rank. With an `order` it is that of those rows
/// and columns.
long check_least_rank(const Matrix& matrix, const Json& json);

/// The rank, which the step's `nullity` also bounds from above.
long check_plain_rank(const Matrix& matrix, const Json& json);

}  // namespace hypocert::verifier
