#pragma once

// Singular values and Hermitian spectra for any floating scalar.

#include <numeric>
#include <vector>

#include "hypocert/detail/reflectors.hpp"

namespace hypocert::detail {

/// a = U diag(values) V^H with descending values. U and V may lack the columns of negligible values.
template <class T>
struct Svd {
  Matrix<T> U;
  std::vector<RealOf<T>> values;
  Matrix<T> V;
};

/// h = vectors * diag(values) * vectors^H with ascending values.
template <class T>
struct Spectrum {
  std::vector<RealOf<T>> values;
  Matrix<T> vectors;
};

Svd<double> lapack_svd(const Matrix<double>& a, double negligible);
Svd<std::complex<double>> lapack_svd(const Matrix<std::complex<double>>& a, double negligible);
Spectrum<double> lapack_spectrum(Matrix<double> h);
Spectrum<std::complex<double>> lapack_spectrum(Matrix<std::complex<double>> h);

/// Columns (x, y) become (c x - conj(s) y, s x + c y).
template <class T>
void rotate_columns(Matrix<T>& a, Index p, Index q, const T& c, const T& s) {
  checkpoint();
  const T conj_s = conjugate(s);
  for (Index i = 0; i < a.rows(); ++i) {
    const T x = a(i, p);
    a(i, p) = c * x - conj_s * a(i, q);
    a(i, q) = s * x + c * a(i, q);
  }
}

template <FloatingScalar T>
RealOf<T> squared_length(const Matrix<T>& a, Index col, Index first_row = 0) {
  RealOf<T> sum(0);
  for (Index i = first_row; i < a.rows(); ++i) sum += squared_size(a(i, col));
  return sum;
}

/// One-sided Jacobi: rotates the columns of x until they are orthogonal, and returns the product of the rotations.
template <FloatingScalar T>
Matrix<T> orthogonalise_columns(Matrix<T>& x, int bits) {
  using Real = RealOf<T>;
  using std::abs, std::sqrt;
  constexpr int max_sweeps = 60;
  const Real threshold = epsilon<Real>(bits) * epsilon<Real>(bits) * Real(static_cast<double>(x.rows()));
  Matrix<T> W = identity<T>(x.cols());
  bool rotated = true;
  for (int sweep = 0; sweep < max_sweeps && std::exchange(rotated, false); ++sweep) {
    for (Index p = 0; p < x.cols(); ++p) {
      for (Index q = p + 1; q < x.cols(); ++q) {
        const Real first = squared_length(x, p);
        const Real second = squared_length(x, q);
        const T overlap = product(Operand(x, 0, p, x.rows(), 1).H(), Operand(x, 0, q, x.rows(), 1))(0);
        if (squared_size(overlap) <= threshold * first * second) continue;
        const Real size = sqrt(squared_size(overlap));
        const Real zeta = (second - first) / (size + size);
        const Real t = Real(zeta < Real(0) ? -1 : 1) / (abs(zeta) + sqrt(Real(1) + zeta * zeta));
        const Real c = Real(1) / sqrt(Real(1) + t * t);
        rotate_columns(x, p, q, T(c), overlap * T(c * t / size));
        rotate_columns(W, p, q, T(c), overlap * T(c * t / size));
        rotated = true;
      }
    }
  }
  return W;
}

/// QR with column pivoting, until what is left has Frobenius norm <= `negligible` or `max_steps` are done.
template <FloatingScalar T>
struct PivotedQr {
  using Real = RealOf<T>;

  PivotedQr(const Matrix<T>& a, const Real& negligible, Index max_steps) : steps(a), order(a.cols()) {
    using std::sqrt;
    std::iota(order.begin(), order.end(), 0);
    while (true) {
      Real total(0);
      Real longest(0);
      Index best = steps.done;
      for (Index j = steps.done; j < a.cols(); ++j) {
        const Real length = squared_length(steps.work, j, steps.done);
        total += length;
        if (length > longest) std::tie(longest, best) = std::pair(length, j);
      }
      remainder = sqrt(total);
      if (remainder <= negligible || steps.done == max_steps) return;
      for (Index i = 0; i < a.rows(); ++i) std::swap(steps.work(i, steps.done), steps.work(i, best));
      std::swap(order[steps.done], order[best]);
      steps.step();
    }
  }

  HouseholderSteps<T> steps;
  std::vector<Index> order;
  Real remainder;
};

/// The SVD of a matrix with no zero singular value and at least as many rows as columns.
template <FloatingScalar T>
Svd<T> jacobi_svd(Matrix<T> x, int bits) {
  using Real = RealOf<T>;
  using std::sqrt;
  const Matrix<T> W = orthogonalise_columns(x, bits);
  std::vector<std::pair<Real, Index>> lengths;
  for (Index j = 0; j < x.cols(); ++j) lengths.emplace_back(sqrt(squared_length(x, j)), j);
  std::ranges::sort(lengths, [](const auto& a, const auto& b) { return a.first > b.first; });
  const auto unit = [&](Index i, Index j) -> T {
    return lengths[j].first == Real(0) ? T(0) : x(i, lengths[j].second) / T(lengths[j].first);
  };
  Svd<T> result{tabulate<T>(x.rows(), x.cols(), unit), {}, tabulate<T>(W.rows(), W.cols(), [&](Index i, Index j) {
                  return W(i, lengths[j].second);
                })};
  for (const auto& length : lengths) result.values.push_back(length.first);
  return result;
}

/// The thin SVD of a matrix with entries of moderate size. A remainder of Frobenius norm <= `negligible` may be left
/// undecomposed: it then stands as one value, an upper bound, followed by zeros.
template <FloatingScalar T>
Svd<T> svd(const Matrix<T>& a, const RealOf<T>& negligible = RealOf<T>(0)) {
  const Index size = std::min(a.rows(), a.cols());
  if constexpr (has_lapack<T>) {
    if (size > 0) return lapack_svd(a, negligible);
  }
  // a[:, order] = Q R and R^H = U S V^H, so a has the left vectors Q V and the right vectors U, reordered.
  const PivotedQr<T> pivoted(a, negligible, size);
  const Reflectors<T> Q = pivoted.steps.result();
  const Svd<T> inner = jacobi_svd(adjoint(Q.R), precision_of(a));
  Svd<T> result{Q.expand(inner.V), inner.values, inner.U};
  for (Index i = 0; i < a.cols(); ++i) put(result.V, pivoted.order[i], 0, part(inner.U, i, 0, 1, inner.U.cols()));
  if (std::ssize(result.values) < size) {
    result.values.push_back(inner.values.empty() ? pivoted.remainder
                                                 : std::min(pivoted.remainder, inner.values.back()));
    result.values.resize(size, RealOf<T>(0));
  }
  return result;
}

/// The eigendecomposition of a Hermitian matrix with entries of moderate size.
template <FloatingScalar T>
Spectrum<T> spectrum(const Matrix<T>& h) {
  using Real = RealOf<T>;
  const Index n = h.rows();
  const Real shift = Real(2) * frobenius_norm(h);
  if (shift == Real(0)) return {std::vector<Real>(n, Real(0)), identity<T>(n)};
  if constexpr (has_lapack<T>) {
    return lapack_spectrum(h);
  } else {
    // shift - h is positive definite, so its singular vectors are the eigenvectors.
    Svd<T> shifted = jacobi_svd(minus(times(T(shift), identity<T>(n)), h), precision_of(h));
    for (Real& value : shifted.values) value = shift - value;
    return {std::move(shifted.values), std::move(shifted.V)};
  }
}

}  // namespace hypocert::detail
