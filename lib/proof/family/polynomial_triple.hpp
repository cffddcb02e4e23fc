#pragma once

// A family as a triple of polynomial matrices.

#include "proof/family/pencil_ranks.hpp"

namespace hypocert::detail {

/// The triple of a family, after a check of its symmetries. Throws InputError if it holds square roots.
PolynomialTriple polynomial_triple(const Family& family);

/// A polynomial whose real roots are the values at which Q or K is singular. Throws InputError if that is all values.
Polynomial multiplier_determinant(const Family& family, const Meter& meter);

/// e_1, ..., e_r: the sums of the principal minors of each size, up to the last that is not zero. A symmetric matrix is
/// semi-definite exactly where all of them are >= 0, and has rank r exactly where e_r != 0.
std::vector<Polynomial> minor_sums(const PolynomialMatrix& matrix, const Meter& meter);

}  // namespace hypocert::detail
