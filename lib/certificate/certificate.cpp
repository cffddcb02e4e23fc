#include "hypocert/certificate/certificate.hpp"

#include "certificate/bounds_json.hpp"
#include "certificate/plant_certificate.hpp"

namespace hypocert {
namespace {

using detail::certificate_bound;
using detail::certificate_matrix;
using detail::Members;

const detail::Evidence& evidence_of(const std::shared_ptr<const detail::Evidence>& evidence) {
  if (!evidence) throw InputError("only a proved answer has a certificate");
  return *evidence;
}

}  // namespace

std::string certificate(const Verdict& verdict) {
  const detail::Evidence& evidence = evidence_of(verdict.evidence);
  Members claim;
  claim.add({{"basis", evidence.nearby ? "nearby" : "exact"},
             {"n", verdict.n},
             {"regular", verdict.regular},
             {"dae_blocks", verdict.dae_blocks}});
  if (verdict.hc_index) {
    claim.add({{"dae_index", verdict.dae_index},
               {"hc_index", verdict.hc_index},
               {"block_sizes", verdict.block_sizes},
               {"undamped_dimension", verdict.undamped_dimension},
               {"asymptotically_stable", verdict.asymptotically_stable}});
  }
  if (verdict.backward_error) claim.add({{"backward_error", certificate_bound(*verdict.backward_error)}});
  if (verdict.robust_radius) claim.add({{"robust_radius", certificate_bound(*verdict.robust_radius)}});
  Members steps;
  add_exact_steps(steps, evidence);
  if (verdict.kernel_dimension) claim.add({{"kernel_dimension", verdict.kernel_dimension}});
  const bool discrete = verdict.time == TimeDomain::discrete;
  if (discrete || verdict.kernel_dimension) steps.needs_version(2);
  const char* subject = discrete ? "contraction" : verdict.kernel_dimension ? "quotient" : "system";
  if (!evidence.nearby) return certificate_text(subject, named_matrices(*evidence.system), claim, steps);

  add_form_steps(steps, *evidence.system, *evidence.nearby);
  return certificate_text("system", named_matrices(*evidence.nearby->system), claim, steps);
}

std::string certificate(const ControllabilityVerdict& verdict) {
  const detail::Evidence& evidence = evidence_of(verdict.evidence);
  if (evidence.plant) return detail::descriptor_certificate(verdict);
  Members claim;
  claim.add({{"basis", evidence.nearby ? "nearby" : "exact"},
             {"n", verdict.n},
             {"block_sizes", verdict.block_sizes},
             {"controllable_dimension", verdict.controllable_dimension},
             {"controllable", verdict.controllable}});
  Members steps;
  add_exact_steps(steps, evidence);
  std::vector<ExactMatrix> pair{evidence.pair->U->adjoint(), evidence.pair->C.adjoint()};
  if (evidence.nearby) {
    claim.add({{"backward_error", certificate_bound(verdict.backward_error.value())}});
    steps.add({{"form", detail::json_line({{"A", certificate_matrix(pair[0])}, {"B", certificate_matrix(pair[1])}})}});
    add_nearby_steps(steps, *evidence.nearby, verdict.n);
    pair = evidence.nearby->pair;
  }
  if (!evidence.observability)
    return certificate_text("controllability", {{"A", pair[0]}, {"B", pair[1]}}, claim, steps);
  return certificate_text("observability", {{"A", pair[0].adjoint()}, {"C", pair[1].adjoint()}}, claim, steps);
}

}  // namespace hypocert
