#pragma once

// The paper's Algorithm 3, read off the staircase form that it builds implicitly.

#include "hypocert/staircase/staircase.hpp"

namespace hypocert {
namespace detail {

/// The stair of each coordinate, from 0. Throws InputError if some are undamped.
inline std::vector<Index> stair_numbers(const ComputedStructure& stairs) {
  if (stairs.undamped_dimension > 0) throw InputError("the HC-index is infinite, so the projections never reach zero");
  std::vector<Index> numbers;
  for (Index k = 0; k < std::ssize(stairs.block_sizes); ++k) numbers.insert(numbers.end(), stairs.block_sizes[k], k);
  return numbers;
}

}  // namespace detail

/// The orthogonal projections Pi_1, ..., Pi_m for the HC-index m. Pi_j projects onto the stairs after the j-th.
template <Scalar T>
std::vector<Matrix<T>> projections(const Staircase<T>& stairs) {
  using namespace detail;
  const std::vector<Index> stair = stair_numbers(stairs);
  std::vector<Matrix<T>> result;
  for (Index j = 1; j < std::ssize(stairs.block_sizes); ++j) {
    const auto kept = [&](Index i, Index k) -> T {
      return stair[i] >= j ? stairs.P(i, k) / T(stairs.weights(i)) : T(0);
    };
    result.push_back(product(H(stairs.P), tabulate<T>(stairs.n, stairs.n, kept)));
  }
  return result;
}

/// X = I + sum eps_j (A_(j-1) Pi_j + Pi_j A_(j-1)^H) with A_j = -Pi_j J Pi_j, for one eps_j a projection.
/// Not all small eps_j make it a strict Lyapunov functional; `lyapunov` chooses ones that do, and proves it.
template <Scalar T>
Matrix<T> projection_functional(const Staircase<T>& stairs, const std::vector<RealOf<T>>& epsilons) {
  using namespace detail;
  const std::vector<Index> stair = stair_numbers(stairs);
  if (std::ssize(epsilons) != stairs.hc_index->value()) {
    throw InputError("the functional needs one epsilon for each of its " + stairs.hc_index->to_string() +
                     " projections");
  }
  // Term j is the block of J below stair j, and its adjoint.
  const auto entry = [&](Index i, Index k) -> T {
    if (i == k) return T(RealOf<T>(1) / stairs.weights(i));
    if (stair[i] == stair[k] || stairs.J(i, k) == T(0)) return T(0);
    const RealOf<T> factor = stair[i] > stair[k] ? epsilons[stair[k]] : RealOf<T>(-epsilons[stair[i]]);
    return stairs.J(i, k) * T(factor / (stairs.weights(i) * stairs.weights(k)));
  };
  return symmetrised(congruent(tabulate<T>(stairs.n, stairs.n, entry), stairs.P), 1);
}

#define HYPOCERT_PROJECTION_TEMPLATES(PREFIX, T)                           \
  PREFIX template std::vector<Matrix<T>> projections(const Staircase<T>&); \
  PREFIX template Matrix<T> projection_functional(const Staircase<T>&, const std::vector<RealOf<T>>&);
HYPOCERT_FOR_EACH_SCALAR(HYPOCERT_PROJECTION_TEMPLATES, extern)

}  // namespace hypocert
