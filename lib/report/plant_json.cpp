#include "hypocert/report/plant_json.hpp"

#include "report/plant_parts.hpp"

namespace hypocert {
namespace {

detail::RawJson interval_json(const BigFloat& lower, const BigFloat& upper) {
  return {"[" + lower.to_string(17, Rounding::down) + ", " + upper.to_string(17, Rounding::up) + "]"};
}

detail::JsonObject exact_head(Status status, const std::string& reason) {
  return detail::json_report(status == Status::proved ? "proved" : "undecided",
                             {{"basis", "exact"}, {"reason", reason}});
}

}  // namespace

const char* detail::kind_name(ModeKind kind) {
  return kind == ModeKind::stable ? "stable" : kind == ModeKind::marginal ? "marginal" : "unstable";
}

void detail::add_modes_json(JsonObject& object, const std::optional<Modes>& modes) {
  if (!modes) {
    for (const char* key : {"time", "modes", "eigenvalues"}) object.add(key, "null");
    return;
  }
  std::vector<RawJson> boxes;
  for (const ModeEnclosure& box : modes->eigenvalues) {
    boxes.push_back(json_line({{"real", interval_json(box.real_lower, box.real_upper)},
                               {"imag", interval_json(box.imag_lower, box.imag_upper)},
                               {"count", box.count},
                               {"kind", kind_name(box.kind)}}));
  }
  const RawJson counts =
      json_line({{"stable", modes->stable}, {"marginal", modes->marginal}, {"unstable", modes->unstable}});
  add_members(object, {{"time", to_string(modes->time)}, {"modes", counts}, {"eigenvalues", json_lines(boxes)}});
}

void detail::add_structure_json(JsonObject& object, const std::optional<KroneckerStructure>& structure) {
  const KroneckerStructure found = structure.value_or(KroneckerStructure());
  for (const auto& [key, json] : std::initializer_list<JsonMember>{{"normal_rank", found.normal_rank()},
                                                                   {"regular", found.regular()},
                                                                   {"right_indices", found.right_indices},
                                                                   {"left_indices", found.left_indices},
                                                                   {"infinite_blocks", found.infinite_blocks},
                                                                   {"finite_count", found.finite_count()},
                                                                   {"dae_index", found.dae_index()}}) {
    object.add(key, structure ? json : "null");
  }
}

std::string to_json(const KroneckerVerdict& verdict) {
  detail::JsonObject object = exact_head(verdict.status, verdict.reason);
  add_members(object, {{"zeros", verdict.zeros}, {"rows", verdict.rows}, {"cols", verdict.cols}});
  add_structure_json(object, verdict.structure);
  if (verdict.status == Status::undecided) add_members(object, {{"normal_rank_bounds", verdict.normal_rank_bounds}});
  add_modes_json(object, verdict.modes);
  return object.str();
}

std::string to_json(const MinimalVerdict& verdict) {
  detail::JsonObject object = exact_head(verdict.status, verdict.reason);
  add_members(object, {{"n", verdict.n},
                       {"minimal_order", verdict.minimal_order},
                       {"controllable_dimension", verdict.controllable_dimension}});
  if (verdict.status == Status::undecided)
    add_members(object, {{"minimal_order_bounds", verdict.minimal_order_bounds}});
  return object.str();
}

}  // namespace hypocert
