#include "hypocert/proof/distance.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "linalg/compiled.hpp"
#include "proof/distance/attainer.hpp"
#include "proof/nearby/nearby_verdict.hpp"
#include "proof/nearby/radius.hpp"
#include "proof/undecided.hpp"

namespace hypocert {
namespace {

using detail::Findings;
using detail::UnitTriple;

constexpr std::array<std::string_view, 4> degeneracy_names{"undamped-mode", "larger-index", "singular-pencil",
                                                           "dae-index-2"};
/// The time that a rung above double, or one optional bound, may be expected to take.
constexpr double patience_seconds = 60;

class Bracketer {
 public:
  Bracketer(const System& system, const Verdict& reference, detail::Prover& prover)
      : given_(system), reference_(reference), prover_(prover) {}

  void fill(DistanceBracket& bracket) {
    prover_.meter.begin("bounding the distance to " + to_string(bracket.to));
    if (const char* why = impossible(bracket.to)) {
      bracket.lower = std::numeric_limits<double>::infinity();
      bracket.note = why;
    } else if (reference_.basis == Basis::exact && detail::has_degeneracy(reference_, bracket.to, reference_)) {
      bracket = {bracket.to, 0, 0, given_.system, "the data has it"};
    } else if (bracket.to == Degeneracy::undamped_mode) {
      bracket = undamped();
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

  /// Raises the precision until the bounds are within a factor 2, or rounding is not what keeps them apart.
  template <class Find>
  void climb(DistanceBracket& bracket, const Find& find) {
    constexpr int max_bits = 8192;
    for (int bits = detail::double_bits; bits <= max_bits; bits = detail::next_precision(bits)) {
      const double seconds = detail::forecast_seconds(400, given_.size(), bits);
      if (bits > detail::double_bits && seconds > patience_seconds) break;
      prover_.meter.check_forecast(seconds, fmt::format("a search at {} bits", bits));
      prover_.meter.check_memory(static_cast<double>(given_.size() * given_.size()) * 40 * bits);
      const UnitTriple unit(given_, bits);
      const Findings found = find(unit);
      bracket.lower = std::max(bracket.lower, detail::reported_bound(found.lower, Rounding::down));
      for (const detail::Attainer& attainer : found.attainers) {
        if (!bracket.upper || *bracket.upper > 2 * bracket.lower)
          try_attainer(bracket, attainer, unit, given_, reference_, prover_);
      }
      // A lower bound squares the distance, and the guess for its proof can lose as many digits again.
      const bool resolved = bracket.upper && *bracket.upper > ldexp(BigFloat(1), (24 - bits) / 4);
      if (!bracket.upper || *bracket.upper <= 2 * bracket.lower || resolved) break;
    }
  }

  const std::optional<detail::RadiusProof>& radius() {
    if (!std::exchange(radius_sought_, true) && reference_.asymptotically_stable == true && given_.ode) {
      radius_ = prove_radius(given_, reference_.hc_index->value(), reference_.block_sizes.front(), patience_seconds,
                             prover_.meter);
    }
    return radius_;
  }

  const DistanceBracket& undamped() {
    if (!undamped_) {
      DistanceBracket bracket{Degeneracy::undamped_mode};
      climb(bracket, [&](const UnitTriple& unit) { return find_undamped_mode(given_, unit); });
      // An undamped mode exceeds any finite index.
      if (bracket.lower == 0 && radius()) bracket.lower = detail::reported_bound(radius()->radius, Rounding::down);
      undamped_ = std::move(bracket);
    }
    return *undamped_;
  }

  /// An undamped mode is one way to a larger index, and with index n - 1 the only one.
  void larger_index(DistanceBracket& bracket) {
    const Index m = reference_.hc_index->value();
    const Index n = given_.size();
    bracket.upper = undamped().upper;
    bracket.system = undamped().system;
    if (m == n - 1) bracket.lower = undamped().lower;
    if (!given_.ode || m == n - 1) return;
    if (radius()) bracket.lower = detail::reported_bound(radius()->radius, Rounding::down);
    // The entries of the system grow with each of the m + 1 reflections.
    const double exact_seconds = 2e-6 * std::pow(static_cast<double>(n * (m + 1)), 2);
    if (exact_seconds > patience_seconds) return;
    const UnitTriple unit(given_, radius() ? radius()->bits : detail::double_bits);
    for (const auto& attainer : find_longer_chain(given_, unit, m).attainers)
      try_attainer(bracket, attainer, unit, given_, reference_, prover_);
  }

  detail::Given given_;
  const Verdict& reference_;
  detail::Prover& prover_;
  std::optional<DistanceBracket> undamped_;
  std::optional<detail::RadiusProof> radius_;
  bool radius_sought_ = false;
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

Distances distance(const System& system, const DistanceOptions& options) {
  Distances result;
  for (const Degeneracy to : options.to) result.brackets.push_back({to});
  detail::Prover prover{detail::Meter(options.budget), {}};
  Bracketer bracketer(system, result.reference, prover);
  detail::or_undecided(result, [&] {
    prove_exact_or_nearby(result.reference, system, {.robust_radius = false}, prover);
    for (DistanceBracket& bracket : result.brackets) bracketer.fill(bracket);
    result.status = Status::proved;
    result.reason = "each lower bound is an exactly checked inequality, and each upper bound an exact system";
  });
  return result;
}

}  // namespace hypocert
