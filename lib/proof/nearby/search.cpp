#include "proof/nearby/search.hpp"

#include <fmt/format.h>

#include "linalg/compiled.hpp"
#include "proof/exact/exact_verdict.hpp"
#include "proof/nearby/nearby_evidence.hpp"
#include "staircase/dispatch.hpp"

namespace hypocert::detail {
namespace {

/// The tries at one precision. The last keeps all that is above the level of rounding.
std::vector<Aim> aims_for(const BigFloat& tolerance, const BigFloat& noise, Effort effort) {
  if (effort == Effort::brief) return {{.threshold = tolerance / 4, .limit = tolerance}};
  std::vector<Aim> aims;
  for (const double share : {0.97, 0.6, 0.25, 0.03, 1e-3, 1e-5, 1e-8}) {
    if (tolerance * share > noise) aims.push_back({.threshold = tolerance * share, .limit = tolerance});
  }
  aims.push_back({.threshold = noise, .split_modes = false, .limit = tolerance});
  return aims;
}

bool same_structure(const ComputedStructure& a, const ComputedStructure& b) {
  return a.dae_blocks == b.dae_blocks && a.block_sizes == b.block_sizes;
}

}  // namespace

void require_tolerance(const BigFloat& tolerance) {
  if (!(tolerance >= 0 && tolerance < 1)) throw InputError("the tolerance must be at least 0 and below 1");
}

std::string miss_text(const BigFloat& miss) {
  constexpr double rounding = 1e-15;
  const BigFloat cover = reported_bound((3 * std::max(miss, BigFloat(rounding))).to_rational(), Rounding::up, 1);
  const std::string size = miss < rounding ? "less than 1e-15" : "about " + miss.to_string(2);
  return fmt::format("it misses the symmetry or the semi-definiteness of a matrix by {} of its norm{}", size,
                     cover < 1 ? ", which --tol " + cover.to_string(1) + " would cover" : "");
}

void reject_miss(const BigFloat& miss, const BigFloat& tolerance) {
  throw StructureError(
      fmt::format("the system is not semi-dissipative within {}: {}", tolerance.to_string(3), miss_text(miss)));
}

std::optional<BigFloat> backward_error_within(const std::optional<Closeness>& closeness, const BigFloat& tolerance) {
  if (!closeness) return std::nullopt;
  const BigFloat error = reported_bound(closeness->distance, Rounding::up);
  return error <= tolerance ? std::optional(error) : std::nullopt;
}

std::optional<Verdict> prove_candidate(const Given& given, const Candidate& candidate, const BigFloat& tolerance,
                                       Prover& prover, bool tight) {
  const Triple& form = candidate.form;
  const bool congruence = candidate.back.kind == Transformation::Kind::congruence;
  // A unitary congruence keeps E = I; any other changes E, which must then be data.
  if (congruence ? !given.has_E : !given.ode || !form.E.is_identity()) return std::nullopt;
  prover.meter.begin("bounding the backward error");
  const auto closeness =
      bound_distance(given.measured(given.triple, congruence), given.measured(form, congruence), candidate.back,
                     candidate.bits, tight ? Rational(0) : (tolerance * 0.98).to_rational());
  const auto error = backward_error_within(closeness, tolerance);
  if (!error) return std::nullopt;
  NearbyEvidence tie{.system = given.system, .back = candidate.back, .closeness = *closeness};
  if (congruence && tie.nonsingular.emplace(prove_rank(candidate.back.P, prover)).rank() < given.size())
    return std::nullopt;
  Verdict verdict;
  try {
    prove_exact(verdict, {.E = form.E, .J = form.J, .R = form.R}, false, prover);
  } catch (const StructureError&) {
    return std::nullopt;  // Rounding left a kept block indefinite.
  }
  verdict.basis = Basis::nearby;
  verdict.backward_error = error;
  verdict.common_null_vector.reset();
  verdict.reason = "a staircase form with exact zeros has this structure, and exact residuals bound its distance";
  verdict.evidence = tied(*verdict.evidence, std::move(tie));
  return verdict;
}

bool search_candidates(const std::function<std::unique_ptr<Guesser>(int bits)>& make_guesser, Index n,
                       const BigFloat& tolerance, const Meter& meter,
                       const std::function<bool(const Candidate&)>& accept, Effort effort) {
  require_dense_size(n);
  // Past 100 bits below the tolerance, rounding is not what stands in the way.
  for (int bits = double_bits; tolerance > 0 && (effort == Effort::thorough || bits == double_bits);
       bits = next_precision(bits)) {
    const BigFloat noise = ldexp(BigFloat(16 + n), -bits);
    if (tolerance < 4 * noise) continue;
    meter.check_forecast(forecast_seconds(100, n, bits), fmt::format("a search at {} bits", bits));
    meter.check_memory(static_cast<double>(n * n) * (bits == double_bits ? 500 : 3000 + 4.0 * bits));
    const auto guesser = make_guesser(bits);
    if (guesser->defect() > tolerance + noise) reject_miss(guesser->defect(), tolerance);
    std::optional<ComputedStructure> last;
    for (const Aim& aim : aims_for(tolerance, noise, effort)) {
      meter.check_time();
      const auto candidate = guesser->guess(aim);
      if (!candidate || (last && aim.split_modes && same_structure(*last, candidate->structure))) continue;
      if (accept(*candidate)) return true;
      last = candidate->structure;
    }
    if (ldexp(noise, 100) < tolerance) break;
  }
  return false;
}

std::unique_ptr<Guesser> make_guesser(const Given& given, const GuessSettings& settings) {
  return given.ode ? make_ode_guesser(given, settings) : make_dae_guesser(given, settings);
}

}  // namespace hypocert::detail
