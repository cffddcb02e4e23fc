#include "hypocert/system/models/flow.hpp"

#include "system/models/parts.hpp"

namespace hypocert::models {
namespace {

void validate_flow(const FlowMode& model) {
  detail::require_at_least(std::ssize(model.wave), 2, "the length of the wave vector");
  if (!model.drift.empty() && model.drift.size() != model.wave.size()) {
    throw InputError("the drift must have as many components as the wave vector");
  }
  for (const Exact& k : model.wave) detail::require_real(k, "the wave vector");
  for (const Exact& b : model.drift) detail::require_real(b, "the drift");
  detail::require_nonnegative(model.viscosity, "the viscosity");
}

Exact dot_product(const std::vector<Exact>& a, const std::vector<Exact>& b) {
  Exact sum;
  for (std::size_t j = 0; j < a.size(); ++j) sum += a[j] * b[j];
  return sum;
}

/// Adds a mode whose states begin at `first`.
void add_flow_mode(detail::TripleEntries& entries, Index first, const FlowMode& mode) {
  const Exact minus_i(0, -1);
  const std::vector<Exact>& k = mode.wave;
  const Exact friction = mode.viscosity * (mode.anisotropic ? k.back() * k.back() : dot_product(k, k));
  const Exact convection = minus_i * dot_product(mode.drift, k);
  const Index pressure = first + std::ssize(k);
  for (Index u = first; u < pressure; ++u) {
    entries.E.add(u, u, 1);
    entries.J.add(u, u, convection);
    entries.J.add_skew(u, pressure, minus_i * k[u - first]);
    entries.R.add(u, u, friction);
  }
}

}  // namespace

System flow_mode(const FlowMode& model) {
  validate_flow(model);
  detail::TripleEntries entries(detail::checked_states(static_cast<double>(model.wave.size()) + 1));
  add_flow_mode(entries, 0, model);
  return std::move(entries).finish();
}

System shear_flow(const ShearFlow& model) {
  FlowMode mode{.wave = {model.k1, 0}, .viscosity = model.viscosity, .anisotropic = true};
  validate_flow(mode);
  detail::require_real(model.amplitude, "the amplitude");
  detail::require_at_least(model.cutoff, 0, "the cutoff");
  const Index n = detail::checked_states(6 * static_cast<double>(model.cutoff) + 3);
  detail::TripleEntries entries(n);
  for (Index first = 0; first < n; first += 3) {
    mode.wave[1] = first / 3 - model.cutoff;
    add_flow_mode(entries, first, mode);
  }
  // Mode k2 of -sin(x2) du/dx1 is k1/2 times the difference of the modes k2 + 1 and k2 - 1 of u.
  const Exact coupling = model.amplitude * model.k1 / 2;
  for (Index first = 0; first + 3 < n; first += 3) {
    for (const Index u : {first, first + 1}) entries.J.add_skew(u, u + 3, coupling);
  }
  return std::move(entries).finish();
}

}  // namespace hypocert::models
