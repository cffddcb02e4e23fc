#pragma once

// Handing small pieces of evidence to the verifier, without a certificate around them.

#include <functional>

#include "certificate/evidence_json.hpp"
#include "certificate/text.hpp"
#include "support/messages.hpp"
#include "verifier/nearby.hpp"

namespace hypocert::test {

/// x times the identity.
inline ExactMatrix multiple(const Exact& x, Index n = 1) { return scaled(ExactMatrix::identity(n), x); }

inline nlohmann::json written(const ExactMatrix& matrix) {
  return nlohmann::json::parse(detail::certificate_matrix(matrix).text);
}

inline verifier::Matrix for_verifier(const ExactMatrix& matrix) {
  return verifier::read_matrix(written(matrix), matrix.rows(), matrix.cols());
}

inline verifier::Input for_verifier(const System& system) {
  verifier::Input input;
  if (system.E) input["E"] = for_verifier(*system.E);
  if (system.J) input["J"] = for_verifier(*system.J);
  if (system.R) input["R"] = for_verifier(*system.R);
  if (system.A) input["A"] = for_verifier(*system.A);
  return input;
}

inline verifier::Data data_for_verifier(const System& system) { return verifier::check_data(for_verifier(system), {}); }

inline nlohmann::json patched(nlohmann::json json, const nlohmann::json& patch) {
  json.merge_patch(patch);
  return json;
}

inline void check_refuted(const std::function<void()>& action, const std::string& reason) {
  check_refused<verifier::Refuted>(action, reason);
}

}  // namespace hypocert::test
