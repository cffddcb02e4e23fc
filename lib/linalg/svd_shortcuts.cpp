// The large square blocks in double are Hermitian, and often of low rank. Both are cheaper than a general SVD.

#include <random>

#include "linalg/compiled.hpp"
#include "linalg/full_svd.hpp"

namespace hypocert::detail {
namespace {

constexpr Index min_shortcut_size = 96;

/// Takes the range off the matrix in growing random sketches, until what is left is negligible. The result does not
/// rest on chance: that remainder is computed.
template <class T>
std::optional<Svd<T>> low_rank_svd(const Matrix<T>& a, double negligible) {
  std::mt19937_64 random(1);
  const auto noise = [&](Index, Index) { return T(static_cast<double>(random() >> 11U) * 0x1p-52 - 1); };
  const Index size = std::min(a.rows(), a.cols());
  Matrix<T> rest = a;
  Matrix<T> basis(a.rows(), 0);
  Matrix<T> coefficients(a.cols(), 0);
  for (Index step = 16; 3 * (basis.cols() + step) < size; step *= 2) {
    Matrix<T> fresh = product(rest, tabulate<T>(a.cols(), step, noise));
    for (int pass = 0; pass < 2; ++pass) {
      multiply_add(fresh, 0, 0, -1, basis, product(H(basis), fresh));
      fresh = qr(fresh).expand(identity<T>(step));
    }
    const Matrix<T> share = product(H(rest), fresh);
    multiply_add(rest, 0, 0, -1, fresh, H(share));
    basis = side_by_side(basis, fresh);
    coefficients = side_by_side(coefficients, share);
    const double remainder = rest.norm();
    if (remainder > negligible) continue;
    // An exact zero block leaves QR free to return columns that repeat earlier ones.
    if ((product(H(basis), basis) - identity<T>(basis.cols())).norm() > 1e-13) break;
    const Svd<T> inner = full_svd(coefficients);
    Svd<T> result{product(basis, inner.V), inner.values, inner.U};
    result.values.push_back(std::min(remainder, inner.values.back()));
    result.values.resize(size);
    return result;
  }
  return std::nullopt;
}

template <class T>
Svd<T> hermitian_svd(const Matrix<T>& h) {
  const Spectrum<T> parts = spectrum(h);
  const Index n = h.rows();
  std::vector<Index> order(n);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater<>(), [&](Index k) { return std::abs(parts.values[k]); });
  Svd<T> result{Matrix<T>(n, n), {}, Matrix<T>(n, n)};
  for (Index j = 0; j < n; ++j) {
    result.values.push_back(std::abs(parts.values[order[j]]));
    result.U.col(j) = parts.vectors.col(order[j]);
    result.V.col(j) = result.U.col(j) * (parts.values[order[j]] < 0 ? -1.0 : 1.0);
  }
  return result;
}

template <class T>
Svd<T> quickest_svd(const Matrix<T>& a, double negligible) {
  if (std::min(a.rows(), a.cols()) < min_shortcut_size) return full_svd(a);
  if (a.rows() != a.cols() || a != a.adjoint()) return full_svd(a);
  auto low_rank = negligible > 0 ? low_rank_svd(a, negligible) : std::nullopt;
  return low_rank ? std::move(*low_rank) : hermitian_svd(a);
}

}  // namespace

Svd<double> lapack_svd(const Matrix<double>& a, double negligible) { return quickest_svd(a, negligible); }

Svd<std::complex<double>> lapack_svd(const Matrix<std::complex<double>>& a, double negligible) {
  return quickest_svd(a, negligible);
}

}  // namespace hypocert::detail
