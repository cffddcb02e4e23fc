#include "proof/nearby/nearby_verdict.hpp"

#include <fmt/format.h>

#include "proof/exact/exact_verdict.hpp"
#include "proof/exact/structure.hpp"
#include "proof/nearby/degeneracy.hpp"
#include "proof/nearby/nearby_evidence.hpp"
#include "proof/nearby/repair.hpp"
#include "proof/nearby/search.hpp"

namespace hypocert::detail {
namespace {

/// About the time allowed for a robust radius, and after the cheap proof of a repaired sparse system.
constexpr double radius_seconds = 20;
constexpr double sparse_radius_seconds = 1;

std::optional<Verdict> search_system(const Given& given, const BigFloat& tolerance, bool balance, Prover& prover) {
  std::optional<Verdict> found;
  prover.meter.begin("seeking a nearby system");
  search_candidates([&](int bits) { return make_guesser(given, {.bits = bits, .balance = balance}); }, given.size(),
                    tolerance, prover.meter,
                    [&](const Candidate& candidate) {
                      found = prove_candidate(given, candidate, tolerance, prover);
                      return found.has_value();
                    });
  if (found) found->balanced = balance;
  return found;
}

/// Balancing can turn noise into entries of full size, so its failure says nothing about the data.
std::optional<Verdict> search_balanced(const Given& given, const BigFloat& tolerance, Prover& prover) {
  try {
    return search_system(given, tolerance, true, prover);
  } catch (const StructureError&) {
    return std::nullopt;
  }
}

/// Whether the plain answer owes more to units than the balanced one: it alone is singular or undamped, or it has
/// dropped light states and with them a part of the index.
bool is_lost_to_units(const Verdict& plain, const Verdict& balanced) {
  if (!*balanced.regular || !*plain.regular) return *balanced.regular;
  return (*balanced.asymptotically_stable && !*plain.asymptotically_stable) || balanced.hc_index > plain.hc_index;
}

/// Without a tolerance from the user, units should not decide ranks, so the balanced answer comes first. With one,
/// the plain answer does, unless it is lost to units.
std::optional<Verdict> search_with_balancing(const Given& given, const BigFloat& tolerance,
                                             const CertifyOptions& options, Prover& prover) {
  const bool badly_scaled = options.balancing != Balancing::never && !balancing_exponents(given.triple).empty();
  auto balanced = badly_scaled ? search_balanced(given, tolerance, prover) : std::nullopt;
  if (balanced && (options.balancing == Balancing::always || !options.tolerance)) return balanced;
  auto plain = search_system(given, tolerance, false, prover);
  if (!plain || !balanced) return plain ? plain : balanced;
  if (plain->dae_blocks == balanced->dae_blocks && plain->block_sizes == balanced->block_sizes) return plain;
  const bool rescue = is_lost_to_units(*plain, *balanced);
  Verdict& chosen = rescue ? *balanced : *plain;
  const Verdict& other = rescue ? *plain : *balanced;
  chosen.warnings.push_back(fmt::format("The data is badly scaled. {} balancing, a system within {} has {}.",
                                        rescue ? "Without" : "With", other.backward_error->to_string(3),
                                        structure_text(other)));
  return chosen;
}

/// The verdict for a triple in the coordinates of the data. Throws StructureError unless that is semi-dissipative.
Verdict prove_in_place(const Given& given, const Triple& triple, const Closeness& closeness, Prover& prover) {
  Verdict verdict;
  prove_exact(verdict, {.E = triple.E, .J = triple.J, .R = triple.R}, false, prover);
  verdict.basis = Basis::nearby;
  verdict.backward_error = reported_bound(closeness.distance, Rounding::up);
  NearbyEvidence tie{.system = given.system, .closeness = closeness};
  tie.nonsingular = prove_rank(ExactMatrix::identity(given.size()), prover);
  verdict.evidence = tied(*verdict.evidence, std::move(tie));
  return verdict;
}

/// The data itself, at distance 0.
Verdict data_as_nearby(const Given& given, const BigFloat& tolerance, Prover& prover) try {
  return prove_in_place(given, given.triple, {}, prover);
} catch (const StructureError&) {
  if (tolerance == 0) throw;
  throw Undecided(fmt::format("no semi-dissipative system was found within {}; a larger tolerance may find one",
                              tolerance.to_string(3)));
}

/// The verdict for the repaired data, at the boldest threshold that stays within the tolerance.
std::optional<Verdict> prove_repaired(const Given& given, const BigFloat& tolerance, Prover& prover) {
  constexpr double rounding = 1e-13;
  std::optional<Closeness> closeness;
  for (double threshold = static_cast<double>(tolerance) / 2;; threshold /= 100) {
    prover.meter.begin("repairing the sparse system");
    try {
      const Triple triple = repaired_triple(given, std::max(threshold, rounding), prover.meter);
      closeness = bound_sparse_distance(given.measured(given.triple, given.has_E), given.measured(triple, given.has_E));
      if (backward_error_within(closeness, tolerance)) {
        Verdict verdict = prove_in_place(given, triple, *closeness, prover);
        verdict.reason = "with its symmetries and singular blocks made exact, the sparse system has this structure";
        return verdict;
      }
    } catch (const LimitError&) {
      throw;
    } catch (const InputError&) {
      closeness.reset();  // Rounding left a kept block singular or indefinite.
    }
    if (threshold <= rounding) break;
  }
  // Only a dense search could tell more, and a miss this large it would not mend.
  if (given.size() > max_fragility_size && closeness && closeness->distance > 100 * tolerance.to_rational())
    reject_miss(BigFloat(closeness->distance, 53), tolerance);
  return std::nullopt;
}

/// Rounding also breaks symmetries between blocks, which a repair does not see, so a brief dense search follows.
Verdict most_degenerate_near(Verdict repaired, const Given& given, const BigFloat& tolerance,
                             const CertifyOptions& options, Prover& prover) {
  if (given.size() > max_fragility_size) {
    repaired.warnings.push_back(
        fmt::format("Above {} states a sparse system is only repaired; a more degenerate one may be as close.",
                    max_fragility_size));
    return repaired;
  }
  const bool balance = options.balancing != Balancing::never && !balancing_exponents(given.triple).empty();
  try {
    return find_more_degenerate(given, repaired, tolerance, balance, Effort::brief, prover).value_or(repaired);
  } catch (const std::exception& stop) {
    repaired.warnings.push_back(
        fmt::format("The search for a more degenerate system nearby stopped: {}.", stop.what()));
    return repaired;
  }
}

void add_radius(Verdict& verdict, NearbyEvidence& tie, const Given& given, double seconds, Prover& prover) {
  try {
    prover.meter.begin("proving a robust radius");
    tie.radius = prove_radius(given, verdict, seconds, prover.meter);
  } catch (const Undecided&) {
    tie.radius.reset();  // The answer stands without it.
  }
  if (tie.radius) verdict.robust_radius = reported_bound(tie.radius->value, Rounding::down);
  if (!verdict.robust_radius) {
    verdict.warnings.emplace_back("No robust radius was proved, so the data may not determine the index.");
  } else if (*verdict.robust_radius <= *verdict.backward_error) {
    verdict.warnings.emplace_back(
        "The data does not determine the index: the robust radius does not clear the backward error, so a system with "
        "a larger index may be as close." +
        std::string(verdict.balanced && verdict.dae_index == 0
                        ? " That depends on the units; `distance --norm energy` does not."
                        : ""));
  }
}

}  // namespace

Verdict prove_nearby(const System& system, const BigFloat& tolerance, const CertifyOptions& options, Prover& prover) {
  const Given given(system);
  auto multiplier = prove_multiplier(system, prover);
  auto found = suits_repair(given) && tolerance > 0 ? prove_repaired(given, tolerance, prover) : std::nullopt;
  const bool sparse = found.has_value();
  found = sparse ? most_degenerate_near(std::move(*found), given, tolerance, options, prover)
                 : search_with_balancing(given, tolerance, options, prover);
  Verdict verdict = found ? std::move(*found) : data_as_nearby(given, tolerance, prover);
  verdict.tolerance = tolerance;
  NearbyEvidence tie = *verdict.evidence->nearby;
  tie.multiplier = std::move(multiplier);
  if (options.robust_radius && verdict.asymptotically_stable == true && (*verdict.dae_blocks)[1] > 0)
    add_radius(verdict, tie, given, sparse && !options.tolerance ? sparse_radius_seconds : radius_seconds, prover);
  verdict.evidence = tied(*verdict.evidence, std::move(tie));
  return verdict;
}

Verdict prove_as_rounded(const System& system, const StructureError& exact, const CertifyOptions& options,
                         Prover& prover) try {
  const DataPrecision precision = data_precision(system);
  Verdict verdict = prove_nearby(system, precision.tolerance, options, prover);
  verdict.precision = precision;
  return verdict;
} catch (const StructureError& nearby) {
  throw StructureError(std::string(exact.what()) + "\nNor is it rounding: " + nearby.what(), exact.direction());
}

void prove_exact_or_nearby(Verdict& verdict, const System& system, const CertifyOptions& options, Prover& prover) {
  try {
    prove_exact(verdict, system, options.undamped_basis, prover);
  } catch (const StructureError& exact) {
    verdict.basis = Basis::nearby;
    verdict = prove_as_rounded(system, exact, options, prover);
  }
}

void reject_as_inexact(const System& system, const StructureError& exact) {
  constexpr Index max_quick_size = 500;
  if (state_dimension(system) > max_quick_size) throw exact;
  const BigFloat miss = make_guesser(Given(system), {})->defect();
  throw StructureError(fmt::format("{}\nWithout --exact it can be taken as rounded: {}", exact.what(), miss_text(miss)),
                       exact.direction());
}

}  // namespace hypocert::detail
