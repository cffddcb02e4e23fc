#pragma once

// The conditions of Lemma 3 and its DAE version that look for undamped modes. They find `undamped_dimension`, and
// an infinite `hc_index` if it is positive; they cannot count a finite index.

#include "hypocert/staircase/dae_staircase.hpp"
#include "hypocert/staircase/detail/polynomial.hpp"

namespace hypocert {

/// Condition B3: no eigenvector of s E - J for a finite eigenvalue lies in ker R.
///
/// A floating scalar takes the eigenvectors of the dynamic part, and decides the rank of R on each cluster of them.
/// Eigenvectors leave the field of an exact scalar, which finds their span: the largest S in ker R with J S in E S.
template <Scalar T>
ComputedStructure eigenvector_test(const Matrix<T>& E, const Matrix<T>& J, const Matrix<T>& R,
                                   const StaircaseOptions& options = {});

/// Condition B4: rank [s E - J, R] = n for every s.
///
/// A floating scalar decides that rank at each eigenvalue of the dynamic part of s E - J, in O(n^4) operations. The
/// rank falls exactly at the imaginary roots of p(s) = det(s E - J + R), which has none to the right of them; an
/// exact scalar counts them as the roots that p shares with its mirror image.
template <Scalar T>
ComputedStructure rank_test(const Matrix<T>& E, const Matrix<T>& J, const Matrix<T>& R,
                            const StaircaseOptions& options = {});

/// The same for an ODE.
template <Scalar T>
ComputedStructure eigenvector_test(const Matrix<T>& J, const Matrix<T>& R, const StaircaseOptions& options = {}) {
  return eigenvector_test(detail::identity<T>(J.rows()), J, R, options);
}

template <Scalar T>
ComputedStructure rank_test(const Matrix<T>& J, const Matrix<T>& R, const StaircaseOptions& options = {}) {
  return rank_test(detail::identity<T>(J.rows()), J, R, options);
}

namespace detail {

/// The decisions on the algebraic part alone, and the given ones.
inline ComputedStructure with_undamped(const ComputedStructure& form, Index undamped, std::vector<RankDecision> own) {
  ComputedStructure result{.n = form.n, .dae_blocks = form.dae_blocks, .undamped_dimension = undamped};
  if (undamped > 0) result.hc_index = HcIndex::infinite();
  std::ranges::copy_if(form.decisions, std::back_inserter(result.decisions),
                       [](const RankDecision& decision) { return !decision.block.starts_with("dynamic"); });
  std::ranges::move(own, std::back_inserter(result.decisions));
  return result;
}

/// The eigenvectors of the dynamic part of s E - J, grouped where the frequencies agree within the tolerance.
template <FloatingScalar T>
struct ModeClusters {
  using Real = RealOf<T>;
  using C = ComplexOf<Real>;

  ModeClusters(const DynamicPart<T>& dynamic, const RankDecider<C>& decider) {
    // P E P^H = I. The stairs are not used, as they have dropped entries.
    const Matrix<T> back = adjoint(dynamic.stairs.P);
    const Normalised<T> J(symmetrised(congruent(dynamic.J, back), -1), decider.bits());
    Spectrum<C> modes = spectrum(times(C(Real(0), Real(-1)), complexified(J.matrix)));
    const Real gap = from_big_float<Real>(decider.tolerance("")) * J.norm;
    for (Index k = 0; k < back.cols(); ++k) {
      if (k == 0 || modes.values[k] - modes.values[k - 1] > gap) {
        using std::ldexp;
        clusters.push_back({k, 0});
        frequencies.push_back(ldexp(modes.values[k], J.exponent));
      }
      ++clusters.back().size;
    }
    vectors = product(complexified(product(dynamic.basis, back)), modes.vectors);
  }

  std::vector<Span> clusters;
  std::vector<Real> frequencies;
  Matrix<C> vectors;
};

}  // namespace detail

template <Scalar T>
ComputedStructure eigenvector_test(const Matrix<T>& E, const Matrix<T>& J, const Matrix<T>& R,
                                   const StaircaseOptions& options) {
  using namespace detail;
  DaeStaircase<T> form = dae_staircase(E, J, R, options);
  if (!form.regular()) return form;
  if constexpr (ExactScalar<T>) {
    Matrix<T> S = kernel(R);
    for (Index before = -1; before != S.cols();) {
      before = S.cols();
      S = product(S, kernel(product(H(kernel(adjoint(product(E, S)))), product(J, S))));
    }
    return with_undamped(form, S.cols(), {});
  } else {
    using C = typename ModeClusters<T>::C;
    RankDecider<C> decider(options, form.n, working_precision(E, J, R));
    const ModeClusters<T> modes(*form.dynamic, decider);
    const Normalised<C> damping(complexified(R), decider.bits());
    Index undamped = 0;
    for (const Span cluster : modes.clusters) {
      const Matrix<C> vectors = Normalised<C>(part(modes.vectors, {0, form.n}, cluster), decider.bits()).matrix;
      const Matrix<C> damped = product(damping.matrix, qr(vectors).expand(identity<C>(cluster.size)));
      undamped +=
          cluster.size - decider.range(damped, "R V(" + std::to_string(cluster.first + 1) + ")", damping.norm).cols();
    }
    return with_undamped(form, undamped, std::move(decider.decisions));
  }
}

template <Scalar T>
ComputedStructure rank_test(const Matrix<T>& E, const Matrix<T>& J, const Matrix<T>& R,
                            const StaircaseOptions& options) {
  using namespace detail;
  DaeStaircase<T> form = dae_staircase(E, J, R, options);
  if (!form.regular()) return form;
  if constexpr (ExactScalar<T>) {
    const Coefficients<T> p = characteristic_polynomial(E, minus(J, R));
    Coefficients<T> mirrored;
    for (const T& coefficient : p) mirrored.push_back(T(mirrored.size() % 2 == 0 ? 1 : -1) * conjugate(coefficient));
    return with_undamped(form, common_degree(p, mirrored), {});
  } else {
    using Real = RealOf<T>;
    using C = ComplexOf<Real>;
    RankDecider<C> decider(options, form.n, working_precision(E, J, R));
    const ModeClusters<T> modes(*form.dynamic, decider);
    const BigFloat J_norm = Normalised<T>(J, decider.bits()).full_norm();
    const Matrix<C> damping = Normalised<C>(complexified(R), decider.bits()).unit();
    Index undamped = 0;
    for (std::size_t k = 0; k < modes.clusters.size(); ++k) {
      Normalised<C> pencil(minus(times(C(Real(0), modes.frequencies[k]), complexified(E)), complexified(J)),
                           decider.bits());
      pencil.raise_norm(J_norm);
      const std::string name = "[sE-J,R](" + std::to_string(modes.clusters[k].first + 1) + ")";
      const Index loss = form.n - decider.range(side_by_side(pencil.unit(), damping), name, Real(1)).cols();
      undamped += std::min(loss, modes.clusters[k].size);
    }
    return with_undamped(form, undamped, std::move(decider.decisions));
  }
}

#define HYPOCERT_MODE_TEMPLATES(PREFIX, T)                                                                 \
  PREFIX template ComputedStructure eigenvector_test(const Matrix<T>&, const Matrix<T>&, const Matrix<T>&, \
                                                     const StaircaseOptions&);                             \
  PREFIX template ComputedStructure rank_test(const Matrix<T>&, const Matrix<T>&, const Matrix<T>&,        \
                                              const StaircaseOptions&);
HYPOCERT_FOR_EACH_SCALAR(HYPOCERT_MODE_TEMPLATES, extern)

}  // namespace hypocert
