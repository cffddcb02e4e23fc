#include "hypocert/report/run_json.hpp"

#include "report/plant_parts.hpp"

namespace hypocert {
namespace {

using detail::json_line;
using detail::RawJson;

RawJson decision_json(const RankDecision& decision) {
  return json_line({{"block", decision.block},
                    {"rows", decision.rows},
                    {"cols", decision.cols},
                    {"rank", decision.rank},
                    {"tolerance", decision.tolerance},
                    {"smallest_kept", decision.smallest_kept()},
                    {"largest_dropped", decision.largest_dropped()},
                    {"singular_values", decision.singular_values}});
}

RawJson decisions_json(const std::vector<RankDecision>& decisions) {
  std::vector<RawJson> lines;
  std::ranges::transform(decisions, std::back_inserter(lines), decision_json);
  return json_lines(lines);
}

}  // namespace

std::string to_json(const ComputedForm& form, Arithmetic arithmetic) {
  const ComputedStructure& run = form.structure;
  auto object = detail::json_report("computed", {{"scalar", arithmetic.to_string()}, {"n", run.n}});
  if (form.kind == FormKind::full_rank) {
    add_members(object, {{"rank", form.partition.front()}});
  } else if (form.kind == FormKind::pair) {
    add_members(object, {{"block_sizes", run.block_sizes},
                         {"controllable_dimension", run.n - run.undamped_dimension},
                         {"controllable", run.undamped_dimension == 0}});
  } else {
    add_members(object, {{"regular", run.regular()},
                         {"dae_blocks", run.dae_blocks},
                         {"dae_index", run.dae_index()},
                         {"hc_index", run.hc_index},
                         {"block_sizes", run.regular() ? std::optional(run.block_sizes) : std::nullopt},
                         {"undamped_dimension", run.regular() ? std::optional(run.undamped_dimension) : std::nullopt},
                         {"finite_eigenvalues", form.finite_eigenvalues}});
  }
  add_members(object, {{"partition", form.partition}, {"decisions", decisions_json(run.decisions)}});
  return object.str();
}

std::string to_json(const ComputedPencil& form, Arithmetic arithmetic) {
  auto object = detail::json_report(
      "computed", {{"scalar", arithmetic.to_string()}, {"rows", form.structure.rows}, {"cols", form.structure.cols}});
  add_structure_json(object, form.structure);
  add_members(object, {{"decisions", decisions_json(form.decisions)}});
  return object.str();
}

std::string to_json(const CrossCheck& check, Arithmetic arithmetic) {
  std::vector<RawJson> methods;
  methods.reserve(check.methods.size());
  for (const auto& [method, run, same] : check.methods) {
    methods.push_back(json_line({{"method", to_string(method)},
                                 {"agrees", same},
                                 {"dae_blocks", run.dae_blocks},
                                 {"hc_index", run.hc_index},
                                 {"block_sizes", run.block_sizes},
                                 {"undamped_dimension", run.undamped_dimension}}));
  }
  return detail::json_report(methods.empty() ? "undecided" : "proved", {{"scalar", arithmetic.to_string()},
                                                                        {"hc_index", check.verdict.hc_index},
                                                                        {"all_agree", check.all_agree()},
                                                                        {"methods", json_lines(methods)},
                                                                        {"reason", check.verdict.reason}})
      .str();
}

}  // namespace hypocert
