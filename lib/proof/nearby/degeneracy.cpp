#include "proof/nearby/degeneracy.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace hypocert::detail {
namespace {

/// Units must not decide what the rounding of the data hides, so a badly scaled system is balanced for that. At the
/// default tolerance it is searched as it stands too, since a mass that small may itself be noise.
std::optional<Verdict> find_fragility(const Given& given, const Verdict& exact, Prover& prover) {
  const bool badly_scaled = !balancing_exponents(given.triple).empty();
  try {
    auto found = find_more_degenerate(given, exact, *exact.tolerance, badly_scaled, Effort::thorough, prover);
    if (found || !badly_scaled) return found;
  } catch (const StructureError&) {
    if (!badly_scaled) throw;
  }
  return find_more_degenerate(given, exact, default_tolerance, false, Effort::thorough, prover);
}

}  // namespace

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

std::string rounding_remark(const DataPrecision& precision) {
  return precision.is_coarse() ? " The data looks rounded (" + to_string(precision) + ")." : "";
}

bool is_more_degenerate(const std::array<Index, 5>& blocks, const std::vector<Index>& sizes, const Verdict& proved) {
  const auto ranks = [](const std::array<Index, 5>& n) { return std::array{n[0] + n[1], n[2], n[0]}; };
  if (blocks != proved.dae_blocks) return ranks(blocks) < ranks(*proved.dae_blocks);
  Index rank = 0;
  for (std::size_t k = 0; k < proved.kalman_ranks.size(); ++k) {
    rank += k < sizes.size() ? sizes[k] : 0;
    if (rank < proved.kalman_ranks[k]) return true;
  }
  return false;
}

std::optional<Verdict> find_more_degenerate(const Given& given, const Verdict& proved, const BigFloat& tolerance,
                                            bool balance, Effort effort, Prover& prover) {
  const auto wanted = [&](const ComputedStructure& guess) {
    return is_more_degenerate(guess.dae_blocks, guess.block_sizes, proved);
  };
  std::optional<Verdict> found;
  const auto settle = [&](const Candidate& candidate) {
    if (!wanted(candidate.structure)) return true;
    found = prove_candidate(given, candidate, tolerance, prover);
    if (found && !is_more_degenerate(*found->dae_blocks, found->block_sizes, proved)) found.reset();
    return found.has_value();
  };
  prover.meter.begin("seeking a more degenerate system nearby");
  const auto guesser = [&](int bits) {
    return make_guesser(given, {.bits = bits, .balance = balance, .wanted = wanted});
  };
  search_candidates(guesser, given.size(), tolerance, prover.meter, settle, effort);
  if (found) found->balanced = balance;
  return found;
}

void note_fragility(Verdict& exact, const System& system, Prover& prover) {
  if (exact.n > max_fragility_size) {
    exact.warnings.push_back(
        fmt::format("Above {} states there is no search for a more degenerate system nearby; a tolerance asks for it.",
                    max_fragility_size));
    return;
  }
  exact.tolerance = exact.precision.emplace(data_precision(system)).tolerance;
  try {
    const auto found = find_fragility(Given(system), exact, prover);
    exact.fragility_search = FragilitySearch::done;
    if (!found) return;
    exact.fragile = std::make_shared<const Verdict>(*found);
    exact.warnings.push_back(fmt::format("The answer is fragile: a system within {} has {}.{}",
                                         found->backward_error->to_string(3), structure_text(*found),
                                         rounding_remark(*exact.precision)));
  } catch (const std::exception& stop) {
    exact.fragility_search = FragilitySearch::stopped;
    exact.warnings.push_back(fmt::format("The search for a more degenerate system nearby stopped: {}.", stop.what()));
  }
}

}  // namespace hypocert::detail
