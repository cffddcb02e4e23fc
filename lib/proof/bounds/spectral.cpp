#include "proof/bounds/spectral.hpp"

#include "linalg/compiled.hpp"

namespace hypocert::detail {
namespace {

/// The centre over its magnitude, in double.
template <class T>
Matrix<T> moderate(const Ball& X) {
  return X.shifted(-X.magnitude()).approximate<T>(double_bits);
}

template <class T>
Ball dominant_direction(const Ball& X) {
  constexpr int steps = 40;
  const Matrix<T> a = moderate<T>(X);
  Index row = 0;
  a.rowwise().squaredNorm().maxCoeff(&row);
  Matrix<T> v = adjoint(part(a, row, 0, 1, a.cols()));
  // A row alone can be orthogonal to the dominant direction.
  for (Index i = 0; i < v.size(); ++i) v(i) += 0.01 * std::sin(static_cast<double>(i * i + 1));
  for (int step = 0; step < steps && v.norm() > 0; ++step) v = product(H(a), product(a, Matrix<T>(v / v.norm())));
  return Ball::near(v, 30);
}

bool is_near_identity(const Ball& X) { return X.plus_identity(-1).norm_above() < 0.9; }

}  // namespace

bool shows_definite(const Ball& H, const Ball& W) {
  return W.rows() == W.cols() && is_near_identity(W * H * W.adjoint());
}

std::optional<Ball> prove_definite(const Ball& H, int bits) {
  const long half = H.magnitude() / 2;
  const auto guess = [&]<class T>(std::type_identity<T>) -> std::optional<Ball> {
    const auto found = diagonalise(symmetrised(H.shifted(-2 * half).approximate<T>(bits), 1));
    if (!found || !is_finite(frobenius_norm(found->W))) return std::nullopt;
    return Ball::near(found->W, std::min(bits, bits / 2 + 24)).shifted(-half);
  };
  auto W = at_precision(bits, H.is_real(), guess);
  if (!W) return std::nullopt;
  // Short numbers are quicker, and most often enough: W H W^H has to be right to a few bits only.
  const long size_bits = std::bit_width(static_cast<std::size_t>(H.rows()));
  const int needed = static_cast<int>(std::max(H.magnitude() / 2 + W->magnitude(), 0L) + size_bits + 8);
  const Ball shorter = W->rounded(needed).centre();
  if (H.rows() > 32 &&
      is_near_identity(short_product(short_product(shorter, H.rounded(2 * needed), needed + 4), shorter.adjoint(), 40)))
    return shorter;
  return shows_definite(H.rounded(bits + 30), *W) ? W : std::nullopt;
}

NormBelow norm_below(const Ball& X) {
  if (X.rows() == 0 || X.cols() == 0) return {0, ExactMatrix(X.cols(), 1)};
  const Ball v = X.is_real() ? dominant_direction<double>(X) : dominant_direction<std::complex<double>>(X);
  const Rational length = v.length_above();
  return {length.is_zero() ? length : shortened((X * v).length_below() / length, Rounding::down), v.exact_centre()};
}

NormAbove tight_norm_above(const Ball& X, double slack) {
  const Rational frobenius = shortened(X.norm_above(), Rounding::up, 50);
  if (frobenius.is_zero()) return {0};
  const Ball gram = X.gram();
  const double largest = X.is_real() ? spectrum(moderate<double>(gram)).values.back()
                                     : spectrum(moderate<std::complex<double>>(gram)).values.back();
  const Rational estimate = root_above(times_power_of_two(Rational(std::max(largest, 0.0)), gram.magnitude()));
  const Rational value = shortened(estimate * (1 + Rational(slack)), Rounding::up, 50);
  const auto W =
      value < frobenius ? prove_definite(gram.times(-1).plus_identity(value * value), double_bits) : std::nullopt;
  return W ? NormAbove{value, W->exact_centre()} : NormAbove{frobenius};
}

}  // namespace hypocert::detail
