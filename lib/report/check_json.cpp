#include "hypocert/report/check_report.hpp"
#include "report/reading_parts.hpp"
#include "study/files/claim_json.hpp"

namespace hypocert {
namespace {

using detail::json_line;
using detail::RawJson;

RawJson rounded_json(const std::optional<BigFloat>& x, Rounding rounding) {
  if (!x || !isfinite(*x)) return {detail::json_value(x)};
  return {x->to_string(15, rounding)};
}

std::optional<std::string> text_or_null(const std::string& text) {
  return text.empty() ? std::nullopt : std::optional(text);
}

RawJson parting_json(const std::optional<Parting>& parting) {
  if (!parting) return {"null"};
  const auto& decision = parting->decision;
  return json_line({{"place", parting->place},
                    {"found", parting->found},
                    {"proved", parting->proved},
                    {"decision", text_or_null(decision ? decision->block : "")},
                    {"singular_value", parting->misjudged_value()},
                    {"tolerance", decision ? decision->tolerance : std::nullopt}});
}

RawJson tolerances_json(const std::optional<ToleranceRange>& range) {
  if (!range) return {"null"};
  return json_line({{"exists", range->confirmed.has_value()},
                    {"lower", rounded_json(range->lower, Rounding::up)},
                    {"upper", rounded_json(range->upper, Rounding::down)},
                    {"lower_decision", text_or_null(range->lower_decision)},
                    {"upper_decision", text_or_null(range->upper_decision)},
                    {"confirmed", range->confirmed}});
}

RawJson case_json(const CaseResult& result) {
  const CheckReport report = result.report.value_or(CheckReport());
  const Verdict& verdict = report.verdict;
  const bool decided = report.outcome != Outcome::undecided;
  const char* basis = verdict.basis == Basis::exact ? "exact" : "nearby";
  return json_line({{"name", result.name},
                    {"subject", result.subject},
                    {"outcome", result.report ? to_string(report.outcome) : "error"},
                    {"regression", text_or_null(result.regression)},
                    {"reason", result.report ? verdict.reason : result.error},
                    {"basis", text_or_null(decided ? basis : "")},
                    {"backward_error", rounded_json(verdict.backward_error, Rounding::up)},
                    {"proved", decided ? detail::claim_json(report.reference()) : RawJson{"null"}},
                    {"found", decided ? detail::claim_json(report.claim) : RawJson{"null"}},
                    {"first_astray", parting_json(report.parting)},
                    {"distance", rounded_json(report.distance, Rounding::up)},
                    {"backward_error_of_P", rounded_json(report.backward_error, Rounding::up)},
                    {"right_tolerances", tolerances_json(report.tolerances)},
                    {"warnings", verdict.warnings},
                    {"misses_structure", decided ? std::optional(report.misses_structure) : std::nullopt},
                    {"text_read_as", to_string(result.reading.text_read_as)},
                    {"matrices", detail::matrices_json(result.reading)},
                    {"passed_over", detail::passed_over_json(result.reading)}});
}

}  // namespace

std::string to_json(const SuiteReport& suite) {
  std::vector<RawJson> cases;
  cases.reserve(suite.cases.size());
  for (const CaseResult& result : suite.cases) cases.push_back(case_json(result));
  const bool all_proved = suite.count(Outcome::undecided) + suite.errors() == 0;
  return detail::json_report(all_proved ? "proved" : "undecided", {{"passed", all_proved && suite.regressions() == 0},
                                                                   {"regressions", suite.regressions()},
                                                                   {"errors", suite.errors()},
                                                                   {"undecided", suite.count(Outcome::undecided)},
                                                                   {"missing", suite.missing},
                                                                   {"files_passed_over", suite.files_passed_over},
                                                                   {"cases", detail::json_lines(cases)}})
      .str();
}

}  // namespace hypocert
