#pragma once

// Certificates that no prover wrote.

#include <nlohmann/json.hpp>

#include "certificate/text.hpp"
#include "hypocert/certificate/certificate.hpp"
#include "hypocert/certificate/verify.hpp"
#include "support/messages.hpp"

namespace hypocert::test::by_hand {

using nlohmann::json;

inline ExactMatrix diag(const std::vector<Exact>& entries) {
  std::vector<ExactMatrix::Triplet> triplets;
  triplets.reserve(entries.size());
  for (Index i = 0; i < std::ssize(entries); ++i) triplets.push_back({i, i, entries[i]});
  return {std::ssize(entries), std::ssize(entries), triplets};
}

inline ExactMatrix column(const Exact& top, const Exact& bottom) { return ExactMatrix{{top, bottom}}.transpose(); }

inline ExactMatrix turn() { return ExactMatrix{{0, 1}, {-1, 0}}; }

/// The system (E, J, R) with one state.
inline System one_state(const Exact& E, const Exact& J, const Exact& R) { return {diag({E}), diag({J}), diag({R})}; }

inline json written(const ExactMatrix& matrix) { return json::parse(detail::certificate_matrix(matrix).text); }

inline json merged(json object, const json& members) {
  object.update(members);
  return object;
}

inline json exact_certificate(const System& system) {
  return json::parse(certificate(certify(system, {.exact = true})));
}

/// The certificate, with the names and the digest of these matrices.
inline std::string about(const NamedMatrices& matrices, json text) {
  json names = json::array();
  for (const auto& named : matrices) names.push_back(named.first);
  text["format"] = "hypocert-certificate";
  text["format_version"] = 2;
  text["input"] = {{"matrices", names}, {"sha256", detail::input_digest(matrices)}};
  return text.dump();
}

inline Verification verified_for(const System& system, const json& text) {
  return verify(about(named_matrices(system), text), system);
}

/// The exact steps for a form, and those that measure it against the data as it stands.
inline json form_steps(const System& form) {
  const Triple x = to_triple(form);
  const Index n = x.J.rows();
  const json v = written(ExactMatrix(n, 1, {{0, 0, 1}}));
  const json kernel{{"leads", json::array()}, {"vectors", written(ExactMatrix(n, 0))}};
  return merged(exact_certificate(form)["evidence"],
                {{"form", {{"E", written(x.E)}, {"J", written(x.J)}, {"R", written(x.R)}}},
                 {"distance",
                  {{"P", written(ExactMatrix::identity(n))},
                   {"norm_vectors", {v, v, v}},
                   {"squarings", 0},
                   {"nonsingular", {{"blocks", json::array()}, {"kernel", kernel}}}}}});
}

/// An empty reason stands for a certificate that verifies.
inline void check_outcome(const Verification& result, const std::string& reason) {
  BOOST_TEST_INFO_SCOPE(result.claim);
  if (reason.empty()) {
    BOOST_CHECK_MESSAGE(result.verified, result.refutation);
  } else {
    check_contains(result.refutation, reason);
  }
}

constexpr const char* too_strong = "stronger than the evidence gives";
constexpr const char* indefinite = "does not show the matrix definite";

}  // namespace hypocert::test::by_hand
