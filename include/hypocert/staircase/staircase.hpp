#pragma once

// The staircase form and the full-rank decomposition (Algorithms 1 and 2 of the paper).

#include "hypocert/staircase/detail/congruence.hpp"

namespace hypocert {

/// The staircase form of (J, R), with stairs `block_sizes` and then the undamped part:
///
///               [ J11 -J21^H             |   ]              [ R1          |   ]
///     P J P^H = [ J21   J22  -J32^H      |   ]    P R P^H = [     0       |   ]
///               [       J32   ...        |   ]              [        ...  |   ]
///               [ ---------------------- + - ]              [ ----------- + - ]
///               [                        | U ]              [             | 0 ]
///
/// R1 is nonsingular and each J(i+1, i) is [S 0] with a nonsingular S. P P^H = diag(weights), which is the identity
/// for a floating scalar; an exact scalar cannot take the roots that would normalise P.
template <Scalar T>
struct Staircase : ComputedStructure {
  Matrix<T> P;
  Vector<RealOf<T>> weights;
  Matrix<T> J;
  Matrix<T> R;
};

/// The paper's Algorithm 1, in O(n^3) operations.
template <Scalar T>
Staircase<T> staircase(const Matrix<T>& J, const Matrix<T>& R, const StaircaseOptions& options = {});

template <class First, class Second>
auto staircase(const Eigen::MatrixBase<First>& J, const Eigen::MatrixBase<Second>& R,
               const StaircaseOptions& options = {}) {
  using M = Matrix<typename First::Scalar>;
  return staircase(M(J), M(R), options);
}

/// P (J - R) P^H = diag(A11, 0) with a nonsingular A11 of size `rank`, and P P^H = diag(weights).
template <Scalar T>
struct FullRankDecomposition {
  Matrix<T> P;
  Vector<RealOf<T>> weights;
  Matrix<T> A;
  Index rank = 0;
  std::vector<RankDecision> decisions;
};

/// The paper's Algorithm 2. Real input stays real.
template <Scalar T>
FullRankDecomposition<T> full_rank_decomposition(const Matrix<T>& J, const Matrix<T>& R,
                                                 const StaircaseOptions& options = {});

namespace detail {

/// Algorithm 1 for diag(weights) x' = (J - R) x. `prefix` starts the names of its decisions.
template <Scalar T>
Staircase<T> weighted_staircase(Normalised<T> J, Normalised<T> R, const Vector<RealOf<T>>& weights,
                                RankDecider<T> decider, const std::string& prefix) {
  const Index n = J.matrix.rows();
  Congruence<T> P(n, decider);
  P.weights = weights;
  P.track(J, Action::skew);
  P.track(R, Action::hermitian);
  Span stair{0, P.compress_rows(R, {0, n}, {0, n}, prefix + "R")};
  decider.require_definite(R, stair.size, "R");
  P.confine(R, stair.size);
  std::vector<Index> sizes;
  while (stair.size > 0) {
    sizes.push_back(stair.size);
    const Index next =
        P.compress(J, {stair.end(), n - stair.end()}, stair, prefix + subdiagonal_name("J", sizes.size()));
    P.settle(stair.first);
    stair = {stair.end(), next};
  }
  return {structure_from_stairs(n, std::move(sizes), std::move(decider.decisions)), adjoint(P.basis()), P.weights,
          P.result(J), P.result(R)};
}

/// Algorithm 2 on the trailing coordinates `span`: moves the kernel of that block of J - R to its end, and returns
/// the rank. R is decided on whole rows, since a small diagonal block of it can border on much larger entries.
template <Scalar T>
Index split_off_kernel(Congruence<T>& P, Normalised<T>& J, Normalised<T>& R, Span span, const std::string& prefix) {
  const Span damped = span.head(P.compress_rows(R, span, {0, span.end()}, prefix + "R"));
  const Span undamped = span.after(damped.size);
  const Span rest = undamped.after(P.compress_rows(J, undamped, undamped, prefix + "J(2,2)"));
  return rest.first - span.first + P.compress_rows(J, rest, damped, prefix + "J(3,1)");
}

}  // namespace detail

template <Scalar T>
Staircase<T> staircase(const Matrix<T>& J, const Matrix<T>& R, const StaircaseOptions& options) {
  const detail::RankDecider<T> decider(options, J.rows(), detail::working_precision(J, R));
  auto [skew, hermitian] = detail::prepare(J, R, decider);
  const Vector<RealOf<T>> ones = Vector<RealOf<T>>::Constant(J.rows(), RealOf<T>(1));
  return detail::weighted_staircase(std::move(skew), std::move(hermitian), ones, decider, "");
}

template <Scalar T>
FullRankDecomposition<T> full_rank_decomposition(const Matrix<T>& J, const Matrix<T>& R,
                                                 const StaircaseOptions& options) {
  using namespace detail;
  const Index n = J.rows();
  RankDecider<T> decider(options, n, working_precision(J, R));
  auto [skew, hermitian] = prepare(J, R, decider);
  decider.require_semidefinite(hermitian, "R");
  Congruence<T> P(n, decider);
  P.track(skew, Action::skew);
  P.track(hermitian, Action::hermitian);
  const Index rank = split_off_kernel(P, skew, hermitian, {0, n}, "");
  return {adjoint(P.basis()), P.weights, minus(P.result(skew), P.result(hermitian)), rank,
          std::move(decider.decisions)};
}

#define HYPOCERT_STAIRCASE_TEMPLATES(PREFIX, T)                                                        \
  PREFIX template Staircase<T> staircase(const Matrix<T>&, const Matrix<T>&, const StaircaseOptions&); \
  PREFIX template FullRankDecomposition<T> full_rank_decomposition(const Matrix<T>&, const Matrix<T>&, \
                                                                   const StaircaseOptions&);
HYPOCERT_FOR_EACH_SCALAR(HYPOCERT_STAIRCASE_TEMPLATES, extern)

}  // namespace hypocert
