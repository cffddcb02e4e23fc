#include "proof/nearby/radius.hpp"

#include "linalg/compiled.hpp"

namespace hypocert::detail {
namespace {

/// The middle of the spectrum of -i J, which is 0 for a real J.
Rational spectral_centre(const Ball& J) {
  if (J.is_real()) return 0;
  using Z = std::complex<double>;
  const auto values =
      spectrum(symmetrised(times(Z(0, -1), J.shifted(-J.magnitude()).approximate<Z>(double_bits)), 1)).values;
  return times_power_of_two(Rational((values.front() + values.back()) / 2), J.magnitude());
}

/// J - i centre I.
Ball centred(const Ball& J, const RadiusProof& proof) {
  return J - Ball::around(scaled(ExactMatrix::identity(J.rows()), Exact(0, proof.centre)), proof.bits + 8);
}

/// Guesses U and the multipliers: the pseudo-inverse of the rows U^H R p_k(S).
template <class T>
bool guess_multipliers(RadiusProof& proof, const Ball& S, const Ball& R, Index m, Index rank) {
  const Index n = S.rows();
  const int bits = proof.bits;
  const Matrix<T> step = S.approximate<T>(bits);
  const Matrix<T> damping = R.shifted(-R.magnitude()).approximate<T>(bits);
  const Ball U = Ball::near(part(spectrum(symmetrised(damping, 1)).vectors, 0, n - rank, n, rank), 30);
  Matrix<T> rows = zeros<T>(rank * (m + 1), n);
  put(rows, 0, 0, product(H(U.approximate<T>(bits)), damping));
  for (Index k = 1; k <= m; ++k) {
    const Matrix<T> moved = product(part(rows, (k - 1) * rank, 0, rank, n), step);
    put(rows, k * rank, 0, k == 1 ? moved : plus(part(rows, (k - 2) * rank, 0, rank, n), moved, T(2)));
  }
  const Reflectors<T> Q = qr(rows);
  for (Index i = 0; i < n; ++i) {
    if (rough_size(Q.R(i, i)) < epsilon<RealOf<T>>(bits)) return false;
  }
  const Matrix<T> inverse = solve(Q.R, adjoint(Q.expand(identity<T>(n))));
  if (!is_finite(frobenius_norm(inverse))) return false;
  proof.U = U.exact_centre();
  for (Index k = 0; k <= m; ++k) {
    proof.multipliers.push_back(
        Ball::near(part(inverse, 0, k * rank, n, rank), bits).shifted(-R.magnitude()).exact_centre());
  }
  return true;
}

/// The three sums of the inequality.
struct Sums {
  Rational defect = 0;
  Rational on_R = 0;
  Rational on_S = 0;
};

Sums clenshaw_sums(const RadiusProof& proof, const Ball& S, const Ball& R, const Meter& meter) {
  const Ball U = Ball::around(proof.U, proof.bits);
  const Ball rows = (U.adjoint() * R).rounded(proof.bits + 8);
  const Rational U_norm = root_above(1 + (U.adjoint() * U).plus_identity(-1).norm_above());
  Sums sums;
  Ball next = S.times(0);
  Ball after_next = next;
  for (Index k = std::ssize(proof.multipliers) - 1; k >= 0; --k) {
    meter.check_time();
    const Ball G = Ball::around(proof.multipliers[k], proof.bits);
    const Ball L = (G * rows + (next * S).shifted(k > 0 ? 1 : 0) + after_next).rounded(proof.bits);
    sums.on_R += G.norm_above() * U_norm;
    sums.defect += k > 0 ? L.radius() : L.plus_identity(-1).norm_above();
    sums.on_S += std::min<Index>(k, 2) * L.centre().norm_above();
    after_next = std::exchange(next, L.centre());
  }
  return sums;
}

std::optional<RadiusProof> radius_at(const Given& given, Index m, Index rank, int bits, const Meter& meter) {
  const Ball J = Ball::around(given.triple.J, bits + 8);
  const Ball R = Ball::around(given.triple.R, bits + 8);
  // Chebyshev polynomials of degree m grow by a bounded factor on an interval that is 1/m^2 too long.
  const double margin = 1 / std::pow(static_cast<double>(m + 1), 2);
  RadiusProof proof{.radius = 0, .centre = spectral_centre(J), .scale = 0, .spread = {0}, .bits = bits};
  const Ball J0 = centred(J, proof);
  proof.spread = tight_norm_above(J0, std::max(margin / 8, 1e-9));
  if (m > 0 && proof.spread.value.is_zero()) return std::nullopt;
  if (m > 0) proof.scale = shortened(1 / (proof.spread.value * Rational(1 + margin)), Rounding::down, 40);
  const Ball S = J0.times(proof.scale).rounded(bits + 8);
  const auto guess = [&]<class T>(std::type_identity<T>) { return guess_multipliers<T>(proof, S, R, m, rank); };
  if (!at_precision(bits, given.is_real(), guess)) return std::nullopt;

  return settle_radius(proof, given, meter) ? std::optional(std::move(proof)) : std::nullopt;
}

}  // namespace

bool settle_radius(RadiusProof& proof, const Given& given, const Meter& meter) {
  const Ball R = Ball::around(given.triple.R, proof.bits + 8);
  const Rational J_size = proof.spread.value + abs(proof.centre) + (given.as_A ? R.norm_above() : 0);
  const Rational R_size = given.as_A ? J_size : R.norm_above();
  const Ball S =
      centred(Ball::around(given.triple.J, proof.bits + 8), proof).times(proof.scale).rounded(proof.bits + 8);
  const Sums sums = clenshaw_sums(proof, S, R, meter);
  if (sums.defect > 0x1p-14) return false;
  proof.radius = (1 - sums.defect) / (R_size * sums.on_R + J_size * proof.scale * sums.on_S);
  // |S'| <= 1 needs spread + radius |J| <= 1 / scale.
  if (proof.multipliers.size() > 1)
    proof.radius = std::min(proof.radius, (1 / proof.scale - proof.spread.value) / J_size);
  // A perturbed E = I + dE acts as a further relative change of J' and R' by at most |dE| / (1 - |dE|).
  if (given.has_E) proof.radius /= 2 + proof.radius;
  return true;
}

std::optional<RadiusProof> prove_radius(const Given& given, Index m, Index rank, double seconds, const Meter& meter) {
  constexpr int max_bits = 4096;
  const Index n = given.size();
  if (!given.ode || n == 0 || rank * (m + 1) < n) return std::nullopt;
  const double products = static_cast<double>(m + 4) * (given.is_real() ? 1 : 4);
  for (int bits = double_bits; bits <= max_bits; bits = next_precision(bits)) {
    const double cubes = bits == double_bits ? 10 * products : 40 + products;
    if (forecast_seconds(cubes, n, bits) > seconds) break;
    meter.check_memory(static_cast<double>(n * rank * (m + 1)) * (100 + bits));
    if (auto proof = radius_at(given, m, rank, bits, meter)) return proof;
  }
  return std::nullopt;
}

}  // namespace hypocert::detail
