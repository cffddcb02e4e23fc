#pragma once

// The floating-point side of the search for near degenerate systems.

#include "proof/distance/unit_triple.hpp"
#include "proof/nearby/clean_form.hpp"

namespace hypocert::detail {

/// A UnitTriple in floating point, with E and R semi-definite.
template <FloatingScalar T>
struct FloatTriple {
  FloatTriple(const Given& given, const UnitTriple& unit)
      : E(Repaired<T>(unit.E.approximate<T>(unit.bits), 1, unit.bits).matrix),
        J(unit.J.approximate<T>(unit.bits)),
        R(Repaired<T>(unit.R.approximate<T>(unit.bits), 1, unit.bits).matrix),
        has_E(given.has_E),
        bits(unit.bits) {}

  Matrix<T> E, J, R;
  bool has_E;
  int bits;
};

/// The triple in coordinates whose first k span the first k given columns, for each k. Edit it, then `finish`.
template <FloatingScalar T>
struct Turned : FloatTriple<T> {
  using Real = RealOf<T>;

  /// `distance` is about that of the system sought.
  Turned(const FloatTriple<T>& data, const Matrix<T>& columns, const Real& distance)
      : FloatTriple<T>(data),
        margin(std::max<Real>(distance / Real(256), Real(8) * rounding_level<Real>(data.J.rows(), data.bits))) {
    HouseholderSteps<T> steps(columns);
    while (steps.done < columns.cols()) steps.step();
    const Reflectors<T> Q = steps.result();
    const Index n = columns.rows();
    basis = Q.expand(identity<T>(n));
    if (this->has_E) this->E = symmetrised(congruent(this->E, basis), 1);
    this->J = symmetrised(congruent(this->J, basis), -1);
    this->R = symmetrised(congruent(this->R, basis), 1);
    for (Index k = 0; k < Q.V.cols(); ++k) reflections.push_back(on_grid(part(Q.V, 0, k, n, 1), this->bits));
  }

  /// Zeroes a column from a row down, and its mirror image.
  static void clear(Matrix<T>& x, Index col, Index row = 0) {
    for (Index i = row; i < x.rows(); ++i) x(i, col) = x(col, i) = T(0);
  }

  /// Adds to the diagonal from `first` on, by default enough that rounding leaves a semi-definite block definite.
  void lift(Matrix<T>& x, Index first, const Real& extra = Real(0)) const {
    if (largest_entry(x) == Real(0) && extra == Real(0)) return;
    for (Index i = first; i < x.rows(); ++i) x(i, i) += T(extra + margin);
  }

  /// Takes the damping off the first `count` coordinates.
  void undamp(Index count) {
    for (Index k = 0; k < count; ++k) clear(this->R, k);
    lift(this->R, count);
  }

  Attainer finish() const {
    return {Triple{this->E, this->J, this->R}, on_grid(adjoint(basis), this->bits), reflections};
  }

  /// Small beside the distance, but large enough for a quick proof of definiteness.
  Real margin;
  Matrix<T> basis;
  std::vector<ExactMatrix> reflections;
};

template <FloatingScalar T>
Rational to_rational(const T& x) {
  return to_surd(x).as_rational();
}

}  // namespace hypocert::detail
