#include <fmt/format.h>
#include <fmt/ranges.h>

#include "hypocert/report/check_report.hpp"
#include "report/reading_parts.hpp"
#include "report/study_text.hpp"
#include "report/summaries/summary.hpp"
#include "study/plant_claims.hpp"

namespace hypocert {
namespace {

std::string fact_line(const std::string& label, const std::string& value) {
  return fmt::format("  {:<24} {}\n", label + ":", value);
}

std::string bound_text(const BigFloat& bound) { return bound.to_string(3, Rounding::up); }

std::string structure_text(const Claim& claim) {
  std::vector<std::string> parts;
  if (claim.hc_index) parts.push_back("HC-index " + claim.hc_index->to_string());
  if (claim.block_sizes) parts.push_back("block sizes " + detail::list_text(*claim.block_sizes));
  if (claim.undamped_dimension && (*claim.undamped_dimension > 0 || !claim.hc_index)) {
    parts.push_back(fmt::format("{} undamped", *claim.undamped_dimension));
  }
  if (const auto& n = claim.dae_blocks; n && (parts.empty() || (*n)[0] + (*n)[2] + (*n)[4] > 0)) {
    parts.push_back(fmt::format("DAE blocks {}", fmt::join(*n, ", ")));
  }
  for (const auto& [key, member] : detail::claimed_counts) {
    if (claim.*member) parts.push_back(fmt::format("{} {}", key, *(claim.*member)));
  }
  for (const auto& [key, member] : detail::claimed_lists) {
    if (claim.*member) parts.push_back(fmt::format("{} {}", key, detail::list_text(*(claim.*member))));
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

std::string outcome_sentence(const CheckReport& report) {
  if (report.outcome == Outcome::agrees) return "agrees with the proof";
  if (report.outcome == Outcome::undecided) return "undecided: " + report.verdict.reason;
  if (report.distance) return "differs, but is right for a system within " + bound_text(*report.distance);
  return "differs, and no system for which it is right was found within " + report.limit.to_string(3);
}

/// The ends are rounded inward, so that what lies between them is right.
std::string tolerances_text(const ToleranceRange& range) {
  if (range.confirmed) {
    const int digits = range.upper > range.lower * 1.1 ? 3 : 17;
    return fmt::format("from {} to below {} (confirmed at {})", range.lower.to_string(digits, Rounding::up),
                       range.upper.to_string(digits, Rounding::down), range.confirmed->to_string(digits));
  }
  if (range.lower < range.upper || range.upper_decision.empty()) return "none found";
  if (range.upper == 0) return fmt::format("none: {} must keep a value that is 0 in this scalar", range.upper_decision);
  if (range.lower_decision.empty()) return "none found";
  return fmt::format("none: {} must drop {}, but {} must keep {}", range.lower_decision, range.lower.to_string(3),
                     range.upper_decision, range.upper.to_string(3));
}

std::string reference_text(const CheckReport& report) {
  const Verdict& verdict = report.verdict;
  const std::string basis = verdict.basis == Basis::exact
                                ? "for the numbers as given"
                                : "for a system within " + bound_text(verdict.backward_error.value_or(0));
  return structure_text(report.reference()) + ", " + basis;
}

}  // namespace

std::string to_text(const CheckReport& report) {
  std::string text = outcome_sentence(report) + "\n";
  if (report.outcome == Outcome::undecided) return text;
  text += fact_line("proved", reference_text(report));
  if (report.parting) {
    text += fact_line("found", structure_text(report.claim));
    text += fact_line("first difference", detail::parting_text(*report.parting));
  }
  if (report.misses_structure) {
    text += fact_line("misses structure",
                      "a rank is higher than the proved one, which a tiny change can always bring about");
  }
  if (report.tolerances) text += fact_line("right tolerances", tolerances_text(*report.tolerances));
  if (const auto& error = report.backward_error) {
    text +=
        fact_line("backward error of P", isfinite(*error) ? "at most " + bound_text(*error) : "none below 1 proved");
  }
  for (const std::string& warning : report.verdict.warnings) text += fact_line("warning", warning);
  return text;
}

std::string to_text(const CaseResult& result) {
  std::string summary = result.report ? to_text(*result.report) : "bad input: " + result.error + "\n";
  if (!result.reading.matrices.empty()) summary += fact_line("matrices", detail::matrices_text(result.reading));
  for (const std::string& sentence : result.reading.formed) summary += fact_line("formed", sentence);
  if (const std::string sentence = detail::text_reading_sentence(result.reading); !sentence.empty())
    summary += fact_line("numbers", sentence);
  if (!result.reading.passed_over.empty())
    summary += fact_line("passed over", detail::passed_over_text(result.reading));
  return fmt::format("{} ({}): {}{}", result.name, result.subject, summary,
                     result.regression.empty() ? "" : fact_line("REGRESSION", result.regression));
}

}  // namespace hypocert
