#include "hypocert/system/models/mass_chain.hpp"

#include <set>

#include "system/models/parts.hpp"

namespace hypocert::models {
namespace {

void validate_chain(const MassChain& model) {
  detail::require_at_least(model.masses, 1, "the number of masses");
  detail::checked_states(2 * static_cast<double>(model.masses));
  detail::require_positive(model.mass, "the mass");
  detail::require_positive(model.stiffness, "the stiffness");
  detail::require_nonnegative(model.damping, "the damping");
  std::set<Index> seen;
  for (const Index place : model.dampers) {
    const std::string damper = "the damper at mass " + std::to_string(place);
    if (place < 1 || place > model.masses) {
      throw InputError(damper + " lies outside the chain of masses 1 to " + std::to_string(model.masses));
    }
    if (!seen.insert(place).second) throw InputError(damper + " appears twice");
  }
}

}  // namespace

System mass_chain(const MassChain& model) {
  validate_chain(model);
  const Index n = model.masses;
  detail::Entries D(n);
  for (const Index place : model.dampers) D.add(place - 1, place - 1, model.damping);
  detail::Entries K(n);
  K.add(0, 0, model.stiffness);
  for (Index k = 0; k + 1 < n; ++k) K.add_pair(k, k + 1, model.stiffness, -model.stiffness);
  if (!model.free_end) K.add(n - 1, n - 1, model.stiffness);
  return {.M = scaled(ExactMatrix::identity(n), model.mass), .D = std::move(D).finish(), .K = std::move(K).finish()};
}

}  // namespace hypocert::models
