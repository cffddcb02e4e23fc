#include "hypocert/stability/decay.hpp"

#include <fmt/format.h>

#include "linalg/compiled.hpp"
#include "proof/exact/exact_verdict.hpp"
#include "proof/nearby/degeneracy.hpp"
#include "proof/nearby/nearby_evidence.hpp"
#include "proof/nearby/nearby_verdict.hpp"
#include "proof/nearby/search.hpp"
#include "proof/undecided.hpp"
#include "stability/trajectory.hpp"
#include "staircase/dispatch.hpp"

namespace hypocert {
namespace {

using detail::Propagator;
using detail::Reduction;

constexpr Index max_steps = 100'000;

/// Shortens the time until the propagator follows the law.
std::optional<DecaySample> cross_check_law(const Decay& law, const Triple& triple, const Rational& speed,
                                           const detail::Meter& meter) {
  for (long halvings = 10;; halvings *= 2) {
    const Rational time = times_power_of_two(1, -halvings - binary_exponent(speed));
    const auto bits = detail::bits_to_resolve(law, time, triple.E.rows(), 1);
    if (!bits) return std::nullopt;
    const Propagator propagator(triple, *bits, meter);
    const DecaySample sample = propagator.sample(time, propagator.at(time));
    const BigFloat expected = ldexp(law.constant->lower, static_cast<int>(*law.exponent * binary_exponent(time)));
    if (sample.deficit.lower > 0.99 * expected && sample.deficit.upper < 1.01 * expected) return sample;
  }
}

/// The matrices that the answer is about, with their exact structure.
struct Subject {
  Verdict structure;
  Triple triple;
  std::optional<detail::Ball> turn{};
};

/// The norm of the propagator is the same in every basis, so a nearby form serves. Only states need the way back.
Subject nearby_subject(const Verdict& nearby, bool with_states, detail::Prover& prover) {
  Subject subject{{}, to_triple(*nearby.evidence->system)};
  const auto& back = nearby.evidence->nearby->back;
  if (with_states && back && back->kind == detail::Transformation::Kind::congruence) {
    subject.triple = detail::congruent_triple(subject.triple, back->P);
  } else if (with_states && back) {
    // P = U S with |S - I| <= |P^H P - I|.
    const detail::Ball P = detail::Ball::around(back->P, nearby.evidence->nearby->closeness.bits);
    subject.turn = P.widened(P.gram().plus_identity(-1).norm_above());
  }
  prove_exact_with_kernels(subject.structure, {subject.triple.E, subject.triple.J, subject.triple.R}, false, prover);
  return subject;
}

Subject subject_of(Decay& result, const System& system, const DecayOptions& options, detail::Prover& prover) {
  const CertifyOptions search{.tolerance = options.tolerance, .robust_radius = false};
  Verdict verdict;
  try {
    if (!options.tolerance) prove_exact_with_kernels(verdict, system, false, prover);
  } catch (const StructureError& error) {
    if (options.exact) detail::reject_as_inexact(system, error);
    verdict = prove_as_rounded(system, error, search, prover);
  }
  if (options.tolerance) verdict = prove_nearby(system, *options.tolerance, search, prover);
  if (verdict.basis == Basis::exact && !options.exact) detail::note_fragility(verdict, system, prover);
  result.rounding = rounding_of(verdict);
  if (verdict.basis == Basis::nearby) return nearby_subject(verdict, options.initial.has_value(), prover);
  return {verdict, to_triple(system)};
}

void prove_decay(Decay& result, const System& system, const DecayOptions& options) {
  detail::Prover prover{detail::Meter(options.budget), {}};
  const auto [structure, triple, turn] = subject_of(result, system, options, prover);
  const Reduction part = reduce(triple, structure, prover);
  detail::require_dense_size(part.basis.cols());
  prover.meter.check_memory(2000.0 * static_cast<double>(part.basis.cols() * part.basis.cols()));
  result.hc_index = structure.hc_index;
  result.reason = part.basis.cols() == 0 ? "there is no dynamic part" : "the HC-index is infinite, so the norm stays 1";
  if (part.basis.cols() > 0 && structure.hc_index->is_finite()) {
    prover.meter.begin("enclosing the short-time constant");
    result.exponent = 2 * structure.hc_index->value() + 1;
    result.constant = short_time_constant(part.triple, structure.block_sizes, prover);
    result.cross_check = cross_check_law(
        result, part.triple, Propagator(part.triple, detail::double_bits, prover.meter).speed(), prover.meter);
    result.reason = "the exponent follows from the proved HC-index, and the constant is an enclosed eigenvalue";
  }
  prover.meter.begin("enclosing the propagator");
  if (options.steps > 0) follow_in_time(result, triple, part, turn, options, prover);
  result.status = Status::proved;
}

}  // namespace

Decay decay(const System& system, const DecayOptions& options) {
  if (options.steps < 0 || options.steps > max_steps)
    throw LimitError(fmt::format("the steps must be 0 to the limit of {}", max_steps));
  if (options.until && *options.until <= 0) throw InputError("the time grid must end after 0");
  if (options.initial && options.steps == 0) throw InputError("an initial value needs a time grid");
  if (options.exact && options.tolerance) throw InputError("an exact answer takes no tolerance");
  if (options.tolerance) detail::require_tolerance(*options.tolerance);
  Decay result;
  result.n = state_dimension(system);
  detail::or_undecided(result, [&] { prove_decay(result, system, options); });
  return result;
}

}  // namespace hypocert
