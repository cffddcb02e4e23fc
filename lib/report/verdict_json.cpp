#include "hypocert/report/verdict_json.hpp"

#include <fmt/format.h>

#include "report/plant_parts.hpp"
#include "report/rounding_parts.hpp"

namespace hypocert {
namespace {

using detail::json_bound;
using detail::json_value;

/// An empty list is an answer, so a list that is not known is null.
std::string json_list_if(bool known, const std::vector<Index>& list) { return known ? json_value(list) : "null"; }

detail::JsonObject verdict_head(Status status, bool nearby, const std::string& reason, Index n) {
  detail::JsonObject object;
  object.add("schema", "1");
  object.add("status", detail::json_quoted(status == Status::proved ? "proved" : "undecided"));
  object.add("basis", detail::json_quoted(nearby ? "nearby" : "exact"));
  object.add("reason", detail::json_quoted(reason));
  object.add("n", json_value(n));
  return object;
}

detail::RawJson fragile_json(const Verdict* nearby) {
  if (nearby == nullptr) return {"null"};
  return detail::json_line({{"backward_error", json_bound(nearby->backward_error)},
                            {"regular", nearby->regular},
                            {"dae_blocks", nearby->dae_blocks},
                            {"dae_index", nearby->dae_index},
                            {"hc_index", nearby->hc_index},
                            {"block_sizes", nearby->block_sizes},
                            {"undamped_dimension", nearby->undamped_dimension}});
}

detail::RawJson fragile_json(const ControllabilityVerdict* nearby) {
  if (nearby == nullptr) return {"null"};
  return detail::json_line({{"backward_error", json_bound(nearby->backward_error)},
                            {"controllable_dimension", nearby->controllable_dimension},
                            {"block_sizes", nearby->block_sizes}});
}

std::string search_json(FragilitySearch search) {
  constexpr std::array names{"left-out", "stopped", "done"};
  return json_value(names[static_cast<std::size_t>(search)]);
}

void add_hidden_json(detail::JsonObject& object, const ControllabilityVerdict& verdict) {
  auto states = verdict.hidden_states;
  for (std::size_t k = 0; states && k < states->size(); ++k) ++(*states)[k];
  const auto all_stable = verdict.modes ? std::optional(verdict.modes->all_stable()) : std::nullopt;
  add_members(object, {{"hidden_count", verdict.hidden_count},
                       {"impulse_controllable", verdict.impulse_controllable},
                       {verdict.dual ? "detectable" : "stabilizable", all_stable},
                       {"hidden_states", states}});
  add_modes_json(object, verdict.modes);
}

}  // namespace

std::string to_json(const Verdict& verdict) {
  detail::JsonObject object = verdict_head(verdict.status, verdict.basis == Basis::nearby, verdict.reason, verdict.n);
  const bool has_ranks = verdict.hc_index.has_value();
  object.add("regular", json_value(verdict.regular));
  object.add("dae_blocks", json_value(verdict.dae_blocks));
  object.add("dae_index", json_value(verdict.dae_index));
  object.add("hc_index", json_value(verdict.hc_index));
  object.add("block_sizes", json_list_if(has_ranks, verdict.block_sizes));
  object.add("kalman_ranks", json_list_if(has_ranks, verdict.kalman_ranks));
  object.add("undamped_dimension", json_value(verdict.undamped_dimension));
  object.add("asymptotically_stable", json_value(verdict.asymptotically_stable));
  if (verdict.status == Status::undecided) {
    object.add("hc_index_bounds", json_value(std::array{verdict.hc_index_lower, verdict.hc_index_upper}));
    object.add("kalman_rank_bounds", json_value(verdict.kalman_rank_bounds));
  }
  if (verdict.basis == Basis::nearby) {
    add_members(object, {{"backward_error", json_bound(verdict.backward_error)},
                         {"robust_radius", json_bound(verdict.robust_radius)},
                         {"balanced", verdict.balanced}});
  }
  add_members(object, {{"warnings", verdict.warnings}, {"fragile", fragile_json(verdict.fragile.get())}});
  object.add("fragility_search", search_json(verdict.fragility_search));
  object.add("undamped_basis", json_value(verdict.undamped_basis));
  object.add("common_null_vector", json_value(verdict.common_null_vector));
  add_members(object, {{"time", to_string(verdict.time)},
                       {"kernel_dimension", verdict.kernel_dimension},
                       {"has_equilibria", verdict.has_equilibria},
                       {"tolerance", detail::tolerance_json(verdict.tolerance)},
                       {"precision", detail::precision_json(verdict.precision)}});
  return object.str();
}

std::string to_json(const ControllabilityVerdict& verdict) {
  detail::JsonObject object =
      verdict_head(verdict.status, verdict.backward_error.has_value(), verdict.reason, verdict.n);
  const bool proved = verdict.status == Status::proved;
  object.add("controllable", json_value(verdict.controllable));
  object.add("controllable_dimension", json_value(verdict.controllable_dimension));
  object.add("block_sizes", json_list_if(proved && !verdict.singular_E, verdict.block_sizes));
  object.add("kalman_ranks", json_list_if(proved && !verdict.singular_E, verdict.kalman_ranks));
  object.add("controllability_indices", json_list_if(proved && !verdict.singular_E, verdict.controllability_indices));
  if (!proved) {
    object.add("controllable_dimension_bounds", json_value(verdict.controllable_dimension_bounds));
    object.add("kalman_rank_bounds", json_value(verdict.kalman_rank_bounds));
  }
  if (verdict.backward_error) add_members(object, {{"backward_error", json_bound(verdict.backward_error)}});
  object.add("hidden_basis", json_value(verdict.hidden_basis));
  add_hidden_json(object, verdict);
  add_members(object, {{"warnings", verdict.warnings}, {"fragile", fragile_json(verdict.fragile.get())}});
  object.add("fragility_search", search_json(verdict.fragility_search));
  return object.str();
}

}  // namespace hypocert
