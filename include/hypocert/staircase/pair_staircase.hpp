#pragma once

// The staircase form of a pair (Algorithm 4 of the paper).

#include "hypocert/staircase/detail/congruence.hpp"

namespace hypocert {

/// The staircase form of a pair, in the paper's order: the uncontrollable part, then the stairs from last to first.
///
///                [ Au |            ]             [    ]
///     U^-1 A U = [ -- + ---------- ]    U^-1 B = [ -- ]
///                [  * | * Z3       ]             [    ]
///                [  * | *  * Z2    ]             [    ]
///                [  * | *  *  *    ]             [ Z1 ]
///
/// Z_k has full row rank block_sizes[k - 1]. U^H U = diag(weights), the identity for a floating scalar.
/// `undamped_dimension` counts the uncontrollable states.
template <Scalar T>
struct PairStaircase : ComputedStructure {
  Matrix<T> U;
  Vector<RealOf<T>> weights;
  Matrix<T> A;
  Matrix<T> B;
};

/// The paper's Algorithm 4, in O(n^3) operations.
template <Scalar T>
PairStaircase<T> pair_staircase(const Matrix<T>& A, const Matrix<T>& B, const StaircaseOptions& options = {}) {
  using namespace detail;
  const Index n = A.rows();
  require_matrix(A, "A", n, n);
  require_matrix(B, "B", n, B.cols());
  RankDecider<T> decider(options, n, working_precision(A, B));
  Normalised<T> state(A, decider.bits());
  Normalised<T> input(B, decider.bits());
  Congruence<T> P(n, decider);
  P.track(state, Action::general);
  P.track(input, Action::input);
  Span stair{0, P.compress_rows(input, {0, n}, {0, B.cols()}, "B")};
  P.confine(input, stair.size);
  std::vector<Index> sizes;
  while (stair.size > 0) {
    sizes.push_back(stair.size);
    P.settle(stair.first);
    stair = {stair.end(),
             P.compress_rows(state, {stair.end(), n - stair.end()}, stair, subdiagonal_name("A", sizes.size()))};
  }
  // U = P^H with its columns reversed, and P^-H = diag(weights)^-1 P.
  const Matrix<T> basis = P.basis();
  const Matrix<T> PA = P.result(state);
  const Matrix<T> PB = P.result(input);
  const auto back = [n](Index i) { return n - 1 - i; };
  return {structure_from_stairs(n, std::move(sizes), std::move(decider.decisions)),
          tabulate<T>(n, n, [&](Index i, Index j) { return basis(i, back(j)); }), P.weights.reverse(),
          tabulate<T>(n, n, [&](Index i, Index j) -> T { return PA(back(i), back(j)) / T(P.weights(back(i))); }),
          tabulate<T>(n, B.cols(), [&](Index i, Index j) -> T { return PB(back(i), j) / T(P.weights(back(i))); })};
}

#define HYPOCERT_PAIR_TEMPLATES(PREFIX, T) \
  PREFIX template PairStaircase<T> pair_staircase(const Matrix<T>&, const Matrix<T>&, const StaircaseOptions&);
HYPOCERT_FOR_EACH_SCALAR(HYPOCERT_PAIR_TEMPLATES, extern)

}  // namespace hypocert
