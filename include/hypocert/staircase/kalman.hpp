#pragma once

// The index by the ranks of Kalman matrices, and by the sums T_m.

#include "hypocert/staircase/detail/rank_decider.hpp"

namespace hypocert {

/// Condition B1: the ranks of [B, AB, ..., A^k B] for k = 0, 1, ... until they stop growing. For the HC-index pass
/// (J, R). With an exact scalar this is the plain reference for `certify`.
template <Scalar T>
ComputedStructure kalman_test(const Matrix<T>& A, const Matrix<T>& B, const StaircaseOptions& options = {});

/// T_m = the sum of J^j R (J^H)^j over j = 0, ..., m.
template <Scalar T>
Matrix<T> tm_matrix(const Matrix<T>& J, const Matrix<T>& R, Index m);

/// Condition B2: the ranks of T_0, T_1, ... until they stop growing, for any J and a semi-definite R.
template <Scalar T>
ComputedStructure tm_test(const Matrix<T>& J, const Matrix<T>& R, const StaircaseOptions& options = {});

namespace detail {

/// Turns the ranks that `next_rank(k)` gives into stairs, until they stop growing or reach n.
template <Scalar T, class NextRank>
ComputedStructure climb(Index n, RankDecider<T>& decider, const NextRank& next_rank) {
  std::vector<Index> sizes;
  for (Index rank = 0; rank < n; rank += sizes.back()) {
    const Index gain = next_rank(sizes.size()) - rank;
    if (gain <= 0) break;
    sizes.push_back(gain);
  }
  return structure_from_stairs(n, std::move(sizes), std::move(decider.decisions));
}

}  // namespace detail

template <Scalar T>
ComputedStructure kalman_test(const Matrix<T>& A, const Matrix<T>& B, const StaircaseOptions& options) {
  using namespace detail;
  const Index n = A.rows();
  require_matrix(A, "A", n, n);
  require_matrix(B, "B", n, B.cols());
  RankDecider<T> decider(options, n, working_precision(A, B));
  const Matrix<T> step = Normalised<T>(A, decider.bits()).unit();
  Matrix<T> power = Normalised<T>(B, decider.bits()).unit();
  Matrix<T> kalman(n, 0);
  return climb(n, decider, [&](std::size_t k) {
    if (k > 0) power = product(step, power);
    kalman = side_by_side(kalman, power);
    Matrix<T> range = decider.range(kalman, "K(" + std::to_string(k) + ")", RealOf<T>(1));
    const Index rank = range.cols();
    if constexpr (ExactScalar<T>) {
      kalman = std::move(range);
    } else if (kalman.cols() > n) {
      kalman = adjoint(qr(adjoint(kalman)).R);  // n columns with the same singular values.
    }
    return rank;
  });
}

template <Scalar T>
Matrix<T> tm_matrix(const Matrix<T>& J, const Matrix<T>& R, Index m) {
  using namespace detail;
  require_matrix(J, "J", J.rows(), J.rows());
  require_matrix(R, "R", J.rows(), J.rows());
  if (m < 0) throw InputError("T_m needs m >= 0");
  Matrix<T> sum = R;
  for (Index j = 0; j < m; ++j) sum = plus(R, product(product(J, sum), H(J)));
  return sum;
}

template <Scalar T>
ComputedStructure tm_test(const Matrix<T>& J, const Matrix<T>& R, const StaircaseOptions& options) {
  using namespace detail;
  const Index n = J.rows();
  require_matrix(J, "J", n, n);
  require_matrix(R, "R", n, n);
  RankDecider<T> decider(options, n, working_precision(J, R));
  const Matrix<T> step = Normalised<T>(J, decider.bits()).unit();
  const Matrix<T> first = Normalised<T>(R, decider.bits()).unit();
  Matrix<T> sum = first;
  return climb(n, decider, [&](std::size_t m) {
    if (m > 0) sum = plus(first, product(product(step, sum), H(step)));
    return decider.range(sum, "T(" + std::to_string(m) + ")", RealOf<T>(1)).cols();
  });
}

#define HYPOCERT_KALMAN_TEMPLATES(PREFIX, T)                                                                  \
  PREFIX template ComputedStructure kalman_test(const Matrix<T>&, const Matrix<T>&, const StaircaseOptions&); \
  PREFIX template Matrix<T> tm_matrix(const Matrix<T>&, const Matrix<T>&, Index);                             \
  PREFIX template ComputedStructure tm_test(const Matrix<T>&, const Matrix<T>&, const StaircaseOptions&);
HYPOCERT_FOR_EACH_SCALAR(HYPOCERT_KALMAN_TEMPLATES, extern)

}  // namespace hypocert
