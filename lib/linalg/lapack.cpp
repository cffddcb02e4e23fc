#include <complex>

#define lapack_complex_float std::complex<float>
#define lapack_complex_double std::complex<double>
#include <lapacke.h>

#include "hypocert/detail/schur.hpp"
#include "hypocert/detail/solve.hpp"
#include "linalg/eigenvectors.hpp"
#include "linalg/full_svd.hpp"

namespace hypocert::detail {
namespace {

using Z = std::complex<double>;
constexpr int layout = LAPACK_COL_MAJOR;

lapack_int lapack_size(Index n) { return static_cast<lapack_int>(n); }

void require_success(lapack_int status) {
  if (status == LAPACK_WORK_MEMORY_ERROR) throw std::bad_alloc();
  if (status != 0) throw InputError("a decomposition in double failed: the entries overflow or it does not converge");
}

template <class T, class Gesv>
bool solve_with(Gesv gesv, Matrix<T>& a, Matrix<T>& b) {
  const lapack_int n = lapack_size(a.rows());
  std::vector<lapack_int> pivots(n);
  return gesv(layout, n, lapack_size(b.cols()), a.data(), n, pivots.data(), b.data(), n) == 0;
}

template <class T, class Potrf, class Trtri>
bool inverse_cholesky_with(Potrf potrf, Trtri trtri, Matrix<T>& h) {
  const lapack_int n = lapack_size(h.rows());
  h.template triangularView<Eigen::StrictlyUpper>().setZero();
  return potrf(layout, 'L', n, h.data(), n) == 0 && trtri(layout, 'L', 'N', n, h.data(), n) == 0;
}

template <class T, class Geqrt>
Reflectors<T> qr_with(Geqrt geqrt3, Matrix<T>& a) {
  const Index k = a.cols();
  Matrix<T> S = zeros<T>(k, k);
  require_success(
      geqrt3(layout, lapack_size(a.rows()), lapack_size(k), a.data(), lapack_size(a.rows()), S.data(), lapack_size(k)));
  Matrix<T> R = zeros<T>(k, k);
  for (Index j = 0; j < k; ++j) {
    for (Index i = 0; i <= j; ++i) R(i, j) = std::exchange(a(i, j), T(i == j ? 1 : 0));
  }
  return {std::move(a), std::move(S), std::move(R)};
}

// The complex matrix-vector product of OpenBLAS 0.3.21 reads one stride past its vector. An SVD takes rows for vectors,
// so each of its arrays, the workspace too, gets a spare column.
template <class Call>
lapack_int with_spare_workspace(lapack_int column, const Call& call) {
  Z wanted = 0;
  if (const lapack_int status = call(&wanted, -1); status != 0) return status;
  const auto length = static_cast<lapack_int>(wanted.real());
  std::vector<Z> workspace(length + column);
  return call(workspace.data(), length);
}

lapack_int complex_gesdd(int order, char job, lapack_int m, lapack_int n, Z* a, lapack_int lda, double* values, Z* u,
                         lapack_int ldu, Z* v, lapack_int ldv) {
  const Index k = std::min(m, n);
  std::vector<double> reals(1 + k * (5 * k + 7 + 2 * Index{std::max(m, n)}));
  std::vector<lapack_int> integers(1 + 8 * k);
  return with_spare_workspace(m + n, [&](Z* work, lapack_int length) {
    return LAPACKE_zgesdd_work(order, job, m, n, a, lda, values, u, ldu, v, ldv, work, length, reals.data(),
                               integers.data());
  });
}

lapack_int complex_gesvd(int order, char left, char right, lapack_int m, lapack_int n, Z* a, lapack_int lda,
                         double* values, Z* u, lapack_int ldu, Z* v, lapack_int ldv, double* /*unconverged*/) {
  std::vector<double> reals(1 + 5 * std::min(m, n));
  return with_spare_workspace(m + n, [&](Z* work, lapack_int length) {
    return LAPACKE_zgesvd_work(order, left, right, m, n, a, lda, values, u, ldu, v, ldv, work, length, reals.data());
  });
}

template <class T, class Gesdd, class Gesvd>
Svd<T> svd_with(Gesdd gesdd, Gesvd gesvd, const Matrix<T>& a) {
  const lapack_int m = lapack_size(a.rows());
  const lapack_int n = lapack_size(a.cols());
  const lapack_int k = std::min(m, n);
  if (a.hasNaN()) require_success(-1);
  Svd<T> result{Matrix<T>(m, k + 1), std::vector<double>(k), Matrix<T>(k, n + 1)};
  Matrix<T> work(m, n + 1);
  work.leftCols(n) = a;
  if (gesdd(layout, 'S', m, n, work.data(), m, result.values.data(), result.U.data(), m, result.V.data(), k) != 0) {
    // Divide and conquer fails on rare matrices that the QR iteration handles.
    work.leftCols(n) = a;
    std::vector<double> unconverged(k);
    require_success(gesvd(layout, 'S', 'S', m, n, work.data(), m, result.values.data(), result.U.data(), m,
                          result.V.data(), k, unconverged.data()));
  }
  result.U.conservativeResize(m, k);
  result.V.conservativeResize(k, n);
  result.V = adjoint(result.V);
  return result;
}

template <class T, class Heevd>
Spectrum<T> spectrum_with(Heevd heevd, Matrix<T>& h) {
  std::vector<double> values(h.rows());
  require_success(heevd(layout, 'V', 'L', lapack_size(h.rows()), h.data(), lapack_size(h.rows()), values.data()));
  return {std::move(values), std::move(h)};
}

/// The spectrum of i K for a real skew K, in real arithmetic. The Hessenberg form Q^T K Q is tridiagonal, and with
/// D = diag(1, i, -1, -i, ...) the matrix D^H (i Q^T K Q) D is real and symmetric, with the same subdiagonal.
Spectrum<Z> skew_spectrum(Matrix<double> K) {
  const lapack_int n = lapack_size(K.rows());
  std::vector<double> reflectors(n);
  require_success(LAPACKE_dgehrd(layout, n, 1, n, K.data(), n, reflectors.data()));
  std::vector<double> values(n);
  std::vector<double> subdiagonal(n);
  for (Index k = 0; k + 1 < n; ++k) subdiagonal[k] = K(k + 1, k);
  require_success(LAPACKE_dorghr(layout, n, 1, n, K.data(), n, reflectors.data()));
  Matrix<double> inner(n, n);
  require_success(LAPACKE_dstevd(layout, 'V', n, values.data(), subdiagonal.data(), inner.data(), n));
  // The even columns of Q D are real, and the odd ones imaginary.
  const auto half = [&](Index parity) {
    const Index count = (n + 1 - parity) / 2;
    return product(
        tabulate<double>(n, count, [&](Index i, Index k) { return (k % 2 == 0 ? 1 : -1) * K(i, 2 * k + parity); }),
        tabulate<double>(count, n, [&](Index k, Index j) { return inner(2 * k + parity, j); }));
  };
  Spectrum<Z> result{std::move(values), Matrix<Z>(n, n)};
  result.vectors.real() = half(0);
  result.vectors.imag() = half(1);
  return result;
}

}  // namespace

bool lapack_solve(Matrix<double> a, Matrix<double>& b) { return solve_with(LAPACKE_dgesv, a, b); }
bool lapack_solve(Matrix<Z> a, Matrix<Z>& b) { return solve_with(LAPACKE_zgesv, a, b); }

bool lapack_inverse_cholesky(Matrix<double>& h) { return inverse_cholesky_with(LAPACKE_dpotrf, LAPACKE_dtrtri, h); }
bool lapack_inverse_cholesky(Matrix<Z>& h) { return inverse_cholesky_with(LAPACKE_zpotrf, LAPACKE_ztrtri, h); }

Reflectors<double> lapack_qr(Matrix<double> a) { return qr_with(LAPACKE_dgeqrt3, a); }
Reflectors<Z> lapack_qr(Matrix<Z> a) { return qr_with(LAPACKE_zgeqrt3, a); }

Svd<double> full_svd(const Matrix<double>& a) { return svd_with(LAPACKE_dgesdd, LAPACKE_dgesvd, a); }
Svd<Z> full_svd(const Matrix<Z>& a) { return svd_with(complex_gesdd, complex_gesvd, a); }

Spectrum<double> lapack_spectrum(Matrix<double> h) { return spectrum_with(LAPACKE_dsyevd, h); }

Spectrum<Z> lapack_spectrum(Matrix<Z> h) {
  constexpr Index min_skew_size = 32;
  if (h.rows() < min_skew_size || !h.real().isZero(0)) return spectrum_with(LAPACKE_zheevd, h);
  const auto from_below = [&](Index i, Index j) { return i == j ? 0 : i > j ? h(i, j).imag() : -h(j, i).imag(); };
  return skew_spectrum(tabulate<double>(h.rows(), h.rows(), from_below));
}

Schur<Z> lapack_schur(Matrix<Z> a) {
  const lapack_int n = lapack_size(a.rows());
  Matrix<Z> Q(n, n);
  std::vector<Z> values(n);
  lapack_int selected = 0;
  if (n > 0) {
    require_success(LAPACKE_zgees(layout, 'V', 'N', nullptr, n, a.data(), n, &selected, values.data(), Q.data(), n));
  }
  return {std::move(Q), std::move(a)};
}

Eigenpairs lapack_eigenpairs(Matrix<Z> a) {
  const lapack_int n = lapack_size(a.rows());
  if (!a.allFinite()) require_success(-1);
  Eigenpairs pairs{Vector<Z>(n), Matrix<Z>(n, n)};
  require_success(
      LAPACKE_zgeev(layout, 'N', 'V', n, a.data(), n, pairs.values.data(), nullptr, 1, pairs.vectors.data(), n));
  return pairs;
}

}  // namespace hypocert::detail
