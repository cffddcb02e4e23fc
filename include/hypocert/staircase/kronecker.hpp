#pragma once

// The almost Kronecker form of a DAE, and its finite eigenvalues.

#include "hypocert/detail/schur.hpp"
#include "hypocert/staircase/dae_staircase.hpp"

namespace hypocert {

/// The almost Kronecker form of a staircase form (E, J - R), in the same blocks:
///
///     L E Z = diag(E11, E22, 0, 0, 0)                   [  .   .  . I . ]
///                                         L (J - R) Z = [  .  A22 . . . ]
///                                                       [  .   .  I . . ]
///                                                       [ -I   .  . . . ]
///                                                       [  .   .  . . . ]
template <Scalar T>
struct AlmostKronecker {
  Matrix<T> L;
  Matrix<T> Z;
  Matrix<T> E;
  Matrix<T> A;
};

/// The paper's Lemma 6. L P and P^H Z transform the DAE as it was given.
template <Scalar T>
AlmostKronecker<T> almost_kronecker(const DaeStaircase<T>& form) {
  using namespace detail;
  const auto at = [&](int k) { return dae_block(form.dae_blocks, k); };
  const auto get = [&](const Matrix<T>& x, int i, int j) { return part(x, at(i), at(j)); };
  const auto set = [&](Matrix<T>& x, int i, int j, const Matrix<T>& block) { put(x, at(i).first, at(j).first, block); };
  const auto negated = [](const Matrix<T>& x) { return times(T(-1), x); };

  // A congruence makes E block diagonal.
  Matrix<T> ZE = identity<T>(form.n);
  set(ZE, 2, 1, negated(solve(get(form.E, 2, 2), get(form.E, 2, 1))));
  const Matrix<T> A = congruent(minus(form.J, form.R), ZE);

  // Elimination with the pivots A33, A41 and A14 leaves E alone. S(i, j) is the Schur complement of A33.
  const Matrix<T> inverse33 = inverse(get(A, 3, 3));
  const Matrix<T> inverse41 = inverse(get(A, 4, 1));
  const Matrix<T> inverse14 = inverse(get(A, 1, 4));
  const auto S = [&](int i, int j) {
    return minus(get(A, i, j), product(get(A, i, 3), product(inverse33, get(A, 3, j))));
  };
  Matrix<T> LA = identity<T>(form.n);
  Matrix<T> ZA = identity<T>(form.n);
  for (const int i : {1, 2}) {
    set(LA, i, 3, negated(product(get(A, i, 3), inverse33)));
    set(LA, i, 4, negated(product(S(i, 1), inverse41)));
  }
  set(LA, 3, 3, inverse33);
  set(LA, 3, 4, negated(product(inverse33, product(get(A, 3, 1), inverse41))));
  set(LA, 4, 4, negated(inverse41));
  set(ZA, 3, 2, negated(product(inverse33, get(A, 3, 2))));
  set(ZA, 4, 2, negated(product(inverse14, S(1, 2))));
  set(ZA, 4, 4, inverse14);

  AlmostKronecker<T> result{product(LA, H(ZE)), product(ZE, ZA), zeros<T>(form.n, form.n), zeros<T>(form.n, form.n)};
  set(result.E, 1, 1, symmetrised(plus(get(form.E, 1, 1), product(get(form.E, 1, 2), get(ZE, 2, 1))), 1));
  set(result.E, 2, 2, get(form.E, 2, 2));
  set(result.A, 1, 4, identity<T>(at(1).size));
  set(result.A, 2, 2, S(2, 2));
  set(result.A, 3, 3, identity<T>(at(3).size));
  set(result.A, 4, 1, negated(identity<T>(at(1).size)));
  return result;
}

/// The orthogonal projection onto the consistent initial values. It takes a vector to the nearest of them.
template <Scalar T>
Matrix<T> consistent_projection(const DynamicPart<T>& dynamic) {
  using namespace detail;
  const Matrix<T>& V = dynamic.basis;
  if constexpr (ExactScalar<T>) {
    return product(V, solve(product(H(V), V), adjoint(V)));
  } else {
    const Matrix<T> orthonormal = qr(Normalised<T>(V, precision_of(V)).matrix).expand(identity<T>(V.cols()));
    return product(orthonormal, H(orthonormal));
  }
}

/// The finite eigenvalues of the pencil, by descending real part: computed, not proved. A floating scalar works at
/// its own precision, an exact one at `bits`.
template <Scalar T>
std::vector<Complex<BigFloat>> finite_eigenvalues(const DynamicPart<T>& dynamic, int bits = 256) {
  using namespace detail;
  using Work = std::conditional_t<ExactScalar<T>, Complex<BigFloat>, T>;
  const Staircase<T>& stairs = dynamic.stairs;
  const auto entry = [&](Index i, Index j) -> Work {
    T value = (stairs.J(i, j) - stairs.R(i, j)) / T(stairs.weights(i));
    if constexpr (ExactScalar<T>) {
      return from_exact<Work>(to_exact(value), bits);
    } else {
      return value;
    }
  };
  const Matrix<Work> generator = tabulate<Work>(stairs.n, stairs.n, entry);
  const Normalised<Work> scaled(generator, precision_of(generator));
  const auto triangle = schur(scaled.matrix).T;
  std::vector<Complex<BigFloat>> values;
  for (Index k = 0; k < stairs.n; ++k) {
    const auto value = from_exact<Complex<BigFloat>>(to_exact(triangle(k, k)), precision_of(generator));
    values.emplace_back(ldexp(value.real(), scaled.exponent), ldexp(value.imag(), scaled.exponent));
  }
  std::ranges::sort(values, [](const auto& a, const auto& b) { return a.real() > b.real(); });
  return values;
}

#define HYPOCERT_KRONECKER_TEMPLATES(PREFIX, T)                                \
  PREFIX template AlmostKronecker<T> almost_kronecker(const DaeStaircase<T>&); \
  PREFIX template Matrix<T> consistent_projection(const DynamicPart<T>&);      \
  PREFIX template std::vector<Complex<BigFloat>> finite_eigenvalues(const DynamicPart<T>&, int);
HYPOCERT_FOR_EACH_SCALAR(HYPOCERT_KRONECKER_TEMPLATES, extern)

}  // namespace hypocert
