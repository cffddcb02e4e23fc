#include "hypocert/system/models/rcl_ladder.hpp"

#include "system/models/parts.hpp"

namespace hypocert::models {
namespace {

void validate_ladder(const RclLadder& model) {
  detail::require_at_least(model.sections, 1, "the number of sections");
  if (model.dae_index != 1 && model.dae_index != 2) throw InputError("the DAE index of a ladder must be 1 or 2");
  detail::require_positive(model.resistance, "the resistance");
  detail::require_positive(model.capacitance, "the capacitance");
  detail::require_positive(model.inductance, "the inductance");
  detail::require_nonnegative(model.leakage, "the leakage");
}

}  // namespace

System rcl_ladder(const RclLadder& model) {
  validate_ladder(model);
  const Index n = detail::checked_states(3 * static_cast<double>(model.sections) + 2);
  const Exact conductance = Exact(1) / model.resistance;
  detail::TripleEntries entries(n);
  entries.J.add_skew(n - 1, 0, 1);
  if (model.dae_index == 2) entries.E.add(0, 0, model.capacitance);
  for (Index k = 0; k < model.sections; ++k) {
    const Index middle = 2 * k + 1;
    const Index end = middle + 1;
    const Index current = 2 * model.sections + 1 + k;
    entries.R.add_pair(middle - 1, middle, conductance, -conductance);
    entries.E.add(current, current, model.inductance);
    entries.J.add_skew(current, middle, 1);
    entries.J.add_skew(current, end, -1);
    entries.E.add(end, end, model.capacitance);
    entries.R.add(end, end, model.leakage);
  }
  return std::move(entries).finish();
}

}  // namespace hypocert::models
