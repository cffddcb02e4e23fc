#pragma once

// The floating decompositions, compiled once for the library's own use.

#include "hypocert/detail/normalised.hpp"
#include "hypocert/detail/schur.hpp"
#include "hypocert/detail/solve.hpp"

#define HYPOCERT_LINALG_TEMPLATES(PREFIX, T)                                                                 \
  PREFIX template void multiply_add<T>(Matrix<T>&, Index, Index, int, const Operand<T>&, const Operand<T>&); \
  PREFIX template RealOf<T> estimate_norm(const Matrix<T>&);                                                 \
  PREFIX template Matrix<T> solve(const Matrix<T>&, Matrix<T>);                                              \
  PREFIX template std::optional<Diagonalisation<T>> diagonalise(Matrix<T>);                                  \
  PREFIX template Reflectors<T> qr(const Matrix<T>&);                                                        \
  PREFIX template Matrix<T> complement(const Matrix<T>&);                                                    \
  PREFIX template Svd<T> svd(const Matrix<T>&, const RealOf<T>&);                                            \
  PREFIX template Spectrum<T> spectrum(const Matrix<T>&);                                                    \
  PREFIX template Schur<ComplexOf<RealOf<T>>> schur(const Matrix<T>&);                                       \
  PREFIX template Matrix<T> symmetrised(const Matrix<T>&, int);                                              \
  PREFIX template Matrix<T> adjoint(const Matrix<T>&);                                                       \
  PREFIX template Matrix<T> part(const Matrix<T>&, Index, Index, Index, Index);                              \
  PREFIX template Matrix<T> times<T>(const T&, const Matrix<T>&);                                            \
  PREFIX template Matrix<T> plus<T>(const Matrix<T>&, const Matrix<T>&, const T&);                           \
  PREFIX template struct Normalised<T>;

namespace hypocert::detail {

HYPOCERT_LINALG_TEMPLATES(extern, double)
HYPOCERT_LINALG_TEMPLATES(extern, std::complex<double>)
HYPOCERT_LINALG_TEMPLATES(extern, BigFloat)
HYPOCERT_LINALG_TEMPLATES(extern, Complex<BigFloat>)

/// The precision at which a floating-point step runs in double.
inline constexpr int double_bits = 53;

/// Calls job(std::type_identity<T>) for the real or complex floating type of this precision.
template <class Job>
auto at_precision(int bits, bool real, const Job& job) {
  if (bits == double_bits)
    return real ? job(std::type_identity<double>()) : job(std::type_identity<std::complex<double>>());
  return real ? job(std::type_identity<BigFloat>()) : job(std::type_identity<Complex<BigFloat>>());
}

/// The next rung of the ladder 53, 128, 256, 512, ...
inline int next_precision(int bits) { return bits < 128 ? 128 : 2 * bits; }

/// A rough forecast of the seconds that `cubes` n^3 multiplications take.
inline double forecast_seconds(double cubes, Index n, int bits) {
  const double each = bits == double_bits ? 2e-10 : 4e-8 * std::max(1.0, std::pow(bits / 256.0, 1.5));
  return cubes * each * std::pow(static_cast<double>(n), 3);
}

}  // namespace hypocert::detail
