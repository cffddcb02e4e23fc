#include "hypocert/proof/distance.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "linalg/compiled.hpp"
#include "proof/distance/distance_evidence.hpp"
#include "proof/distance/energy_basis.hpp"
#include "proof/nearby/nearby_evidence.hpp"
#include "proof/nearby/nearby_verdict.hpp"
#include "proof/undecided.hpp"
#include "staircase/dispatch.hpp"

namespace hypocert {
namespace {

using detail::Attainer;
using detail::BracketEvidence;
using detail::LowerBound;
using detail::UnitTriple;

constexpr std::array<std::string_view, 4> degeneracy_names{"undamped-mode", "larger-index", "singular-pencil",
                                                           "dae-index-2"};
/// The time that a rung above double, or one optional bound, may be expected to take.
constexpr double patience_seconds = 20;

/// Narrows brackets in place, so that each holds the best bounds so far if the budget runs out.
class Bracketer {
 public:
  Bracketer(const System& system, const Verdict& reference, const DistanceOptions& options, detail::Prover& prover)
      : data_(system),
        basis_(options.norm == DistanceNorm::energy && !data_.ode
                   ? std::optional(detail::EnergyBasis(data_, prover.meter))
                   : std::nullopt),
        given_(basis_ ? basis_->system() : system),
        reference_(reference),
        with_systems_(options.with_systems),
        prover_(prover) {}

  std::optional<ExactMatrix> whitening() const { return basis_ ? std::optional(basis_->T()) : std::nullopt; }

  void fill(DistanceBracket& bracket) {
    prover_.meter.begin("bounding the distance to " + to_string(bracket.to));
    if (const char* why = impossible(bracket.to)) {
      bracket.lower = std::numeric_limits<double>::infinity();
      bracket.note = why;
    } else if (reference_.basis == Basis::exact && settle_zero(bracket)) {
      return;
    } else if (bracket.to == Degeneracy::undamped_mode) {
      undamped(bracket);
    } else if (bracket.to == Degeneracy::larger_index) {
      larger_index(bracket);
    } else {
      climb(bracket, [&](const UnitTriple& unit) {
        return find_null_vector(given_, unit, bracket.to == Degeneracy::dae_index_two);
      });
    }
    if (bracket.lower == 0 && bracket.note.empty()) bracket.note = "no positive lower bound was proved";
  }

 private:
  const char* impossible(Degeneracy to) const {
    if (given_.size() < (to == Degeneracy::dae_index_two ? 2 : 1)) return "there are too few states";
    if (to == Degeneracy::larger_index && !reference_.hc_index) return "a singular pencil has no index to exceed";
    if (to == Degeneracy::larger_index && !reference_.hc_index->is_finite()) return "the index is infinite already";
    const bool needs_E = to == Degeneracy::singular_pencil || to == Degeneracy::dae_index_two;
    return needs_E && !given_.has_E ? "the data has no E to perturb" : nullptr;
  }

  /// True if the exact structure of the data shows the distance to be 0.
  bool settle_zero(DistanceBracket& bracket) {
    BracketEvidence evidence{.upper = reference_.evidence};
    if (detail::has_degeneracy(reference_, bracket.to, reference_)) {
      std::tie(bracket.system, bracket.note) = std::pair(data_.system, "the data has it");
    } else {
      evidence.massless = massless_state(data_, reference_, bracket.to, prover_);
      if (!evidence.massless) return false;
      bracket.note = "a state has neither mass nor damping, so such systems come arbitrarily close";
      if (with_systems_) add_example(bracket);
    }
    bracket.upper = 0;
    bracket.evidence = std::make_shared<const BracketEvidence>(std::move(evidence));
    return true;
  }

  /// No system attains such a zero, but one in double comes near.
  void add_example(DistanceBracket& bracket) {
    detail::require_dense_size(given_.size());
    const UnitTriple unit(given_, detail::double_bits);
    const bool of_index_two = bracket.to == Degeneracy::dae_index_two;
    offer(bracket, of_index_two ? find_null_vector(given_, unit, true).attainers[0] : find_fast_mode(given_, unit),
          unit);
    if (bracket.system) bracket.note += "; the one given is within " + bracket.upper->to_string(3);
  }

  Rational stretch() const { return basis_ ? basis_->stretch() : Rational(1); }

  static BracketEvidence& amended(DistanceBracket& bracket) {
    auto copy = std::make_shared<BracketEvidence>(bracket.evidence ? *bracket.evidence : BracketEvidence());
    bracket.evidence = copy;
    return *copy;
  }

  void offer(DistanceBracket& bracket, LowerBound bound) const {
    const BigFloat lower = detail::reported_bound(bound.value / stretch(), Rounding::down);
    if (lower <= bracket.lower) return;
    amended(bracket).lower = std::move(bound);
    bracket.lower = lower;
  }

  void offer(DistanceBracket& bracket, const Attainer& attainer, const UnitTriple& unit) {
    const BigFloat limit = bracket.upper ? 0.98 * *bracket.upper : BigFloat(16);
    const auto verdict = prove_attainer(attainer, unit, given_, bracket.to, reference_, limit, prover_);
    if (!verdict) return;
    Rational distance = verdict->evidence->nearby->closeness.distance;
    std::optional<detail::Attained> attained;
    if (with_systems_) {
      attained = attained_system(*verdict, attainer.reflections, given_, prover_.meter);
      if (attained && basis_) attained = basis_->led_back(*attained);
      if (!attained) return;
      distance = std::max(distance, attained->distance);
    }
    const BigFloat upper = detail::reported_bound(distance * stretch(), Rounding::up);
    if (bracket.upper && *bracket.upper <= upper) return;
    if (attained) bracket.system = given_.like_input(attained->triple);
    amended(bracket).upper = verdict->evidence;
    bracket.upper = upper;
  }

  static bool is_within(const DistanceBracket& bracket, int factor) {
    return bracket.upper && *bracket.upper <= factor * bracket.lower;
  }

  /// Raises the precision until the bounds are within a factor 2, or rounding is not what keeps them apart.
  template <class Find>
  void climb(DistanceBracket& bracket, const Find& find) {
    // Rounded data says nothing far below its backward error.
    const int max_bits = reference_.basis == Basis::exact ? 8192 : 128;
    detail::require_dense_size(given_.size());
    for (int bits = detail::double_bits; bits <= max_bits; bits = detail::next_precision(bits)) {
      const double seconds = detail::forecast_seconds(400, given_.size(), bits);
      if (bits > detail::double_bits && seconds > patience_seconds / (is_within(bracket, 8) ? 40 : 4)) break;
      prover_.meter.check_forecast(seconds, fmt::format("a search at {} bits", bits));
      prover_.meter.check_memory(static_cast<double>(given_.size() * given_.size()) * 40 * bits);
      const UnitTriple unit(given_, bits);
      const detail::Findings found = find(unit);
      offer(bracket, found.attainers.front(), unit);
      prover_.meter.check_time();
      offer(bracket, found.prove_lower());
      for (std::size_t k = 1; k < found.attainers.size() && !is_within(bracket, 2); ++k)
        offer(bracket, found.attainers[k], unit);
      // A lower bound squares the distance, and the guess for its proof can lose as many digits again.
      if (!bracket.upper || is_within(bracket, 2) || *bracket.upper > ldexp(BigFloat(1), (24 - bits) / 4)) break;
    }
  }

  /// The radius of a DAE holds only for the systems with its blocks, so it bounds no distance.
  const LowerBound& radius() {
    if (radius_) return *radius_;
    auto proof = reference_.dae_index == 0
                     ? prove_radius_by_resolvents(given_, reference_, patience_seconds, prover_.meter)
                     : std::nullopt;
    return radius_.emplace(LowerBound{.value = proof ? proof->radius : 0, .resolvents = std::move(proof)});
  }

  /// An undamped mode also exceeds any finite index. Its lower bound is then one for the index n - 1 alone.
  void undamped(DistanceBracket& bracket) {
    const bool same = bracket.to == Degeneracy::undamped_mode || reference_.hc_index == given_.size() - 1;
    DistanceBracket mode = undamped_.value_or(DistanceBracket{Degeneracy::undamped_mode});
    const auto take = [&] {
      std::tie(bracket.upper, bracket.system) = std::pair(mode.upper, mode.system);
      if (mode.evidence) amended(bracket).upper = mode.evidence->upper;
      if (mode.evidence && same) offer(bracket, mode.evidence->lower);
    };
    try {
      if (!undamped_) climb(mode, [&](const UnitTriple& unit) { return find_undamped_mode(given_, unit); });
    } catch (...) {
      take();
      throw;
    }
    take();
    undamped_ = mode;
    if (same && bracket.lower == 0) offer(bracket, radius());
  }

  void larger_index(DistanceBracket& bracket) {
    undamped(bracket);
    const Index m = reference_.hc_index->value();
    const Index n = given_.size();
    if (reference_.dae_index > 0 || m == n - 1) return;
    offer(bracket, radius());
    // The entries of an exactly unitary way back grow with each of its m + 1 reflections.
    if (with_systems_ && !given_.has_E && 1e-5 * std::pow(static_cast<double>(n * (m + 1)), 2) > patience_seconds)
      return;
    const int bits =
        radius().resolvents ? std::max(radius().resolvents->bits, detail::double_bits) : detail::double_bits;
    const UnitTriple unit(given_, bits);
    for (const Attainer& attainer : find_longer_chains(given_, unit, reference_.block_sizes))
      offer(bracket, attainer, unit);
  }

  detail::Given data_;
  std::optional<detail::EnergyBasis> basis_;
  /// The data, in that basis if there is one.
  detail::Given given_;
  const Verdict& reference_;
  bool with_systems_;
  detail::Prover& prover_;
  std::optional<DistanceBracket> undamped_;
  std::optional<LowerBound> radius_;
};

}  // namespace

std::string to_string(Degeneracy degeneracy) {
  return std::string(degeneracy_names[static_cast<std::size_t>(degeneracy)]);
}

Degeneracy parse_degeneracy(std::string_view text) {
  const auto* found = std::ranges::find(degeneracy_names, text);
  if (found == degeneracy_names.end())
    throw InputError(fmt::format("expected one of {}", fmt::join(degeneracy_names, ", ")));
  return static_cast<Degeneracy>(found - degeneracy_names.begin());
}

std::string to_string(DistanceNorm norm) { return norm == DistanceNorm::energy ? "energy" : "spectral"; }

DistanceNorm parse_distance_norm(std::string_view text) {
  if (text != "energy" && text != "spectral") throw InputError("expected spectral or energy");
  return text == "energy" ? DistanceNorm::energy : DistanceNorm::spectral;
}

Distances distance(const System& system, const DistanceOptions& options) {
  Distances result;
  result.norm = options.norm;
  for (const Degeneracy to : options.to) result.brackets.push_back({to});
  detail::Prover prover{detail::Meter(options.budget), {}};
  detail::or_undecided(result, [&] {
    prove_exact_or_nearby(result.reference, system, {.robust_radius = false}, prover);
    const detail::Evidence& proof = *result.reference.evidence;
    Bracketer bracketer(system, result.reference, options, prover);
    result.evidence = std::make_shared<const detail::DistanceEvidence>(detail::DistanceEvidence{
        system, proof.nearby ? proof.nearby->multiplier : proof.multiplier, bracketer.whitening()});
    result.units_matter = options.norm == DistanceNorm::spectral && result.reference.dae_index == 0 &&
                          !detail::balancing_exponents(to_triple(system)).empty();
    for (DistanceBracket& bracket : result.brackets) bracketer.fill(bracket);
    result.status = Status::proved;
    result.reason = "each lower bound is an exactly checked inequality, and each upper bound an exact system";
  });
  return result;
}

}  // namespace hypocert
