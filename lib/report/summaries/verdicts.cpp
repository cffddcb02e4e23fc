// The texts for systems, pairs, distances and certificates.

#include <nlohmann/json.hpp>

#include "hypocert/detail/plain_locale.hpp"
#include "hypocert/files/entry.hpp"
#include "report/summaries/summary.hpp"

namespace hypocert {
namespace {

using detail::list_text;
using detail::number_text;
using detail::Summary;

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

void add_structure(Summary& summary, const Verdict& verdict) {
  summary.fact("why", verdict.reason);
  summary.fact("states", std::to_string(verdict.n));
  if (verdict.kernel_dimension)
    summary.fact("divided out", fmt::format("{} (equilibria and rigid motions)", *verdict.kernel_dimension));
  if (verdict.dae_blocks && (*verdict.dae_blocks)[1] + verdict.kernel_dimension.value_or(0) != verdict.n) {
    summary.fact("DAE blocks n1 to n5", fmt::format("{}", fmt::join(*verdict.dae_blocks, ", ")));
    if (verdict.dae_index) summary.fact("DAE index", std::to_string(*verdict.dae_index));
  }
  if (verdict.hc_index) summary.fact("block sizes", list_text(verdict.block_sizes));
  if (verdict.undamped_dimension) summary.fact("undamped dimension", std::to_string(*verdict.undamped_dimension));
  if (verdict.asymptotically_stable)
    summary.fact(verdict.kernel_dimension ? "tends to an equilibrium" : "asymptotically stable",
                 *verdict.asymptotically_stable ? "yes" : "no");
  if (verdict.robust_radius)
    summary.fact("robust radius", number_text(verdict.robust_radius) + ": no closer system " +
                                      (verdict.dae_index > 0 ? "with these DAE blocks " : "") + "has a larger index");
  if (verdict.basis == Basis::nearby) summary.tolerance(verdict.tolerance, verdict.precision);
  if (verdict.balanced)
    summary.fact("balanced",
                 "the states were rescaled to make the diagonal of E near 1, before the ranks were decided");
  if (verdict.undamped_basis) summary.basis("undamped basis", *verdict.undamped_basis);
  if (verdict.common_null_vector) summary.basis("null vector of E, J, R", *verdict.common_null_vector);
  if (verdict.has_equilibria) summary.fact("hint", "--modulo-kernel divides out equilibria, such as a conserved mass");
  for (const std::string& warning : verdict.warnings) summary.line("Warning: {}", warning);
}

/// Certificates of version 1 may write 3.2e-15 as 32e-16.
std::string claimed_word(const std::string& text) {
  constexpr std::size_t longest = 30;
  const std::size_t digits = text.find_first_not_of("0123456789");
  if (digits == 0 || digits >= longest || text[digits] != 'e' || text.size() > digits + 6) return text;
  return BigFloat(from_exact<Rational>(parse_exact(text)), 256).to_string(static_cast<int>(digits));
}

std::string claimed_value_text(const nlohmann::json& value) {
  if (value.is_array()) return list_text(value.get<std::vector<Index>>());
  if (value.is_string()) return claimed_word(value.get<std::string>());
  if (!value.is_object()) return value.dump();
  std::vector<std::string> parts;
  for (const auto& item : value.items()) parts.push_back(item.key() + " " + claimed_value_text(item.value()));
  return fmt::format("{}", fmt::join(parts, ", "));
}

}  // namespace

std::string to_text(const Verdict& verdict, const Advice& advice) {
  Summary summary;
  summary.line("{}", headline(verdict));
  if (verdict.status == Status::proved) {
    add_structure(summary, verdict);
  } else {
    summary.undecided(verdict.reason, verdict.kalman_rank_bounds, advice);
  }
  return std::move(summary).text();
}

std::string to_text(const Distances& distances, const Advice& advice) {
  Summary summary;
  if (distances.status == Status::undecided) summary.line("Undecided: {}. The bounds so far hold.", distances.reason);
  const auto& index = distances.reference.hc_index;
  summary.line("Proved relative distances{}, in the {} norm:",
               index ? " from a system with HC-index " + index->to_string() : "", to_string(distances.norm));
  for (const DistanceBracket& bracket : distances.brackets) {
    summary.fact(to_string(bracket.to), detail::bracket_text(bracket.lower, bracket.upper, bracket.note));
  }
  if (distances.units_matter) summary.fact("hint", "E is badly scaled; --norm energy does not depend on units");
  summary.advise(distances.reason, advice);
  return std::move(summary).text();
}

std::string to_text(const Verification& verification) {
  if (!verification.verified) return "Refuted at " + verification.refutation + ".\n";
  Summary summary;
  summary.line("Verified: the claim about this {} follows from the evidence.",
               verification.subject == "system" ? "system" : "input (" + verification.subject + ")");
  const detail::PlainLocale locale;
  const auto claim = nlohmann::json::parse(verification.claim);
  for (const auto& item : claim.items()) summary.fact(item.key(), claimed_value_text(item.value()));
  if (claim.contains("robust_radius") && claim.value("dae_index", 0) > 0)
    summary.line("The robust radius holds for the systems with these DAE blocks.");
  return std::move(summary).text();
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
