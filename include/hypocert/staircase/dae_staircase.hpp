#pragma once

// The staircase form of a DAE (Algorithm 5 of the paper).

#include "hypocert/staircase/staircase.hpp"

namespace hypocert {

/// The implicit ODE E y' = (J - R) y, with a definite E, that a regular DAE reduces to.
template <Scalar T>
struct DynamicPart {
  Matrix<T> E;
  Matrix<T> J;
  Matrix<T> R;
  /// x = basis * y solves the DAE, so the columns span the consistent initial values. E, J and R above are
  /// basis^H X basis for the matrices X of the DAE.
  Matrix<T> basis;
  /// The staircase of the ODE. Its P is not unitary, but makes P E P^H = diag(weights).
  Staircase<T> stairs;
};

/// The staircase form of (E, J, R), with the blocks `dae_blocks` and P P^H = diag(weights):
///
///               [ E11 E12 . . . ]            [ J11 J12 J13 J14 . ]            [ R11 R12 R13 . . ]
///               [ E21 E22 . . . ]            [ J21 J22 J23  .  . ]            [ R21 R22 R23 . . ]
///     P E P^H = [  .   .  . . . ]  P J P^H = [ J31 J32 J33  .  . ]  P R P^H = [ R31 R32 R33 . . ]
///               [  .   .  . . . ]            [ J41  .   .   .  . ]            [  .   .   .  . . ]
///               [  .   .  . . . ]            [  .   .   .   .  . ]            [  .   .   .  . . ]
///
/// The nonzero part of E is definite, and J41 and J33 - R33 are nonsingular. `hc_index`, `block_sizes` and
/// `undamped_dimension` are those of the dynamic part.
template <Scalar T>
struct DaeStaircase : ComputedStructure {
  Matrix<T> P;
  Vector<RealOf<T>> weights;
  Matrix<T> E;
  Matrix<T> J;
  Matrix<T> R;
  /// Empty for a singular pencil.
  std::optional<DynamicPart<T>> dynamic{};
};

/// The paper's Algorithm 5, followed by Algorithm 1 on the dynamic part.
template <Scalar T>
DaeStaircase<T> dae_staircase(const Matrix<T>& E, const Matrix<T>& J, const Matrix<T>& R,
                              const StaircaseOptions& options = {});

namespace detail {

/// The coordinates of block k = 1, ..., 5.
inline Span dae_block(const std::array<Index, 5>& sizes, int k) {
  return {std::accumulate(sizes.begin(), sizes.begin() + k - 1, Index{0}), sizes[k - 1]};
}

/// The consistent values in staircase coordinates: y1 = 0, y3 from the third block row and y4 from the first.
template <Scalar T>
Matrix<T> consistent_basis(const DaeStaircase<T>& form, const Matrix<T>& inverse_E22) {
  const auto at = [&](int k) { return dae_block(form.dae_blocks, k); };
  const Span all{0, form.n};
  const Matrix<T> A = minus(form.J, form.R);
  Matrix<T> Y = zeros<T>(form.n, at(2).size);
  put(Y, at(2).first, 0, identity<T>(at(2).size));
  put(Y, at(3).first, 0, times(T(-1), solve(part(A, at(3), at(3)), part(A, at(3), at(2)))));
  if (at(1).size == 0) return Y;
  const Matrix<T> velocity = product(inverse_E22, product(part(A, at(2), all), Y));
  const Matrix<T> force = minus(product(part(form.E, at(1), at(2)), velocity), product(part(A, at(1), all), Y));
  put(Y, at(4).first, 0, solve(part(A, at(1), at(4)), force));
  return Y;
}

/// `J_norm` and `R_norm` are those of the DAE: what is left of a matrix here may be nothing but its rounding errors.
template <Scalar T>
DynamicPart<T> dynamic_part(const DaeStaircase<T>& form, const BigFloat& J_norm, const BigFloat& R_norm,
                            const RankDecider<T>& decider) {
  const Span second = dae_block(form.dae_blocks, 2);
  const Matrix<T> E = part(form.E, second, second);
  const auto metric = diagonalise(E);
  if (!metric) throw InputError("the part of E that the rank decision kept is not definite; raise the tolerance");
  const auto divided = [&](Index i, Index j) -> T { return metric->W(i, j) / T(metric->weights(i)); };
  const Matrix<T> Y = consistent_basis(form, product(H(metric->W), tabulate<T>(second.size, second.size, divided)));
  const Matrix<T> J = symmetrised(congruent(form.J, Y), -1);
  const Matrix<T> R = symmetrised(congruent(form.R, Y), 1);

  const Matrix<T> back = adjoint(metric->W);
  Normalised<T> skew(symmetrised(congruent(J, back), -1), decider.bits());
  Normalised<T> hermitian(symmetrised(congruent(R, back), 1), decider.bits());
  if (FloatingScalar<T> && second.size > 0) {
    const BigFloat E_norm = Normalised<T>(E, decider.bits()).full_norm();
    skew.raise_norm(J_norm / E_norm);
    hermitian.raise_norm(R_norm / E_norm);
  }
  Staircase<T> stairs = weighted_staircase(skew, hermitian, metric->weights, decider.for_derived(), "dynamic ");
  stairs.P = product(stairs.P, metric->W);
  return {E, J, R, product(H(form.P), Y), std::move(stairs)};
}

}  // namespace detail

template <Scalar T>
DaeStaircase<T> dae_staircase(const Matrix<T>& E, const Matrix<T>& J, const Matrix<T>& R,
                              const StaircaseOptions& options) {
  using namespace detail;
  const Index n = J.rows();
  RankDecider<T> decider(options, n, working_precision(E, J, R));
  auto [skew, hermitian] = prepare(J, R, decider);
  require_matrix(E, "E", n, n);
  Normalised<T> mass(E, decider.bits());
  decider.symmetrise(mass, "E", 1);
  decider.require_semidefinite(hermitian, "R");

  Congruence<T> P(n, decider);
  P.track(mass, Action::hermitian);
  P.track(skew, Action::skew);
  P.track(hermitian, Action::hermitian);
  const Index rank = P.compress_rows(mass, {0, n}, {0, n}, "E");
  decider.require_definite(mass, rank, "E");
  P.confine(mass, rank);
  const Index n3 = split_off_kernel(P, skew, hermitian, {rank, n - rank}, "algebraic ");
  const Index n1 = P.compress(skew, {rank + n3, n - rank - n3}, {0, rank}, "J(4,1)");

  DaeStaircase<T> form{
      ComputedStructure{
          .n = n, .dae_blocks = {n1, rank - n1, n3, n1, n - rank - n3 - n1}, .decisions = decider.decisions},
      adjoint(P.basis()),
      P.weights,
      P.result(mass),
      P.result(skew),
      P.result(hermitian)};
  if (!form.regular()) return form;
  const Staircase<T>& stairs =
      form.dynamic.emplace(dynamic_part(form, skew.full_norm(), hermitian.full_norm(), decider)).stairs;
  form.hc_index = stairs.hc_index;
  form.block_sizes = stairs.block_sizes;
  form.undamped_dimension = stairs.undamped_dimension;
  form.decisions.insert(form.decisions.end(), stairs.decisions.begin(), stairs.decisions.end());
  return form;
}

#define HYPOCERT_DAE_TEMPLATES(PREFIX, T)                                                             \
  PREFIX template DaeStaircase<T> dae_staircase(const Matrix<T>&, const Matrix<T>&, const Matrix<T>&, \
                                                const StaircaseOptions&);
HYPOCERT_FOR_EACH_SCALAR(HYPOCERT_DAE_TEMPLATES, extern)

}  // namespace hypocert
