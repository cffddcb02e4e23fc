// The texts for systems, pairs, distances and certificates.

#include <nlohmann/json.hpp>

#include "report/accounts/account.hpp"

namespace hypocert {
namespace {

using detail::Account;
using detail::list_text;
using detail::number_text;

std::string headline(const Verdict& verdict) {
  if (verdict.status == Status::undecided && verdict.hc_index_lower == verdict.hc_index_upper) {
    return "HC-index " + verdict.hc_index_lower.to_string() +
           ", proved for the numbers as given. The rest is undecided.";
  }
  if (verdict.status == Status::undecided) {
    return fmt::format("Undecided: the HC-index is at least {} and at most {}.", verdict.hc_index_lower.to_string(),
                       verdict.hc_index_upper.to_string());
  }
  const std::string answer = verdict.hc_index ? "HC-index " + verdict.hc_index->to_string() : "Singular pencil";
  if (verdict.basis == Basis::exact) return answer + ", proved for the numbers as given.";
  return answer + ", proved for a system within " + number_text(verdict.backward_error) + " of the data.";
}

void add_structure(Account& account, const Verdict& verdict) {
  account.fact("why", verdict.reason);
  account.fact("states", std::to_string(verdict.n));
  if (verdict.dae_blocks && (*verdict.dae_blocks)[1] != verdict.n) {
    account.fact("DAE blocks n1 to n5", fmt::format("{}", fmt::join(*verdict.dae_blocks, ", ")));
    if (verdict.dae_index) account.fact("DAE index", std::to_string(*verdict.dae_index));
  }
  if (verdict.hc_index) account.fact("block sizes", list_text(verdict.block_sizes));
  if (verdict.undamped_dimension) account.fact("undamped dimension", std::to_string(*verdict.undamped_dimension));
  if (verdict.asymptotically_stable)
    account.fact("asymptotically stable", *verdict.asymptotically_stable ? "yes" : "no");
  if (verdict.robust_radius)
    account.fact("robust radius", number_text(verdict.robust_radius) + ": no closer system has a larger index");
  if (verdict.balanced) account.fact("balanced", "the states were scaled before the ranks were decided");
  if (verdict.undamped_basis) account.basis("undamped basis", *verdict.undamped_basis);
  if (verdict.common_null_vector) account.basis("null vector of E, J, R", *verdict.common_null_vector);
  for (const std::string& warning : verdict.warnings) account.line("Warning: {}", warning);
}

}  // namespace

std::string to_text(const Verdict& verdict, const Advice& advice) {
  Account account;
  account.line("{}", headline(verdict));
  if (verdict.status == Status::proved) {
    add_structure(account, verdict);
  } else {
    account.undecided(verdict.reason, verdict.kalman_rank_bounds, advice);
  }
  return std::move(account).text();
}

std::string to_text(const ControllabilityVerdict& verdict, PairKind kind, const Advice& advice) {
  Account account;
  const char* property = kind == PairKind::observability ? "observable" : "controllable";
  if (verdict.status == Status::undecided) {
    const auto [lower, upper] = verdict.controllable_dimension_bounds;
    if (lower == upper) {
      account.line("{} of {} states are {}, proved for the numbers as given. The rest is undecided.", lower, verdict.n,
                   property);
    } else {
      account.line("Undecided: at least {} and at most {} of {} states are {}.", lower, upper, verdict.n, property);
    }
    account.undecided(verdict.reason, verdict.kalman_rank_bounds, advice);
    return std::move(account).text();
  }
  const std::string subject = verdict.backward_error
                                  ? "a pair within " + number_text(verdict.backward_error) + " of the data"
                                  : "the numbers as given";
  account.line("The pair is {}{}: {} of {} states, proved for {}.", verdict.controllable.value() ? "" : "not ",
               property, verdict.controllable_dimension.value(), verdict.n, subject);
  account.fact("why", verdict.reason);
  account.fact("block sizes", list_text(verdict.block_sizes));
  account.fact(kind == PairKind::observability ? "observability indices" : "controllability indices",
               list_text(verdict.controllability_indices));
  if (verdict.hidden_basis) account.basis("hidden basis", *verdict.hidden_basis);
  return std::move(account).text();
}

std::string to_text(const Distances& distances, const Advice& advice) {
  Account account;
  if (distances.status == Status::undecided) account.line("Undecided: {}. The bounds so far hold.", distances.reason);
  const auto& index = distances.reference.hc_index;
  account.line("Proved relative distances{}:", index ? " from a system with HC-index " + index->to_string() : "");
  for (const DistanceBracket& bracket : distances.brackets) {
    const std::string bounds = isfinite(bracket.lower) ? fmt::format("[{}, {}]", number_text(bracket.lower),
                                                                     bracket.upper ? number_text(bracket.upper) : "inf")
                                                       : "none";
    account.fact(to_string(bracket.to), bracket.note.empty() ? bounds : bounds + ": " + bracket.note);
  }
  account.advise(distances.reason, advice);
  return std::move(account).text();
}

std::string to_text(const Verification& verification) {
  if (!verification.verified) return "Refuted at " + verification.refutation + ".\n";
  Account account;
  account.line("Verified: the claim about this {} follows from the evidence.",
               verification.subject == "system" ? "system" : "input (" + verification.subject + ")");
  const auto claim = nlohmann::json::parse(verification.claim);
  for (const auto& item : claim.items()) {
    const auto& value = item.value();
    account.fact(item.key(), value.is_array()    ? list_text(value.get<std::vector<Index>>())
                             : value.is_string() ? value.get<std::string>()
                                                 : value.dump());
  }
  return std::move(account).text();
}

}  // namespace hypocert
