#pragma once

// Rounding errors grow along the stairs, so a staircase can miss a mode that no output sees. Eigenvectors show it.

#include "linalg/compiled.hpp"

namespace hypocert::detail {

/// Gathers an orthonormal basis of a subspace that is invariant under A and unseen by C, within a threshold.
/// A and C have norm about 1.
template <FloatingScalar T>
class HiddenSubspace {
 public:
  using Real = RealOf<T>;
  using Z = ComplexOf<Real>;

  HiddenSubspace(const Matrix<T>& A, const Matrix<T>& C, Real threshold)
      : A_(complexified(A)), C_(complexified(C)), threshold_(std::move(threshold)), basis_(A.rows(), 0) {}

  /// Takes a vector if what is new in it is, within the threshold, an unseen eigenvector modulo the others.
  void offer(const Matrix<Z>& vector) {
    if (!take(vector) || is_complex<T>) return;
    take(tabulate<Z>(vector.rows(), 1, [&](Index i, Index) { return conjugate(vector(i)); }));
  }

  /// The basis, real for real data.
  Matrix<T> basis() const {
    if constexpr (is_complex<T>) {
      return basis_;
    } else {
      const auto parts = [&](Index i, Index j) {
        return j % 2 == 0 ? basis_(i, j / 2).real() : basis_(i, j / 2).imag();
      };
      return part(svd(tabulate<T>(basis_.rows(), 2 * basis_.cols(), parts), Real(0)).U, 0, 0, basis_.rows(),
                  basis_.cols());
    }
  }

 private:
  Matrix<Z> project(Matrix<Z> x) const {
    for (int pass = 0; pass < 2; ++pass) multiply_add(x, 0, 0, -1, basis_, product(H(basis_), x));
    return x;
  }

  bool take(const Matrix<Z>& vector) {
    const Matrix<Z> fresh = project(vector);
    const Real length = frobenius_norm(fresh);
    if (!(length > frobenius_norm(vector) * Real(0x1p-20))) return false;
    const Matrix<Z> x = times(Z(Real(1) / length), fresh);
    if (frobenius_norm(product(C_, x)) > threshold_) return false;
    const Matrix<Z> image = project(product(A_, x));
    if (frobenius_norm(plus(image, x, -product(H(x), image)(0))) > threshold_) return false;
    basis_ = side_by_side(basis_, x);
    return true;
  }

  Matrix<Z> A_;
  Matrix<Z> C_;
  Real threshold_;
  Matrix<Z> basis_;
};

/// Finds the undamped modes of a skew J and an R of norm about 1.
template <FloatingScalar T>
class UndampedModes {
 public:
  using Real = RealOf<T>;
  using Z = ComplexOf<Real>;

  UndampedModes(const Matrix<T>& J, const Matrix<T>& R)
      : J_(J),
        R_(R),
        modes_(spectrum(times(Z(Real(0), Real(-1)), complexified(J)))),
        seen_(damping_of(modes_.vectors)) {}

  Matrix<T> within(const Real& threshold) const {
    const Index n = J_.rows();
    std::optional<HiddenSubspace<T>> hidden;
    for (Index first = 0, last = 1; first < n; first = last++) {
      while (last < n && modes_.values[last] - modes_.values[first] <= threshold) ++last;
      if (!is_suspect(first, last, threshold)) continue;
      if (!hidden) hidden.emplace(J_, R_, threshold);
      const Matrix<Z> vectors = product(modes_.vectors, best_combinations(first, last, threshold));
      for (Index k = vectors.cols() - 1; k >= 0; --k) hidden->offer(part(vectors, 0, k, n, 1));
    }
    return hidden ? hidden->basis() : Matrix<T>(n, 0);
  }

 private:
  /// R times the vectors. For a real R, two real products cost half of a complex one.
  Matrix<Z> damping_of(const Matrix<Z>& vectors) const {
    if constexpr (is_complex<T>) {
      return product(R_, vectors);
    } else {
      const Index n = vectors.rows();
      const Matrix<T> real = product(R_, tabulate<T>(n, n, [&](Index i, Index j) { return vectors(i, j).real(); }));
      const Matrix<T> imag = product(R_, tabulate<T>(n, n, [&](Index i, Index j) { return vectors(i, j).imag(); }));
      return tabulate<Z>(n, n, [&](Index i, Index j) { return Z(real(i, j), imag(i, j)); });
    }
  }

  /// Mixing in a mode at distance g cancels damping d at a cost d g in the residual of J.
  bool is_suspect(Index first, Index last, const Real& threshold) const {
    Real gap(2);
    if (first > 0) gap = std::min(gap, Real(modes_.values[first] - modes_.values[first - 1]));
    if (last < J_.rows()) gap = std::min(gap, Real(modes_.values[last] - modes_.values[last - 1]));
    const Real damping = svd(part(seen_, 0, first, J_.rows(), last - first), Real(0)).values.back();
    return damping * gap <= threshold * (Real(1) + gap);
  }

  /// The combinations of a cluster and its neighbours on which [J - i w; R] is below the threshold, the best last.
  Matrix<Z> best_combinations(Index first, Index last, const Real& threshold) const {
    constexpr Index neighbours = 8;
    const Index n = J_.rows();
    const Index low = std::max<Index>(first - neighbours, 0);
    const Index width = std::min(last + neighbours, n) - low;
    const Real frequency = (modes_.values[first] + modes_.values[last - 1]) / Real(2);
    Matrix<Z> stacked = zeros<Z>(width + n, width);
    for (Index k = 0; k < width; ++k) stacked(k, k) = Z(modes_.values[low + k] - frequency);
    put(stacked, width, 0, part(seen_, 0, low, n, width));
    const Svd<Z> parts = svd(stacked, Real(0));
    const Index large = std::ranges::count_if(parts.values, [&](const Real& value) { return value > threshold; });
    Matrix<Z> combinations = zeros<Z>(n, width - large);
    put(combinations, low, 0, complement(part(parts.V, 0, 0, width, large)));
    return combinations;
  }

  Matrix<T> J_;
  Matrix<T> R_;
  Spectrum<Z> modes_;
  Matrix<Z> seen_;
};

/// The eigenvectors of any matrix of norm about 1, from its Schur form. Each has a largest coefficient near 1.
template <FloatingScalar Z>
Matrix<Z> eigenvectors(const Schur<Z>& form, int bits) {
  using Real = RealOf<Z>;
  const Index n = form.T.rows();
  Matrix<Z> vectors = zeros<Z>(n, n);
  for (Index k = 0; k < n; ++k) {
    Matrix<Z> x = times(Z(-1), part(form.T, 0, k, k + 1, 1));
    x(k) = Z(1);
    for (Index i = k - 1; i >= 0; --i) {
      const Z gap = form.T(i, i) - form.T(k, k);
      x(i) /= rough_size(gap) < epsilon<Real>(bits) ? Z(epsilon<Real>(bits)) : gap;
      multiply_add(x, 0, 0, -1, Operand(form.T, 0, i, i, 1), part(x, i, 0, 1, 1));
      if (rough_size(x(i)) > Real(2)) x = times(Z(Real(1) / rough_size(x(i))), x);
    }
    put(vectors, 0, k, x);
  }
  return product(form.Q, vectors);
}

}  // namespace hypocert::detail
