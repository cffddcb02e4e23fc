#include "files/json/json_value.hpp"
#include "report/study_text.hpp"

namespace hypocert {
namespace {

using detail::json_line;
using detail::RawJson;

RawJson setting_json(const std::optional<Surd>& x) { return {x ? detail::setting_text(x) : "null"}; }

RawJson study_structure_json(const std::optional<ComputedStructure>& structure) {
  if (!structure) return {"null"};
  return json_line({{"hc_index", structure->hc_index},
                    {"block_sizes", structure->block_sizes},
                    {"undamped_dimension", structure->undamped_dimension},
                    {"dae_index", structure->dae_index()},
                    {"dae_blocks", structure->dae_blocks}});
}

std::vector<RawJson> margins_json(const SweepRow& row) {
  std::vector<RawJson> items;
  for (std::size_t k = 0; k < row.margins.size(); ++k) {
    const RankDecision& decision = row.computed->decisions[k];
    items.push_back(json_line({{"block", decision.block},
                               {"rank", decision.rank},
                               {"tolerance", decision.tolerance},
                               {"smallest_kept", decision.smallest_kept()},
                               {"largest_dropped", decision.largest_dropped()},
                               {"margin", row.margins[k]}}));
  }
  return items;
}

RawJson sweep_row_json(const SweepOptions& options, const SweepRow& row) {
  const auto value = options.values.empty() ? std::nullopt : std::optional(options.values[row.value()]);
  std::vector<RawJson> varied;
  for (std::size_t k = 0; k < options.varied.size(); ++k) {
    varied.push_back(setting_json(options.varied[k].tolerances[row.varied(k)]));
  }
  const auto least = row.least_precision ? std::optional(row.least_precision->to_string()) : std::nullopt;
  return json_line({{"value", setting_json(value)},
                    {"exact_value", value ? std::optional(value->to_string()) : std::nullopt},
                    {"tolerance", setting_json(options.tolerances[row.tolerance()])},
                    {"varied", varied},
                    {"method", to_string(options.methods[row.method()])},
                    {"precision", options.precisions[row.precision()].to_string()},
                    {"outcome", to_string(row.outcome)},
                    {"note", row.note},
                    {"computed", study_structure_json(row.computed)},
                    {"proved", study_structure_json(row.proved)},
                    {"least_precision", least},
                    {"decisions", margins_json(row)}});
}

RawJson failure_rates_json(const std::vector<FailureRate>& rates) {
  std::vector<RawJson> items;
  for (const FailureRate& rate : rates) {
    const auto interval =
        rate.interval ? std::optional(std::array{rate.interval->first, rate.interval->second}) : std::nullopt;
    items.push_back(json_line({{"method", to_string(rate.method)},
                               {"precision", rate.precision.to_string()},
                               {"failures", rate.failures},
                               {"runs", rate.runs},
                               {"rate", rate.runs > 0 ? std::optional(rate.rate()) : std::nullopt},
                               {"interval", interval}}));
  }
  return detail::json_lines(items);
}

std::string study_answer(const detail::JsonObject& report, const std::optional<Reading>& reading) {
  return reading ? with_reading(report.str(), *reading) : report.str();
}

}  // namespace

std::string to_string(RunOutcome outcome) {
  constexpr std::array names{"right", "wrong", "broke down", "not semi-dissipative", "undecided"};
  return names.at(static_cast<std::size_t>(outcome));
}

std::string to_json(const Sweep& sweep) {
  std::vector<RawJson> rows;
  std::vector<RawJson> influences;
  bool undecided = false;
  for (const SweepRow& row : sweep.rows) {
    rows.push_back(sweep_row_json(sweep.options, row));
    undecided |= row.outcome == RunOutcome::undecided;
  }
  for (const auto& [decision, steps, changes] : sweep.influences) {
    influences.push_back(json_line(
        {{"decision", decision}, {"steps", steps}, {"rank_E", changes[0]}, {"n3", changes[1]}, {"n1", changes[2]}}));
  }
  const auto report =
      detail::json_report(undecided ? "undecided" : "computed", {{"study", "sweep"},
                                                                 {"parameter", sweep.parameter},
                                                                 {"rates", failure_rates_json(sweep.rates)},
                                                                 {"influences", detail::json_lines(influences)},
                                                                 {"rows", detail::json_lines(rows)}});
  return study_answer(report, sweep.reading);
}

std::string to_json(const RandomStudy& study) {
  const RandomOptions& options = study.options;
  std::vector<RawJson> worst;
  for (const WorstSample& sample : study.worst) {
    worst.push_back(json_line({{"number", sample.number},
                               {"failed_runs", sample.failed_runs},
                               {"excess", sample.excess},
                               {"method", to_string(study.rates[sample.run].method)},
                               {"precision", study.rates[sample.run].precision.to_string()},
                               {"note", detail::worst_run_text(sample)}}));
  }
  const auto report = detail::json_report(study.undecided > 0 ? "undecided" : "computed",
                                          {{"study", "random"},
                                           {"n", study.n},
                                           {"samples", options.samples},
                                           {"seed", options.seed},
                                           {"perturbation", setting_json(options.perturbation)},
                                           {"reflections", options.reflections},
                                           {"tolerance", setting_json(options.tolerance)},
                                           {"input_structure", study_structure_json(study.input_structure)},
                                           {"proved", study.proved},
                                           {"structure_changed", study.structure_changed},
                                           {"undecided", study.undecided},
                                           {"rates", failure_rates_json(study.rates)},
                                           {"worst", detail::json_lines(worst)}});
  return study_answer(report, study.reading);
}

}  // namespace hypocert
