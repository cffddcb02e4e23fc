#include "hypocert/staircase/kalman.hpp"
#include "hypocert/staircase/mode_tests.hpp"
#include "staircase/dispatch.hpp"

namespace hypocert {
namespace {

template <class T>
ComputedStructure count_levels(Method method, const Matrix<T>& J, const Matrix<T>& R, const StaircaseOptions& options) {
  return method == Method::kalman ? kalman_test(J, R, options) : tm_test(J, R, options);
}

/// The Kalman or T_m test on the dynamic part, in coordinates where E is the diagonal d: the pair (d^-1 J, d^-1 R
/// d^-1).
template <class T>
ComputedStructure count_dynamic_levels(Method method, const DaeStaircase<T>& form, const StaircaseOptions& options) {
  using namespace detail;
  if (!form.regular()) return form;
  const Staircase<T>& stairs = form.dynamic->stairs;
  const Index n2 = stairs.n;
  const Matrix<T> J = congruent(form.dynamic->J, adjoint(stairs.P));
  // Whether R is zero but for rounding shows only beside the whole of it, as in the staircase's own first decision.
  const Matrix<T> R = stairs.block_sizes.empty() ? stairs.R : congruent(form.dynamic->R, adjoint(stairs.P));
  const auto step = [&](Index i, Index j) { return J(i, j) / T(stairs.weights(i)); };
  const auto start = [&](Index i, Index j) { return R(i, j) / T(stairs.weights(i) * stairs.weights(j)); };
  ComputedStructure levels = count_levels(method, tabulate<T>(n2, n2, step), tabulate<T>(n2, n2, start), options);
  ComputedStructure result = with_undamped(form, levels.undamped_dimension, std::move(levels.decisions));
  result.hc_index = levels.hc_index;
  result.block_sizes = levels.block_sizes;
  return result;
}

template <class T>
ComputedStructure run_method(const Triple& triple, Method method, int bits, const StaircaseOptions& options) {
  const Matrix<T> J = triple.J.to_dense<T>(bits);
  const Matrix<T> R = triple.R.to_dense<T>(bits);
  const bool ode = triple.E.is_identity();
  if (ode && method == Method::staircase) return staircase(J, R, options);
  if (ode && (method == Method::kalman || method == Method::tm)) return count_levels(method, J, R, options);
  const Matrix<T> E = triple.E.to_dense<T>(bits);
  if (method == Method::eigenvector) return eigenvector_test(E, J, R, options);
  if (method == Method::rank) return rank_test(E, J, R, options);
  const DaeStaircase<T> form = dae_staircase(E, J, R, options);
  return method == Method::staircase ? ComputedStructure(form) : count_dynamic_levels(method, form, options);
}

}  // namespace

ComputedStructure compute_structure(const System& system, const RunOptions& options) {
  const StaircaseOptions decisions = detail::options_for(system, options.decisions);
  const Triple triple = to_triple(system);
  return detail::with_scalar(options.arithmetic, {triple.E, triple.J, triple.R}, [&]<class T>(std::type_identity<T>) {
    return run_method<T>(triple, options.method, options.arithmetic.bits, decisions);
  });
}

}  // namespace hypocert
