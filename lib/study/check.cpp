#include "hypocert/study/check.hpp"

#include <fmt/format.h>

#include <limits>
#include <span>

#include "proof/undecided.hpp"
#include "study/plant_claims.hpp"

namespace hypocert {
namespace {

/// The states that these blocks leave over. Throws InputError if a block is below `least` or they do not fit.
Index states_left(Index n, std::span<const Index> sizes, Index least, const char* key) {
  Index left = n;
  for (const Index size : sizes) {
    if (size < least) throw InputError(fmt::format("the claim's {} must be at least {}", key, least));
    if (size > left) throw InputError(fmt::format("the claim's {} need more than the system's {} states", key, n));
    left -= size;
  }
  return left;
}

void require_fitting_claim(const Claim& claim, Index n) {
  Claim rest = claim;
  std::tie(rest.hc_index, rest.block_sizes, rest.undamped_dimension, rest.dae_blocks) =
      std::tuple(std::nullopt, std::nullopt, std::nullopt, std::nullopt);
  if (const auto keys = detail::claimed_keys(rest); !keys.empty()) {
    throw InputError("the claim gives " + keys.front() + ", which is about a pair or a pencil; --of says which");
  }
  if (!claim.hc_index && !claim.block_sizes && !claim.undamped_dimension && !claim.dae_blocks) {
    throw InputError("the claim says nothing: give hc_index, block_sizes, undamped_dimension or dae_blocks");
  }
  if (claim.block_sizes) states_left(n, *claim.block_sizes, 1, "block_sizes");
  if (claim.dae_blocks && states_left(n, *claim.dae_blocks, 0, "dae_blocks") != 0) {
    throw InputError(fmt::format("the claim's dae_blocks do not add up to the system's {} states", n));
  }
}

/// Proves the reference and calls compare_with(report) if that succeeds, all within one budget.
template <class Compare>
CheckReport checked(const System& system, const CheckOptions& options, const Compare& compare_with) {
  if (!(options.limit >= 0 && options.limit < 1)) throw InputError("the limit must be at least 0 and below 1");
  detail::Meter meter(options.proof.budget);
  CheckReport report{
      .verdict = certify(system, options.proof), .limit = options.limit, .accept_missed = options.accept_missed};
  if (report.verdict.status != Status::proved) return report;
  struct {
    Status status = Status::proved;
    std::string reason;
  } stop;
  detail::or_undecided(stop, [&] { compare_with(report, meter); });
  if (stop.status == Status::proved) return report;
  if (report.outcome == Outcome::undecided) {
    report.verdict.reason = stop.reason;
  } else {
    report.verdict.warnings.push_back("The right tolerances were not found: " + stop.reason + ".");
  }
  return report;
}

/// Sets the outcome from the parting, and seeks a system for a claim that differs.
void settle_outcome(CheckReport& report, const System& system, const Claim& claim, const CheckOptions& options) {
  if (!report.parting) {
    report.outcome = Outcome::agrees;
    return;
  }
  report.misses_structure = misses_structure(claim, report.verdict);
  const auto found = find_system_for(system, claim, options.limit, options.proof.budget);
  if (found && found->status == Status::undecided) throw Undecided(found->reason);
  report.outcome = found ? Outcome::nearby : Outcome::differs;
  if (found) report.distance = found->backward_error;
}

}  // namespace

std::string to_string(Outcome outcome) {
  constexpr std::array names{"agrees", "nearby", "differs", "undecided"};
  return names.at(static_cast<std::size_t>(outcome));
}

CheckReport check(const System& system, const RunOptions& run, const CheckOptions& options) {
  return checked(system, options, [&](CheckReport& report, detail::Meter& meter) {
    const bool floating = run.arithmetic.kind != Arithmetic::Kind::rational;
    RunOptions settings = run;
    // The proof has checked the structure, within a tolerance that may be wider than the run's.
    if (floating) settings.decisions.check_structure = false;
    meter.begin("running the method");
    const ComputedStructure structure = compute_structure(system, settings);
    report.claim = claim_of(structure);
    report.parting = compare(structure, report.verdict).parting;
    settle_outcome(report, system, report.claim, options);
    if (!floating) return;
    meter.begin("rerunning the method");
    report.tolerances = right_tolerances(system, run, report.verdict);
  });
}

CheckReport check(const System& system, const Claim& claim, const CheckOptions& options) {
  require_fitting_claim(claim, state_dimension(system));
  CheckReport result = checked(system, options, [&](CheckReport& report, const detail::Meter&) {
    if (claim.P) {
      const auto own = backward_error_of(system, claim, options.proof.budget);
      report.backward_error = own ? *own->backward_error : BigFloat(std::numeric_limits<double>::infinity());
    }
    report.parting = compare(claim, report.verdict).parting;
    settle_outcome(report, system, claim, options);
  });
  result.claim = claim;
  result.claim.P.reset();
  return result;
}

}  // namespace hypocert
