#include "proof/nearby/nearby_verdict.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "proof/exact/exact_verdict.hpp"
#include "proof/exact/structure.hpp"
#include "proof/nearby/nearby_evidence.hpp"
#include "proof/nearby/search.hpp"

namespace hypocert::detail {
namespace {

/// The search for fragility is dense, and must not outweigh a sparse exact proof by minutes.
constexpr Index max_fragility_size = 1000;
/// About the time allowed for a robust radius.
constexpr double radius_seconds = 20;

std::string structure_text(const Verdict& verdict) {
  constexpr std::size_t shown = 12;
  const std::string blocks = fmt::format("DAE blocks {}", fmt::join(*verdict.dae_blocks, ", "));
  if (!verdict.hc_index) return "a singular pencil (" + blocks + ")";
  const auto sizes = std::span(verdict.block_sizes).first(std::min(shown, verdict.block_sizes.size()));
  std::string text = fmt::format("HC-index {} (block sizes [{}{}]", verdict.hc_index->to_string(),
                                 fmt::join(sizes, ", "), sizes.size() < verdict.block_sizes.size() ? ", ..." : "");
  if (verdict.undamped_dimension > 0) text += fmt::format(", undamped dimension {}", *verdict.undamped_dimension);
  return text + (verdict.dae_index > 0 ? fmt::format(", DAE index {}, {})", *verdict.dae_index, blocks) : ")");
}

/// Whether some rank is lower than the proved one: of E, of an algebraic block, or of a Kalman matrix.
bool is_more_degenerate(const std::array<Index, 5>& blocks, const std::vector<Index>& sizes, const Verdict& exact) {
  const auto ranks = [](const std::array<Index, 5>& n) { return std::array{n[0] + n[1], n[2], n[0]}; };
  if (blocks != exact.dae_blocks) return ranks(blocks) < ranks(*exact.dae_blocks);
  Index rank = 0;
  for (std::size_t k = 0; k < exact.kalman_ranks.size(); ++k) {
    rank += k < sizes.size() ? sizes[k] : 0;
    if (rank < exact.kalman_ranks[k]) return true;
  }
  return false;
}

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

/// Without a tolerance from the user, units should not decide ranks, so the balanced answer comes first. With one,
/// the plain answer does, unless balancing rescues it from a singular pencil or an undamped mode.
std::optional<Verdict> search_with_balancing(const Given& given, const BigFloat& tolerance,
                                             const CertifyOptions& options, Prover& prover) {
  const bool badly_scaled = options.balancing != Balancing::never && !balancing_exponents(given.triple).empty();
  auto balanced = badly_scaled ? search_balanced(given, tolerance, prover) : std::nullopt;
  if (balanced && (options.balancing == Balancing::always || !options.tolerance)) return balanced;
  auto plain = search_system(given, tolerance, false, prover);
  if (!plain || !balanced) return plain ? plain : balanced;
  if (plain->dae_blocks == balanced->dae_blocks && plain->block_sizes == balanced->block_sizes) return plain;
  const bool rescue = (*balanced->regular && !*plain->regular) ||
                      (balanced->asymptotically_stable == true && plain->asymptotically_stable == false);
  Verdict& chosen = rescue ? *balanced : *plain;
  const Verdict& other = rescue ? *plain : *balanced;
  chosen.warnings.push_back(fmt::format("The data is badly scaled. {} balancing, a system within {} has {}.",
                                        rescue ? "Without" : "With", other.backward_error->to_string(3),
                                        structure_text(other)));
  return chosen;
}

/// The data itself, at distance 0.
Verdict data_as_nearby(const Given& given, const BigFloat& tolerance, Prover& prover) {
  Verdict verdict;
  try {
    prove_exact(verdict, {.E = given.triple.E, .J = given.triple.J, .R = given.triple.R}, false, prover);
  } catch (const StructureError&) {
    if (tolerance == 0) throw;
    throw Undecided(fmt::format("no semi-dissipative system was found within {}; a larger tolerance may find one",
                                tolerance.to_string(3)));
  }
  verdict.basis = Basis::nearby;
  verdict.backward_error = 0;
  NearbyEvidence tie{.system = given.system};
  tie.nonsingular = prove_rank(ExactMatrix::identity(given.size()), prover);
  verdict.evidence = tied(*verdict.evidence, std::move(tie));
  return verdict;
}

void add_radius(Verdict& verdict, NearbyEvidence& tie, const Given& given, Prover& prover) {
  try {
    prover.meter.begin("proving a robust radius");
    tie.radius =
        prove_radius(given, verdict.hc_index->value(), verdict.block_sizes.front(), radius_seconds, prover.meter);
  } catch (const Undecided&) {
    tie.radius.reset();  // The answer stands without it.
  }
  if (tie.radius) verdict.robust_radius = reported_bound(tie.radius->radius, Rounding::down);
  if (!verdict.robust_radius) {
    verdict.warnings.emplace_back("No robust radius was proved, so the data may not determine the index.");
  } else if (*verdict.robust_radius <= *verdict.backward_error) {
    verdict.warnings.emplace_back(
        "The data does not determine the index: the robust radius does not clear the backward error, so a system with "
        "a larger index may be as close.");
  }
}

}  // namespace

Verdict prove_nearby(const System& system, const BigFloat& tolerance, const CertifyOptions& options, Prover& prover) {
  const Given given(system);
  auto multiplier = prove_multiplier(system, prover);
  auto found = search_with_balancing(given, tolerance, options, prover);
  Verdict verdict = found ? std::move(*found) : data_as_nearby(given, tolerance, prover);
  NearbyEvidence tie = *verdict.evidence->nearby;
  tie.multiplier = std::move(multiplier);
  if (options.robust_radius && given.ode && given.size() > 0 && verdict.asymptotically_stable == true) {
    add_radius(verdict, tie, given, prover);
  }
  verdict.evidence = tied(*verdict.evidence, std::move(tie));
  return verdict;
}

void note_fragility(Verdict& exact, const System& system, Prover& prover) {
  if (exact.n > max_fragility_size) {
    exact.warnings.push_back(
        fmt::format("Above {} states there is no search for a more degenerate system nearby; a "
                    "tolerance asks for it.",
                    max_fragility_size));
    return;
  }
  const Given given(system);
  const auto wanted = [&](const ComputedStructure& guess) {
    return is_more_degenerate(guess.dae_blocks, guess.block_sizes, exact);
  };
  const auto settle = [&](const Candidate& candidate) {
    if (!wanted(candidate.structure)) return true;
    const auto found = prove_candidate(given, candidate, default_tolerance, prover);
    if (!found || !is_more_degenerate(*found->dae_blocks, found->block_sizes, exact)) return false;
    exact.fragile = std::make_shared<const Verdict>(*found);
    exact.warnings.push_back(fmt::format("The answer is fragile: a system within {} has {}.",
                                         found->backward_error->to_string(3), structure_text(*found)));
    return true;
  };
  try {
    prover.meter.begin("seeking a more degenerate system nearby");
    search_candidates([&](int bits) { return make_guesser(given, {.bits = bits, .wanted = wanted}); }, exact.n,
                      default_tolerance, prover.meter, settle);
    exact.fragility_search = FragilitySearch::done;
  } catch (const std::exception& stop) {
    exact.fragility_search = FragilitySearch::stopped;
    exact.warnings.push_back(fmt::format("The search for a more degenerate system nearby stopped: {}.", stop.what()));
  }
}

void prove_exact_or_nearby(Verdict& verdict, const System& system, const CertifyOptions& options, Prover& prover) {
  try {
    prove_exact(verdict, system, options.undamped_basis, prover);
  } catch (const StructureError& exact) {
    try {
      verdict.basis = Basis::nearby;
      verdict = prove_nearby(system, default_tolerance, options, prover);
    } catch (const StructureError& nearby) {
      throw StructureError(std::string(exact.what()) + "\nNor is it rounding: " + nearby.what(), exact.direction());
    }
  }
}

}  // namespace hypocert::detail
