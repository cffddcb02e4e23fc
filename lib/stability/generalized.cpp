#include "hypocert/stability/equations.hpp"
#include "hypocert/stability/lyapunov.hpp"
#include "proof/bounds/ball.hpp"
#include "staircase/dispatch.hpp"

namespace hypocert {
namespace {

/// E^H X A + A^H X E + E^H W E, for exact matrices or balls.
template <class M>
M equation_residual(const M& E, const M& A, const M& W, const M& X) {
  return E.adjoint() * (X * A + W * E) + A.adjoint() * (X * E);
}

}  // namespace

LyapunovSolution lyapunov_solution(const System& system, const ExactMatrix& W, Arithmetic arithmetic,
                                   const StaircaseOptions& options) {
  using detail::Ball;
  const StaircaseOptions decisions = detail::options_for(system, options);
  const Triple x = to_triple(system);
  const ExactMatrix X = detail::with_scalar(arithmetic, {x.E, x.J, x.R, W}, [&]<class T>(std::type_identity<T>) {
    const auto dense = [&](const ExactMatrix& matrix) { return matrix.to_dense<T>(arithmetic.bits); };
    return ExactMatrix(solve_generalized_lyapunov(dense(x.E), dense(x.J), dense(x.R), dense(W), decisions));
  });
  const auto ball = [&](const ExactMatrix& matrix) { return Ball::around(matrix, std::max(arithmetic.bits, 53) + 30); };
  const ExactMatrix A = x.J - x.R;
  const Ball residual = arithmetic.kind == Arithmetic::Kind::rational
                            ? ball(equation_residual(x.E, A, W, X))
                            : equation_residual(ball(x.E), ball(A), ball(W), ball(X));
  return {X, detail::reported_bound(residual.norm_above(), Rounding::up)};
}

}  // namespace hypocert
