#include "certificate/bounds_json.hpp"
#include "certificate/route_json.hpp"
#include "hypocert/stability/lyapunov.hpp"
#include "stability/lyapunov_evidence.hpp"

namespace hypocert {

std::string certificate(const LyapunovResult& result) {
  using namespace detail;
  if (!result.evidence)
    throw InputError("only a proved functional has a certificate; `certify` has one for the HC-index");
  const LyapunovEvidence& evidence = *result.evidence;
  Members claim;
  claim.add({{"basis", evidence.nearby ? "nearby" : "exact"},
             {"n", result.n},
             {evidence.factor ? "contraction_factor" : "decay_rate",
              certificate_bound(evidence.factor ? *result.contraction_factor : *result.decay_rate)},
             {"constant", certificate_bound(*result.constant)}});
  Members steps;
  add_multiplier(steps, evidence.multiplier);
  if (evidence.factor || evidence.nearby || !evidence.hermitian) steps.needs_version(2);
  if (evidence.nearby) {
    claim.add({{"backward_error", certificate_bound(*result.rounding.backward_error)}});
    add_form_steps(steps, evidence.system, *evidence.nearby);
  }
  const NamedMatrices input = named_matrices(evidence.nearby ? *evidence.nearby->system : evidence.system);
  if (evidence.slack) {
    steps.needs_version(2);
    steps.add({{"energy", json_line({{"rate", certificate_number(Surd(evidence.rate))},
                                     {"E", blocks_json(*evidence.mass)},
                                     {"slack", blocks_json(*evidence.slack)}})}});
    return certificate_text("lyapunov", input, claim, steps);
  }
  if (evidence.constraints) {
    add_exact_steps(steps, *evidence.structure);
    steps.add({{"constraints", rank_json(*evidence.constraints)}});
    note_version(steps, evidence.constraints->kernel);
  }
  steps.add({{"functional", json_line({{"T", certificate_matrix(evidence.T)},
                                       {"P", certificate_matrix(evidence.P)},
                                       {"below", certificate_number(Surd(evidence.below))},
                                       {"above", certificate_number(Surd(evidence.above))},
                                       {"W_below", certificate_matrix(evidence.congruences[0])},
                                       {"W_above", certificate_matrix(evidence.congruences[1])},
                                       {"W_decay", certificate_matrix(evidence.congruences[2])},
                                       {evidence.factor ? "factor" : "rate",
                                        certificate_number(Surd(evidence.factor.value_or(evidence.rate)))}})}});
  return certificate_text("lyapunov", input, claim, steps);
}

}  // namespace hypocert
