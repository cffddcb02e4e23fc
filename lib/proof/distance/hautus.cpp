#include "proof/distance/hautus.hpp"

#include "linalg/compiled.hpp"
#include "proof/bounds/spectral.hpp"
#include "proof/exact/cholesky_double.hpp"
#include "proof/nearby/hidden_modes.hpp"

namespace hypocert::detail {
namespace {

/// About the time that a higher precision may take, and the whole cover.
constexpr double hautus_seconds = 30;
constexpr double cover_seconds = 1;

template <class Z>
class HautusDescent {
 public:
  using Real = RealOf<Z>;

  HautusDescent(const UnitPair& pair, int bits)
      : A_(pair.A.to_dense<Z>(bits)), B_(pair.B.to_dense<Z>(bits)), bits_(bits) {}

  HautusPoint best(const std::optional<Exact>& start) const {
    std::optional<Point> found;
    for (const Z& z : start ? std::vector{from_exact<Z>(*start, bits_)} : starts()) {
      const Point point = descend(at(z));
      if (!found || point.length < found->length) found = point;
    }
    return {to_exact(found->z), Ball::near(found->y, bits_).exact_centre(), to_surd(found->length).as_rational()};
  }

 private:
  struct Point {
    Z z;
    Matrix<Z> y;
    Real length;
  };

  Point at(const Z& z) const {
    const Index n = A_.rows();
    const Svd<Z> parts = svd(side_by_side(plus(A_, identity<Z>(n), -z), B_), Real(0));
    const Matrix<Z> y = parts.U.cols() < n ? part(complement(parts.U), 0, 0, n, 1) : part(parts.U, 0, n - 1, n, 1);
    return {z, y, parts.values.back()};
  }

  /// The Rayleigh quotient of y is never worse than z. Newton's step for a zero has the same direction, but is longer.
  Point descend(Point point) const {
    using std::sqrt;
    for (int step = 0; step < 12 && point.length > Real(0); ++step) {
      const Z move = product(H(point.y), product(A_, point.y))(0) - point.z;
      const Real slope = sqrt(squared_size(move)) / point.length;
      if (!(slope > Real(0x1p-40))) break;
      Point next = at(point.z + move / Z(slope * slope));
      if (!(next.length < point.length)) next = at(point.z + move / Z(slope));
      if (!(next.length < point.length)) next = at(point.z + move);
      const bool gains = next.length < point.length * Real(0.99);
      if (next.length < point.length) point = next;
      if (!gains) break;
    }
    return point;
  }

  /// The eigenvalues whose left eigenvectors B meets least.
  std::vector<Z> starts() const {
    const Matrix<Z> vectors = eigenvectors(schur(adjoint(A_)), bits_);
    std::vector<std::pair<Real, Z>> modes;
    for (Index k = 0; k < A_.rows(); ++k) {
      const Matrix<Z> y = part(vectors, 0, k, A_.rows(), 1);
      const Real square = squared_length(y, 0);
      modes.emplace_back(squared_length(product(H(B_), y), 0) / square, product(H(y), product(A_, y))(0) / Z(square));
    }
    std::vector<Z> points;
    while (!modes.empty() && points.size() < 6) {
      const auto least = std::ranges::min_element(modes, {}, &std::pair<Real, Z>::first);
      points.push_back(least->second);
      modes.erase(least);
    }
    return points;
  }

  Matrix<Z> A_;
  Matrix<Z> B_;
  int bits_;
};

/// Proves singular values of [A - z I, B] above a bound, by the definiteness of
/// A A^H + B B^H - z A^H - conj(z) A + (|z|^2 - bound^2) I.
class HautusTest {
 public:
  explicit HautusTest(const UnitPair& pair) : pair_(pair) {
    const Ball A = Ball::around(pair.A, 100);
    const Ball B = Ball::around(pair.B, 100);
    A_ = A.exact_centre().to_dense<Z>();
    gram_ = (A * A.adjoint() + B * B.adjoint()).exact_centre().to_dense<Z>();
  }

  /// z is dyadic with parts of size at most 1, and the dyadic bound is at most 3.
  CoverCell judge(const Rational& x, const Rational& y, const Rational& bound) {
    const Index n = A_.rows();
    if (bound * 1'000'000 > n) return {.split = !exceeds_in_double(Z(to_double(x), to_double(y)), to_double(bound))};
    const int bits = static_cast<int>(64 - 2 * binary_exponent(bound));
    seconds += 1e-4 + forecast_seconds(4, n, bits);
    const Ball M = Ball::around(assemble({{pair_.A - scaled(ExactMatrix::identity(n), Exact(x, y)), pair_.B}}), bits);
    const auto W = prove_definite((M * M.adjoint()).plus_identity(-bound * bound), bits);
    return W ? CoverCell{false, bound, W->exact_centre()} : CoverCell{true};
  }

  /// A forecast of the work so far.
  double seconds = 0;

 private:
  using Z = std::complex<double>;

  /// The terms of an entry add up to less than 16 in size, and each meets at most 16 roundings, those of z and of the
  /// bound included. So an entry of the real form is off by less than 2^-44.
  bool exceeds_in_double(Z z, double bound) {
    const Index n = A_.rows();
    seconds += 5e-6 + forecast_seconds(3, n, double_bits);
    Matrix<double> H(2 * n, 2 * n);
    for (Index j = 0; j < n; ++j) {
      for (Index i = 0; i < n; ++i) {
        const double square = z.real() * z.real() + z.imag() * z.imag() - bound * bound;
        const Z entry = gram_(i, j) - z * std::conj(A_(j, i)) - std::conj(z) * A_(i, j) + (i == j ? square : 0);
        H(i, j) = H(n + i, n + j) = entry.real();
        H(n + i, j) = entry.imag();
        H(i, n + j) = -entry.imag();
      }
    }
    return stays_definite(std::move(H), static_cast<double>(2 * n) * 0x1p-44);
  }

  const UnitPair& pair_;
  Matrix<Z> A_;
  Matrix<Z> gram_;
};

}  // namespace

HautusPoint find_hautus_point(const UnitPair& pair, const std::optional<Exact>& start, const Meter& meter) {
  const Index n = pair.A.rows();
  meter.check_forecast(forecast_seconds(400, n, double_bits), "a search in double");
  HautusPoint point = HautusDescent<std::complex<double>>(pair, double_bits).best(start);
  for (int bits = double_bits; point.length < times_power_of_two(Rational(1), 16 - bits);) {
    bits = next_precision(bits);
    if (bits > 8192 || forecast_seconds(2000, n, bits) > hautus_seconds) break;
    point = HautusDescent<Complex<BigFloat>>(pair, bits).best(start);
  }
  return point;
}

Cover prove_hautus_level(const UnitPair& pair, Rational level,
                         const std::function<Rational(const Exact&, const Rational&)>& lowered, const Meter& meter) {
  struct Square {
    Rational x, y, half;
  };
  const Rational root_two(Rational(363) / 256);  // A little more.
  const bool real = pair.A.is_real() && pair.B.is_real();
  HautusTest test(pair);
  std::vector<CoverCell> cells;
  for (std::vector<Square> open{Square{0, 0, 1}}; !open.empty();) {
    meter.check_time();
    if (level <= 0 || test.seconds > cover_seconds) return {};
    const auto [x, y, half] = open.back();
    open.pop_back();
    const Rational reach = root_two * half;
    // A real pair has the same values at conj(z).
    if ((real && y + half <= 0) || x * x + y * y > (1 + reach) * (1 + reach)) continue;
    if (!cells.emplace_back(test.judge(x, y, level + reach)).split) continue;
    if (8 * half < level) level = lowered(Exact(x, y), level);
    for (const int across : {-1, 1}) {
      for (const int up : {-1, 1}) open.push_back({x + across * half / 2, y + up * half / 2, half / 2});
    }
  }
  return {level, std::move(cells)};
}

}  // namespace hypocert::detail
