#include "stability/lyapunov_prover.hpp"

#include <fmt/format.h>

#include "linalg/compiled.hpp"
#include "proof/exact/exact_verdict.hpp"
#include "proof/exact/structure.hpp"
#include "stability/energy.hpp"
#include "stability/functional_proof.hpp"
#include "staircase/dispatch.hpp"

namespace hypocert::detail {
namespace {

/// The time that a smaller constant, or a further pair of rate and constant, may be expected to take.
constexpr double sharpening_seconds = 3;

void answer_undamped(LyapunovResult& result, const Triple& triple, const ExactMatrix& basis) {
  result.decay_rate = 0;
  result.constant = 1;
  result.undamped_basis = basis;
  result.reason = "the HC-index is infinite: the norm never grows, and it stays constant on the undamped subspace";
  const ExactMatrix adjoint = basis.adjoint();
  const ExactMatrix none(basis.cols(), basis.cols());
  const auto modes = whiten({adjoint * triple.E * basis, adjoint * triple.J * basis, none}, double_bits);
  if (!modes) return;
  using Z = std::complex<double>;
  const long exponent = modes->J.magnitude();
  const auto values = spectrum(times(Z(0, -1), modes->J.shifted(-exponent).approximate<Z>(double_bits))).values;
  result.undamped_frequency = ldexp(BigFloat(values.back()), static_cast<int>(exponent));
}

}  // namespace

LyapunovProver::LyapunovProver(const System& system, const LyapunovOptions& options, Prover& prover)
    : options_(options), prover_(prover), triple_(triple_of(system)), evidence_{system} {}

void LyapunovProver::prove_semi_dissipative(LyapunovResult& result) {
  prove_exact_with_kernels(structure_, evidence_.system, true, prover_);
  semi_dissipative_ = true;
  const bool energy = options_.method == LyapunovMethod::shifted;
  // For J = 0 no functional has a better rate than the energy.
  const bool best = energy && triple_.J.is_zero() && (!options_.with_X || has_diagonal_inverse(triple_.E));
  try {
    if (!best || !prove_by_sparse_energy(result)) prove_by_functional(result);
  } catch (const Undecided&) {
    if (best || !energy || !prove_by_sparse_energy(result)) throw;
  } catch (const LimitError&) {
    if (best || !energy || !prove_by_sparse_energy(result)) throw;
  }
}

void LyapunovProver::prove_stable(LyapunovResult& result, const Verdict& nearby) {
  structure_ = nearby;
  evidence_.multiplier = prove_multiplier(evidence_.system, prover_);
  climb(result, {ExactMatrix::identity(result.n), triple_});
}

void LyapunovProver::prove_contraction_factor(LyapunovResult& result) {
  if (!evidence_.system.A) throw InputError("in discrete time the system is given by A, and perhaps E");
  if (result.n == 0) throw InputError("there are no states");
  require_dense_size(result.n);
  if (!has_definite_E() && !whiten_energy(triple_, 256))
    throw InputError("in discrete time the Hermitian part of E must be positive definite");
  climb(result, {ExactMatrix::identity(result.n), triple_});
  result.reason = "X and its loss in one step beyond the factor are definite, by exactly checked congruences";
}

bool LyapunovProver::prove_by_sparse_energy(LyapunovResult& result) {
  prover_.meter.begin("seeking the decay rate of the energy");
  return prove_best_energy_rate(result, triple_, evidence_.system, *structure_.evidence, options_.rate, prover_);
}

void LyapunovProver::prove_by_functional(LyapunovResult& result) {
  const Reduction part = reduce(triple_, structure_, prover_);
  evidence_.constraints = part.constraints;
  evidence_.structure = part.constraints ? structure_.evidence : nullptr;
  if (!part.constraints) evidence_.multiplier = structure_.evidence->multiplier;
  if (structure_.undamped_dimension > 0) {
    answer_undamped(result, triple_, *structure_.undamped_basis);
  } else if (part.basis.cols() == 0) {
    result.decay_rate = std::numeric_limits<double>::infinity();
    result.reason = "there is no dynamic part, so the only solution is 0";
  } else {
    climb(result, part);
  }
}

void LyapunovProver::climb(LyapunovResult& result, const Reduction& part) {
  constexpr int max_bits = 1 << 14;
  const Index n = part.basis.cols();
  const bool shifted = options_.method == LyapunovMethod::shifted;
  const bool discrete = options_.time == TimeDomain::discrete;
  require_dense_size(n);
  prover_.meter.begin("seeking a Lyapunov functional");
  for (int bits = double_bits; bits <= max_bits; bits = next_precision(bits)) {
    const double terms = shifted ? 1 : static_cast<double>(structure_.block_sizes.size());
    prover_.meter.check_forecast(forecast_seconds(200 * terms, n, bits), fmt::format("a search at {} bits", bits));
    prover_.meter.check_memory(static_cast<double>(n * n) * (20 + terms) * bits);
    const auto system = (shifted ? whiten_energy : whiten)(part.triple, bits);
    if (!system) continue;
    const auto search = shifted ? make_functional_search(*system, options_.time, bits) : nullptr;
    auto guesses = shifted ? guesses_of(*search, n)
                           : std::vector{guess_by_projections(*system, structure_.block_sizes, options_.epsilons, bits,
                                                              prover_.meter)};
    const Rational abscissa = shifted ? search->abscissa() : guesses[0].abscissa;
    (discrete ? result.spectral_radius : result.spectral_abscissa) = BigFloat(abscissa + (discrete ? 1 : 0), 53);
    // A higher precision may prove the best guess, so the others wait for it while that is cheap.
    if (guesses.size() > 1 && bits < 256 && forecast_seconds(400, n, next_precision(bits)) < sharpening_seconds)
      guesses.resize(1);
    if (prove_first(result, part, *system, guesses, bits)) {
      if (shifted && !discrete && options_.trade_offs) add_trade_offs(result, *search, *system, bits);
      return;
    }
    reject_unstable(abscissa, *system, bits);
  }
  throw Undecided("no precision shows the system stable");
}

bool LyapunovProver::prove_first(LyapunovResult& result, const Reduction& part, const Whitened& system,
                                 const std::vector<FunctionalGuess>& guesses, int bits) {
  const bool energy_serves =
      semi_dissipative_ && !part.constraints && (!options_.with_X || has_diagonal_inverse(triple_.E));
  for (const FunctionalGuess& guess : guesses) {
    if (guess.is_energy && energy_serves && prove_energy_rate(result, triple_, evidence_, guess.rate, prover_))
      return true;
    if (!guess.P || !prove_functional(result, evidence_, system, guess, bits)) continue;
    const ExactMatrix basis = part.basis * evidence_.T;
    result.X = basis * evidence_.P * basis.adjoint();
    result.evidence = std::make_shared<const LyapunovEvidence>(evidence_);
    result.reason = "X and its dissipation less twice the rate are definite, by exactly checked congruences";
    return true;
  }
  return false;
}

// A wanted rate is refused once two precisions agree that it is too high, or double says so of a large system.
std::vector<FunctionalGuess> LyapunovProver::guesses_of(FunctionalSearch& search, Index n) const {
  const Rational best = -search.abscissa();
  if (!options_.rate || best <= 0) return search.guesses(best * 994 / 1000);
  const Rational rate = with_margin(*options_.rate);
  if (rate < best) return search.guesses(rate);
  if (n > 100 || abs(best + last_abscissa_) < best / 10'000) reject_rate(*options_.rate, best);
  return {};
}

void LyapunovProver::add_trade_offs(LyapunovResult& result, FunctionalSearch& search, const Whitened& system,
                                    int bits) const try {
  if (options_.rate || forecast_seconds(400, system.T.cols(), bits) > sharpening_seconds) return;
  BigFloat least = *result.constant;
  for (const int share : {2, 10}) {
    if (least < 1.1) return;
    LyapunovResult other;
    LyapunovEvidence unused;
    const auto proves = [&](const FunctionalGuess& guess) {
      return prove_functional(other, unused, system, guess, bits);
    };
    if (std::ranges::none_of(search.guesses(-search.abscissa() / share), proves) || *other.constant > 0.95 * least)
      continue;
    least = result.trade_offs.emplace_back(DecayBound{*other.decay_rate, *other.constant}).constant;
  }
} catch (const Undecided&) {
  return;  // The answer stands without them.
}

// Without proved stability, it gives up on an abscissa that is the same at two precisions, or stays at rounding level.
void LyapunovProver::reject_unstable(const Rational& abscissa, const Whitened& system, int bits) {
  const bool discrete = options_.time == TimeDomain::discrete;
  const Rational norm = system.A().norm_above();
  const Rational before = std::exchange(last_abscissa_, abscissa);
  if (semi_dissipative_) return;
  const bool clear = abscissa > norm / 1000 && bits == double_bits && triple_.J.rows() > 100;
  if (clear || (abscissa > 0 && abs(abscissa - before) < abscissa / 1000)) {
    const std::string excess = BigFloat(abscissa, 53).to_string(3);
    if (discrete) throw InputError("the system is not stable: an eigenvalue has a size of about 1 + " + excess);
    const bool contracts = evidence_.system.A && norm < 0x1p100 &&
                           make_functional_search(system, TimeDomain::discrete, double_bits)->abscissa() < 0;
    throw InputError("the system is not stable: an eigenvalue has real part about " + excess +
                     (contracts ? "; in discrete time it looks stable, and --discrete asks for that" : ""));
  }
  if (bits >= 512 && abscissa > -times_power_of_two(norm, -bits / 2)) {
    throw Undecided(
        fmt::format("an eigenvalue lies on the {}, as far as 512 bits can tell; `kronecker --modes` decides that",
                    discrete ? "unit circle" : "imaginary axis"));
  }
}

}  // namespace hypocert::detail
