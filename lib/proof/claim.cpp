#include "hypocert/proof/claim.hpp"

#include <numeric>

#include "linalg/compiled.hpp"
#include "proof/nearby/search.hpp"
#include "staircase/dispatch.hpp"

namespace hypocert {
namespace {

using Sizes = std::vector<Index>;

Index total(const Sizes& sizes) { return std::accumulate(sizes.begin(), sizes.end(), Index{0}); }

bool are_stairs(const Sizes& sizes, Index n) {
  const auto fits = [n](Index size) { return size > 0 && size <= n; };
  return std::ranges::all_of(sizes, fits) && std::ranges::is_sorted(sizes, std::greater<>()) && total(sizes) <= n;
}

bool has_claimed_structure(const Claim& claim, const ComputedStructure& run) {
  if (claim.dae_blocks && claim.dae_blocks != run.dae_blocks) return false;
  if (!run.regular()) return !claim.hc_index && !claim.block_sizes && !claim.undamped_dimension;
  return (!claim.hc_index || claim.hc_index == run.hc_index) &&
         (!claim.block_sizes || claim.block_sizes == run.block_sizes) &&
         (!claim.undamped_dimension || claim.undamped_dimension == run.undamped_dimension);
}

/// The claimed stairs, or those of a run refilled to the claimed index. Raising ranks costs next to no distance.
std::optional<Sizes> stairs_to_impose(const Claim& claim, const ComputedStructure& run) {
  if (claim.block_sizes) return claim.block_sizes;
  const Index damped = run.dae_blocks[1] - claim.undamped_dimension.value_or(0);
  Index count = std::ssize(run.block_sizes) + std::max<Index>(damped - total(run.block_sizes), 0);
  if (claim.hc_index && claim.hc_index->is_finite()) count = claim.hc_index->value() + 1;
  if (count < 1 || count > damped) return std::nullopt;
  Sizes sizes = run.block_sizes;
  sizes.resize(count, 1);
  while (total(sizes) < damped) {
    Index k = count - 1;
    while (k > 0 && sizes[k] == sizes[k - 1]) --k;
    ++sizes[k];
  }
  return total(sizes) == damped ? std::optional(sizes) : std::nullopt;
}

/// Keeps the closest proved system for which a claim holds.
class Closest {
 public:
  Closest(const System& system, const Claim& claim, BigFloat limit, const Budget& budget)
      : given(system), claim_(claim), limit_(std::move(limit)), prover_{detail::Meter(budget), {}} {
    detail::require_dense_size(given.size());
  }

  void offer(const std::optional<detail::Candidate>& candidate) {
    prover_.meter.check_time();
    if (!candidate || !has_claimed_structure(claim_, candidate->structure)) return;
    const auto verdict = prove_candidate(given, *candidate, best ? *best->backward_error : limit_, prover_);
    if (verdict && holds(claim_, *verdict)) best = verdict;
  }

  void offer_own_transformation() {
    if (!given.ode || !claim_.P || !claim_.block_sizes || claim_.P->rows() != given.size() ||
        claim_.P->cols() != given.size()) {
      throw InputError("a claim's P needs an ODE, block sizes, and the size of the system");
    }
    if (!are_stairs(*claim_.block_sizes, given.size())) return;
    begin_dense_work();
    for (const ExactMatrix& P : {*claim_.P, claim_.P->adjoint()}) {
      const Matrix<std::complex<double>> rounded = P.to_dense<std::complex<double>>();
      if (detail::largest_entry(rounded) < 2) offer(candidate_from(given, P, *claim_.block_sizes));
    }
  }

  /// Rising thresholds, each with the stairs it finds and with the claimed ones imposed.
  void search() {
    begin_dense_work();
    const auto guesser = make_guesser(given, {.jitter = true});
    for (BigFloat threshold = 0x1p-56; !best && threshold < 16 * limit_; threshold *= 16) {
      for (const bool split_modes : {false, true}) {
        const auto found = guesser->guess({threshold, split_modes});
        offer(found);
        const auto sizes =
            found && found->structure.regular() ? stairs_to_impose(claim_, found->structure) : std::nullopt;
        if (sizes && are_stairs(*sizes, given.size())) offer(guesser->guess({threshold, split_modes, sizes}));
      }
    }
  }

  detail::Given given;
  std::optional<Verdict> best;

 private:
  void begin_dense_work() {
    prover_.meter.begin("seeking a system for which the claim is right");
    prover_.meter.check_memory(500 * static_cast<double>(given.size() * given.size()));
  }

  const Claim& claim_;
  BigFloat limit_;
  detail::Prover prover_;
};

}  // namespace

bool holds(const Claim& claim, const Verdict& verdict) {
  return verdict.status == Status::proved &&
         has_claimed_structure(claim, {verdict.n, *verdict.dae_blocks, verdict.hc_index, verdict.block_sizes,
                                       verdict.undamped_dimension.value_or(0)});
}

std::optional<Verdict> find_system_for(const System& system, const Claim& claim, const BigFloat& limit,
                                       const Budget& budget) {
  detail::require_tolerance(limit);
  Closest closest(system, claim, limit, budget);
  try {
    closest.search();
    if (claim.P && claim.block_sizes && closest.given.ode) closest.offer_own_transformation();
  } catch (const detail::Undecided& stop) {
    if (!closest.best) closest.best.emplace().reason = stop.what();
  }
  return closest.best;
}

std::optional<Verdict> backward_error_of(const System& system, const Claim& claim, const Budget& budget) {
  Closest closest(system, claim, 0.999, budget);
  try {
    closest.offer_own_transformation();
  } catch (const detail::Undecided&) {
    return closest.best;
  }
  return closest.best;
}

}  // namespace hypocert
