// Which matrices a decay rate is proved for: those given, or a system near them.

#include "hypocert/stability/lyapunov.hpp"

#include "proof/nearby/degeneracy.hpp"
#include "proof/nearby/nearby_evidence.hpp"
#include "proof/nearby/nearby_verdict.hpp"
#include "proof/nearby/search.hpp"
#include "proof/undecided.hpp"
#include "stability/energy.hpp"
#include "stability/lyapunov_prover.hpp"
#include "system/diagonal.hpp"

namespace hypocert {
namespace {

using detail::LyapunovProver;
using detail::Prover;

/// P^-1 B for a nonsingular P, from the kernel of [P, -B]. Empty if that comes in another basis.
std::optional<ExactMatrix> left_quotient(const ExactMatrix& P, const ExactMatrix& B, const Prover& prover) {
  const ExactMatrix kernel = prove_rank(assemble({{P, -B}}), prover).kernel.vectors;
  const ExactMatrix I = ExactMatrix::identity(P.rows());
  const ExactMatrix O(P.rows(), B.cols());
  const ExactMatrix bottom = assemble({{O.transpose(), ExactMatrix::identity(B.cols())}}) * kernel;
  if (!bottom.is_diagonal()) return std::nullopt;
  return assemble({{I, O}}) * kernel * detail::diagonal_inverse(bottom);
}

/// Proves the rate of the form behind a nearby verdict. A congruence keeps the rate and the constant.
void prove_for_nearby(LyapunovResult& result, const Verdict& nearby, const LyapunovOptions& options, Prover& prover) {
  const detail::NearbyEvidence& tie = *nearby.evidence->nearby;
  result = {.n = result.n};
  LyapunovProver(*nearby.evidence->system, options, prover).prove_semi_dissipative(result);
  result.rounding = rounding_of(nearby);
  if (result.evidence) {
    auto evidence = std::make_shared<detail::LyapunovEvidence>(*result.evidence);
    evidence->nearby = nearby.evidence->nearby;
    result.evidence = std::move(evidence);
  }
  if (!tie.back) return;
  // These are in the coordinates of the form, and the unitary way back from there is not rational.
  result.undamped_basis.reset();
  const auto X = std::exchange(result.X, std::nullopt);
  if (!X || !options.with_X || tie.back->kind != detail::Transformation::Kind::congruence) return;
  if (const auto inverse = left_quotient(tie.back->P, ExactMatrix::identity(result.n), prover))
    result.X = *inverse * *X * inverse->adjoint();
}

/// A rate for the numbers as given says more than one for a system near them, unless it is an artefact of rounding.
void prove_rounded(LyapunovResult& result, LyapunovProver& as_given, const Verdict& nearby,
                   const LyapunovOptions& options, Prover& prover) {
  const bool same_kind = nearby.dae_index == 0 && nearby.asymptotically_stable == true;
  const bool typed = nearby.precision && nearby.precision->kind == DataPrecision::Kind::typed &&
                     options.method == LyapunovMethod::shifted;
  try {
    if ((same_kind || typed) && as_given.has_definite_E()) return as_given.prove_stable(result, nearby);
  } catch (const detail::RateError&) {
    throw;
  } catch (const InputError&) {
    prover.meter.check_time();  // Rounding has made it unstable, or only the nearby system is sparse enough.
  } catch (const Undecided&) {
    prover.meter.check_time();
  }
  prove_for_nearby(result, nearby, options, prover);
}

/// A rate says little if a system within rounding has none.
void warn_if_fragile(LyapunovResult& result, Verdict structure, const System& system, Prover& prover) {
  if (!result.evidence || result.evidence->slack) return;
  detail::note_fragility(structure, system, prover);
  if (structure.fragile && structure.fragile->asymptotically_stable != true)
    result.rounding.warnings = structure.warnings;
}

void prove_continuous(LyapunovResult& result, const System& system, const LyapunovOptions& options, Prover& prover) {
  const CertifyOptions search{.tolerance = options.tolerance, .robust_radius = false};
  LyapunovProver as_given(system, options, prover);
  if (options.tolerance)
    return prove_rounded(result, as_given, prove_nearby(system, *options.tolerance, search, prover), options, prover);
  std::optional<Verdict> nearby;
  try {
    as_given.prove_semi_dissipative(result);
    if (!options.exact) warn_if_fragile(result, as_given.structure(), system, prover);
    return;
  } catch (const StructureError& error) {
    const bool needs_structure = options.method == LyapunovMethod::projections || !as_given.has_definite_E();
    if (options.exact && needs_structure) throw;
    try {
      if (!options.exact) nearby = prove_as_rounded(system, error, search, prover);
    } catch (const StructureError&) {
      if (needs_structure) throw;
    } catch (const Undecided&) {
      if (needs_structure) throw;
    }
  }
  nearby ? prove_rounded(result, as_given, *nearby, options, prover) : as_given.prove_stable(result, {});
}

void require_fitting(const LyapunovOptions& options) {
  const bool discrete = options.time == TimeDomain::discrete;
  const bool shifted = options.method == LyapunovMethod::shifted;
  if (!options.epsilons.empty() && shifted) throw InputError("epsilons belong to the method of projections");
  if (discrete && !shifted) throw InputError("the method of projections is for continuous time");
  if (options.rate && (discrete || !shifted)) throw InputError("a rate is for the shifted method in continuous time");
  if (options.rate && !(*options.rate > 0 && isfinite(*options.rate))) throw InputError("the rate must be positive");
  if (options.tolerance && (options.exact || discrete))
    throw InputError("an exact answer, and one in discrete time, takes no tolerance");
  if (options.tolerance) detail::require_tolerance(*options.tolerance);
}

}  // namespace

LyapunovResult lyapunov(const System& system, const LyapunovOptions& options) {
  require_fitting(options);
  LyapunovResult result;
  result.n = state_dimension(system);
  Prover prover{detail::Meter(options.budget), {}};
  detail::or_undecided(result, [&] {
    if (options.time == TimeDomain::discrete) {
      LyapunovProver(system, options, prover).prove_contraction_factor(result);
    } else {
      prove_continuous(result, system, options, prover);
    }
    if (options.rate && result.evidence) result.decay_rate = options.rate;
    result.status = Status::proved;
  });
  return result;
}

std::optional<System> LyapunovResult::dissipative_form() const {
  if (!evidence || evidence->constraints || evidence->factor || evidence->nearby) return std::nullopt;
  const Triple given = to_triple(evidence->system);
  if (evidence->slack) {
    if (evidence->mass->rank() < n) return std::nullopt;
    return System{.E = given.E, .J = given.J, .R = given.R};
  }
  const ExactMatrix left = given.E.adjoint() * *X;
  const Triple form = to_triple({.E = left * given.E, .A = left * (given.J - given.R)});
  return System{.E = form.E, .J = form.J, .R = form.R};
}

}  // namespace hypocert
