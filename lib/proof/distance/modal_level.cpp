// A lower bound on the least singular value of [A - z I, B] from the eigenvectors of A.

#include "linalg/compiled.hpp"
#include "proof/distance/hautus.hpp"
#include "proof/nearby/hidden_modes.hpp"

namespace hypocert::detail {
namespace {

struct LengthBounds {
  Rational lower;
  Rational upper;
};

/// For each row of each member of a ball.
std::vector<LengthBounds> row_lengths(const Ball& ball) {
  const ExactMatrix centre = ball.exact_centre();
  std::vector<LengthBounds> lengths;
  for (Index i = 0; i < centre.rows(); ++i) {
    checkpoint();
    Surd square;
    for (const auto k : centre.row(i)) square += norm(centre.value(k));
    lengths.push_back(
        {root_below(square.as_rational()) - ball.radius(), root_above(square.as_rational()) + ball.radius()});
  }
  return lengths;
}

/// Guesses at the eigenvectors V, the inverse of V, and the eigenvalues on a diagonal.
template <class Z>
std::array<Ball, 3> guess_modes(const ExactMatrix& given, int bits) {
  const Matrix<Z> A = given.to_dense<Z>(bits);
  const Matrix<Z> V = eigenvectors(schur(A), bits);
  const Matrix<Z> L = inverse(V);
  const Matrix<Z> moved = product(L, product(A, V));
  const auto diagonal = [&](Index i, Index j) { return i == j ? moved(i, j) : Z(0); };
  return {Ball::near(V, bits + 20), Ball::near(L, bits + 20),
          Ball::near(tabulate<Z>(A.rows(), A.rows(), diagonal), bits + 20)};
}

ModalLevel modal_level_at(const UnitPair& pair, int bits) try {
  const auto [V, L, values] = bits == double_bits ? guess_modes<std::complex<double>>(pair.A, bits)
                                                  : guess_modes<Complex<BigFloat>>(pair.A, bits);
  const Rational defect = (L * V).plus_identity(-1).norm_above();
  if (2 * defect >= 1) return {};
  const Ball W = L.widened(2 * defect * L.norm_above());
  const Rational shift = ((Ball::around(pair.A, 2 * bits) * V - V * values) * W).norm_above();
  const std::vector<LengthBounds> v = row_lengths(V.adjoint());
  const std::vector<LengthBounds> w = row_lengths(W);
  const std::vector<LengthBounds> b = row_lengths(W * Ball::around(pair.B, 2 * bits));
  const ExactMatrix z = values.exact_centre();
  Rational level = 1;
  for (Index k = 0; k < z.rows(); ++k) {
    checkpoint();
    if (b[k].lower <= 0) return {};
    Rational sum = w[k].upper;
    for (Index j = 0; j < z.rows(); ++j) {
      const Rational gap = root_below(norm(z(j, j) - z(k, k)).as_rational(), 16);
      if (j == k) continue;
      if (gap == 0) return {};
      sum += shortened(2 * v[j].upper * (w[k].upper * b[j].upper + b[k].lower * w[j].upper) / gap, Rounding::up, 16);
    }
    level = std::min(level, b[k].lower / sum);
  }
  if (level <= 2 * shift) return {};
  return {shortened(level - shift, Rounding::down, 16), V.exact_centre(), L.exact_centre(), z};
} catch (const LimitError&) {
  throw;
} catch (const InputError&) {
  return {};  // The eigenvectors are dependent at this precision.
}

}  // namespace

ModalLevel prove_modal_level(const UnitPair& pair, const Meter& meter) {
  constexpr double patience = 5;
  const Index n = pair.A.rows();
  for (int bits = double_bits; bits <= 1024; bits = next_precision(bits)) {
    if (bits > double_bits && forecast_seconds(200, n, bits) > patience) break;
    meter.check_time();
    if (ModalLevel found = modal_level_at(pair, bits); found.level > 0) return found;
  }
  return {};
}

}  // namespace hypocert::detail
