#include "stability/functional_proof.hpp"

#include "linalg/compiled.hpp"

namespace hypocert::detail {
namespace {

/// Dyadic guesses a little outside the spectrum of a Hermitian ball.
std::pair<Rational, Rational> spectrum_guess(const Ball& V, int bits) {
  return at_precision(bits, V.is_real(), [&]<class T>(std::type_identity<T>) {
    const auto values = spectrum(symmetrised(V.shifted(-V.magnitude()).approximate<T>(bits), 1)).values;
    // The least eigenvalue is the less certain, the wider the spectrum is.
    const int margin = values.back() < 1000 * values.front() ? 1 : 10;
    const auto moved = [&](const RealOf<T>& value, int per_mille) {
      return shortened(times_power_of_two(to_surd(value).as_rational(), V.magnitude()) * per_mille / 1000,
                       Rounding::nearest, 14);
    };
    return std::pair(moved(values.front(), 1000 - margin), moved(values.back(), 1000 + margin));
  });
}

}  // namespace

bool prove_functional(LyapunovResult& result, LyapunovEvidence& evidence, const Whitened& system,
                      const FunctionalGuess& guess, int bits) {
  const bool plain = system.defect.is_zero();
  const Ball PE = plain ? *guess.P : (*guess.P * system.E).rounded(bits + 10);
  const Ball V = plain ? PE : (system.E.adjoint() * PE).rounded(bits + 10);
  const bool discrete = guess.time == TimeDomain::discrete;
  const Ball flow = system.A().adjoint() * (discrete ? (*guess.P * system.A()).rounded(bits + 10) : PE);
  const Rational rate = shortened(guess.rate, Rounding::down, 20);
  const Rational factor = 1 - rate;
  const Ball loss = discrete ? V.times(factor * factor) - flow : (flow + flow.adjoint() + V.times(2 * rate)).times(-1);
  const auto [below, above] = spectrum_guess(V, bits);
  if (below <= 0) return false;
  evidence.congruences.clear();
  const Ball energy = system.energy();
  for (const Ball& H : {V - energy.times(below), energy.times(above) - V, loss}) {
    const auto W = prove_definite(H, bits);
    if (!W) return false;
    evidence.congruences.push_back(W->exact_centre());
  }
  evidence.hermitian = system.hermitian;
  evidence.T = system.T.exact_centre();
  evidence.P = guess.P->exact_centre();
  std::tie(evidence.rate, evidence.below, evidence.above) = std::tuple(rate, below, above);
  if (discrete) {
    evidence.factor = factor;
    // Four digits of its distance from 1, as far as 17 digits reach.
    const int digits = std::min<int>(5 + static_cast<int>(0.302 * static_cast<double>(2 - binary_exponent(rate))), 17);
    result.contraction_factor = reported_bound(factor, Rounding::up, digits);
  } else {
    result.decay_rate = reported_bound(rate, Rounding::down, 4);
  }
  result.constant = reported_bound(root_above(above / below), Rounding::up);
  result.epsilons = guess.epsilons;
  return true;
}

}  // namespace hypocert::detail
