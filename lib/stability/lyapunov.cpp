#include "hypocert/stability/lyapunov.hpp"

#include <fmt/format.h>

#include "linalg/compiled.hpp"
#include "proof/exact/exact_verdict.hpp"
#include "proof/exact/structure.hpp"
#include "proof/nearby/nearby_verdict.hpp"
#include "proof/undecided.hpp"
#include "stability/energy.hpp"
#include "stability/functional_proof.hpp"
#include "staircase/dispatch.hpp"

namespace hypocert {
namespace {

void answer_undamped(LyapunovResult& result, const Triple& triple, const ExactMatrix& basis) {
  result.decay_rate = 0;
  result.constant = 1;
  result.undamped_basis = basis;
  result.reason = "the HC-index is infinite: the norm never grows, and it stays constant on the undamped subspace";
  const ExactMatrix adjoint = basis.adjoint();
  const ExactMatrix none(basis.cols(), basis.cols());
  const auto modes =
      detail::whiten({adjoint * triple.E * basis, adjoint * triple.J * basis, none}, detail::double_bits);
  if (!modes) return;
  using Z = std::complex<double>;
  const long exponent = modes->J.magnitude();
  const auto values =
      detail::spectrum(detail::times(Z(0, -1), modes->J.shifted(-exponent).approximate<Z>(detail::double_bits))).values;
  result.undamped_frequency = ldexp(BigFloat(values.back()), static_cast<int>(exponent));
}

class LyapunovProver {
 public:
  LyapunovProver(const System& system, const LyapunovOptions& options)
      : options_(options),
        prover_{detail::Meter(options.budget), {}},
        triple_(detail::triple_of(system)),
        evidence_{system} {}

  void prove(LyapunovResult& result) {
    if (options_.time == TimeDomain::discrete) return prove_contraction_factor(result);
    const bool exact = prove_structure();
    const bool energy = exact && options_.method == LyapunovMethod::shifted;
    // For J = 0 no functional has a better rate than the energy.
    const bool best = energy && triple_.J.is_zero() && (!options_.with_X || detail::has_diagonal_inverse(triple_.E));
    try {
      if (!best || !prove_by_energy(result)) prove_by_functional(result, exact);
    } catch (const detail::Undecided&) {
      if (best || !energy || !prove_by_energy(result)) throw;
    } catch (const LimitError&) {
      if (best || !energy || !prove_by_energy(result)) throw;
    }
    result.status = Status::proved;
  }

 private:
  void prove_contraction_factor(LyapunovResult& result) {
    if (!evidence_.system.A) throw InputError("in discrete time the system is given by A, and perhaps E");
    if (result.n == 0) throw InputError("there are no states");
    detail::require_dense_size(result.n);
    if (!detail::whiten(triple_, detail::double_bits) && !detail::whiten(triple_, 256))
      throw InputError("in discrete time the Hermitian part of E must be positive definite");
    climb(result, {ExactMatrix::identity(result.n), triple_});
    result.reason = "X and its loss in one step beyond the factor are definite, by exactly checked congruences";
    result.status = Status::proved;
  }

  /// The structure is needed for a singular E, and for the stairs of Algorithm 3. False if it does not hold exactly.
  bool prove_structure() {
    try {
      prove_exact_with_kernels(structure_, evidence_.system, true, prover_);
      return true;
    } catch (const StructureError& error) {
      if (!detail::whiten(triple_, detail::double_bits)) throw;
      if (options_.method == LyapunovMethod::projections) {
        structure_ = prove_nearby(evidence_.system, default_tolerance, {.robust_radius = false}, prover_);
        if (structure_.undamped_dimension != 0)
          throw detail::Undecided("the data is within rounding of an undamped mode");
      }
      evidence_.multiplier = prove_multiplier(evidence_.system, prover_);
      return false;
    }
  }

  bool prove_by_energy(LyapunovResult& result) {
    prover_.meter.begin("seeking the decay rate of the energy");
    return prove_energy_rate(result, triple_, {.system = evidence_.system, .structure = structure_.evidence}, prover_);
  }

  void prove_by_functional(LyapunovResult& result, bool exact) {
    const detail::Reduction part =
        exact ? dynamic_part() : detail::Reduction{ExactMatrix::identity(triple_.J.rows()), triple_};
    if (structure_.undamped_dimension > 0 && structure_.basis == Basis::exact) {
      answer_undamped(result, triple_, *structure_.undamped_basis);
    } else if (part.basis.cols() == 0) {
      result.decay_rate = std::numeric_limits<double>::infinity();
      result.reason = "there is no dynamic part, so the only solution is 0";
    } else {
      climb(result, part);
      result.reason = "X and its dissipation less twice the rate are definite, by exactly checked congruences";
    }
  }

  detail::Reduction dynamic_part() {
    detail::Reduction part = reduce(triple_, structure_, prover_);
    evidence_.constraints = part.constraints;
    evidence_.structure = part.constraints ? structure_.evidence : nullptr;
    if (!part.constraints) evidence_.multiplier = structure_.evidence->multiplier;
    return part;
  }

  void climb(LyapunovResult& result, const detail::Reduction& part) {
    constexpr int max_bits = 1 << 14;
    const Index n = part.basis.cols();
    const bool shifted = options_.method == LyapunovMethod::shifted;
    const bool discrete = options_.time == TimeDomain::discrete;
    detail::require_dense_size(n);
    prover_.meter.begin("seeking a Lyapunov functional");
    for (int bits = detail::double_bits; bits <= max_bits; bits = detail::next_precision(bits)) {
      const double terms = shifted ? 1 : static_cast<double>(structure_.block_sizes.size());
      prover_.meter.check_forecast(detail::forecast_seconds(200 * terms, n, bits),
                                   fmt::format("a search at {} bits", bits));
      prover_.meter.check_memory(static_cast<double>(n * n) * (20 + terms) * bits);
      const auto system = detail::whiten(part.triple, bits);
      if (!system) continue;
      const auto guess =
          discrete  ? guess_by_doubling(*system, bits)
          : shifted ? guess_by_shift(*system, bits)
                    : guess_by_projections(*system, structure_.block_sizes, options_.epsilons, bits, prover_.meter);
      (discrete ? result.spectral_radius : result.spectral_abscissa) =
          BigFloat(guess.abscissa + (discrete ? 1 : 0), 53);
      if (guess.P && prove_functional(result, evidence_, *system, guess, bits)) {
        const ExactMatrix basis = part.basis * evidence_.T;
        result.X = basis * evidence_.P * basis.adjoint();
        result.evidence = std::make_shared<const detail::LyapunovEvidence>(evidence_);
        return;
      }
      reject_unstable(guess.abscissa, *system, bits);
    }
    throw detail::Undecided("no precision shows the system stable");
  }

  /// Without proved stability, gives up on an abscissa that is the same at two precisions, or stays at rounding level.
  void reject_unstable(const Rational& abscissa, const detail::Whitened& system, int bits) {
    const bool discrete = options_.time == TimeDomain::discrete;
    const Rational norm = system.A().norm_above();
    const Rational before = std::exchange(last_abscissa_, abscissa);
    if (structure_.asymptotically_stable == true && structure_.basis == Basis::exact) return;
    const bool clear = abscissa > norm / 1000 && bits == detail::double_bits && triple_.J.rows() > 100;
    if (clear || (abscissa > 0 && abs(abscissa - before) < abscissa / 1000)) {
      const std::string excess = BigFloat(abscissa, 53).to_string(3);
      if (discrete) throw InputError("the system is not stable: an eigenvalue has a size of about 1 + " + excess);
      const bool contracts = evidence_.system.A && spectral_radius_of(system, detail::double_bits) < 1;
      throw InputError("the system is not stable: an eigenvalue has real part about " + excess +
                       (contracts ? "; in discrete time it looks stable, and --discrete asks for that" : ""));
    }
    if (bits >= 512 && abscissa > -times_power_of_two(norm, -bits / 2)) {
      throw detail::Undecided(
          fmt::format("an eigenvalue lies on the {}, as far as 512 bits can tell; `kronecker --modes` decides that",
                      discrete ? "unit circle" : "imaginary axis"));
    }
  }

  const LyapunovOptions& options_;
  detail::Prover prover_;
  Triple triple_;
  detail::LyapunovEvidence evidence_;
  Verdict structure_;
  Rational last_abscissa_ = 0;
};

}  // namespace

LyapunovResult lyapunov(const System& system, const LyapunovOptions& options) {
  if (!options.epsilons.empty() && options.method != LyapunovMethod::projections) {
    throw InputError("epsilons belong to the method of projections");
  }
  if (options.time == TimeDomain::discrete && options.method != LyapunovMethod::shifted) {
    throw InputError("the method of projections is for continuous time");
  }
  LyapunovResult result;
  result.n = state_dimension(system);
  detail::or_undecided(result, [&] { LyapunovProver(system, options).prove(result); });
  return result;
}

std::optional<System> LyapunovResult::dissipative_form() const {
  if (!evidence || evidence->constraints || evidence->factor) return std::nullopt;
  const Triple given = to_triple(evidence->system);
  if (evidence->slack) {
    if (evidence->structure->E->rank.rank() < n) return std::nullopt;
    return System{.E = given.E, .J = given.J, .R = given.R};
  }
  const ExactMatrix left = given.E.adjoint() * *X;
  const Triple form = to_triple({.E = left * given.E, .A = left * (given.J - given.R)});
  return System{.E = form.E, .J = form.J, .R = form.R};
}

}  // namespace hypocert
