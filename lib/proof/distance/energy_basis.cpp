#include "proof/distance/energy_basis.hpp"

#include "linalg/compiled.hpp"
#include "proof/nearby/closeness.hpp"

namespace hypocert::detail {

EnergyBasis::EnergyBasis(const Given& given, const Meter& meter) {
  constexpr int max_bits = 1024;
  const ExactMatrix E = scaled(given.triple.E + given.triple.E.adjoint(), 0.5);
  for (int bits = double_bits; bits <= max_bits; bits = next_precision(bits)) {
    if (bits > double_bits && forecast_seconds(2, given.size(), bits) > 10) break;
    meter.check_time();
    const Ball metric = Ball::around(E, 2 * bits);
    const auto W = prove_definite(metric, bits);
    const Rational e = W ? (*W * metric * W->adjoint()).plus_identity(-1).norm_above() : Rational(1);
    if (e > 0x1p-7) continue;
    T_ = W->adjoint().exact_centre();
    system_ = given.like_input(congruent_triple(given.triple, T_));
    stretch_ = (1 + e) / (1 - e);
    spread_ = std::max(W->magnitude() + metric.magnitude() / 2, 0L);
    return;
  }
  throw InputError("the energy norm needs a positive definite E");
}

std::optional<Attained> EnergyBasis::led_back(const Attained& attained) const {
  const Given whitened(system_);
  const long lost = -binary_exponent(attained.distance);
  const int bits = static_cast<int>(128 + std::max(lost, 0L) + spread_);
  const int precision = std::max(lost, spread_) < 24 ? double_bits : bits;
  const Ball T = Ball::around(T_, 2 * bits);
  const auto guess = [&]<class S>(std::type_identity<S>) {
    return Ball::near(inverse(T.shifted(-T.magnitude()).approximate<S>(precision)), precision).shifted(-T.magnitude());
  };
  const ExactMatrix L = at_precision(precision, T.is_real(), guess).exact_centre();
  const ExactMatrix round_trip = L * T_;
  // So L is nonsingular, and the congruence keeps the structure.
  if (Ball::around(round_trip, bits).plus_identity(-1).norm_above() >= 1) return std::nullopt;
  const auto closeness =
      bound_distance(whitened.measured(whitened.triple, true), whitened.measured(attained.triple, true),
                     Transformation{Transformation::Kind::congruence, round_trip}, bits, 0);
  if (!closeness) return std::nullopt;
  return Attained{congruent_triple(attained.triple, L), closeness->distance};
}

}  // namespace hypocert::detail
