// The texts for systems, pairs, distances and certificates.

#include <nlohmann/json.hpp>

#include "report/accounts/account.hpp"

namespace hypocert {
namespace {

using detail::Account;
using detail::list_text;
using detail::number_text;

std::string headline(const Verdict& verdict) {
  const bool discrete = verdict.time == TimeDomain::discrete;
  const std::string index = discrete ? "Hypocontractivity index " : "HC-index ";
  if (verdict.status == Status::undecided && verdict.hc_index_lower == verdict.hc_index_upper) {
    return index + verdict.hc_index_lower.to_string() + ", proved for the numbers as given. The rest is undecided.";
  }
  if (verdict.status == Status::undecided) {
    return fmt::format("Undecided: the {} is at least {} and at most {}.", discrete ? "index" : "HC-index",
                       verdict.hc_index_lower.to_string(), verdict.hc_index_upper.to_string());
  }
  std::string answer = verdict.hc_index ? index + verdict.hc_index->to_string() : "Singular pencil";
  if (verdict.kernel_dimension) answer += " modulo the equilibria";
  if (verdict.basis == Basis::exact) return answer + ", proved for the numbers as given.";
  return answer + ", proved for a system within " + number_text(verdict.backward_error) + " of the data.";
}

void add_structure(Account& account, const Verdict& verdict) {
  account.fact("why", verdict.reason);
  account.fact("states", std::to_string(verdict.n));
  if (verdict.kernel_dimension)
    account.fact("divided out", fmt::format("{} (equilibria and rigid motions)", *verdict.kernel_dimension));
  if (verdict.dae_blocks && (*verdict.dae_blocks)[1] + verdict.kernel_dimension.value_or(0) != verdict.n) {
    account.fact("DAE blocks n1 to n5", fmt::format("{}", fmt::join(*verdict.dae_blocks, ", ")));
    if (verdict.dae_index) account.fact("DAE index", std::to_string(*verdict.dae_index));
  }
  if (verdict.hc_index) account.fact("block sizes", list_text(verdict.block_sizes));
  if (verdict.undamped_dimension) account.fact("undamped dimension", std::to_string(*verdict.undamped_dimension));
  if (verdict.asymptotically_stable)
    account.fact(verdict.kernel_dimension ? "tends to an equilibrium" : "asymptotically stable",
                 *verdict.asymptotically_stable ? "yes" : "no");
  if (verdict.robust_radius)
    account.fact("robust radius", number_text(verdict.robust_radius) + ": no closer system " +
                                      (verdict.dae_index > 0 ? "with these DAE blocks " : "") + "has a larger index");
  if (verdict.basis == Basis::nearby) account.tolerance(verdict.tolerance, verdict.precision);
  if (verdict.balanced) account.fact("balanced", "the states were scaled before the ranks were decided");
  if (verdict.undamped_basis) account.basis("undamped basis", *verdict.undamped_basis);
  if (verdict.common_null_vector) account.basis("null vector of E, J, R", *verdict.common_null_vector);
  if (verdict.has_equilibria) account.fact("hint", "--modulo-kernel divides out equilibria, such as a conserved mass");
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

std::string to_text(const Distances& distances, const Advice& advice) {
  Account account;
  if (distances.status == Status::undecided) account.line("Undecided: {}. The bounds so far hold.", distances.reason);
  const auto& index = distances.reference.hc_index;
  account.line("Proved relative distances{}, in the {} norm:",
               index ? " from a system with HC-index " + index->to_string() : "", to_string(distances.norm));
  for (const DistanceBracket& bracket : distances.brackets) {
    account.fact(to_string(bracket.to), detail::bracket_text(bracket.lower, bracket.upper, bracket.note));
  }
  if (distances.units_matter) account.fact("hint", "E is badly scaled; --norm energy does not depend on units");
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
  if (claim.contains("robust_radius") && claim.value("dae_index", 0) > 0)
    account.line("The robust radius holds for the systems with these DAE blocks.");
  return std::move(account).text();
}

std::string sample_time_warning(const std::string& variable) {
  return "The answer is for continuous time, but the input has a sample time, " + variable +
         ". For a sampled model, give --discrete.";
}

std::string refusal_hint(const System& system) {
  return std::string("`kronecker` takes any pencil, and `kronecker --modes` decides its stability.") +
         (system.A ? " For discrete time, give --discrete." : "");
}

}  // namespace hypocert
