#include "verifier/verifier.hpp"

#include "verifier/functional.hpp"
#include "verifier/nearby.hpp"
#include "verifier/plant.hpp"
#include "verifier/variants.hpp"

namespace hypocert::verifier {
namespace {

/// Takes a bound into the derived claim, if the claimed one is no stronger. `side` is 1 for an upper bound.
void take_bound(Json& derived, const Json& claim, const std::string& key, const mpq_class& proved, int side) {
  step(claim, key, [&](const Json& json) {
    require(side * (read_rational(json) - proved) >= 0, "the claimed bound is stronger than the evidence gives");
    derived[key] = json;
  });
}

Json derive_nearby_system(const Triple& data, const Input& input, const Json& evidence, const Json& claim) {
  const long n = data.J.cols;
  const bool as_A = input.contains("A");
  const bool has_E = input.contains("E") || input.contains("Q") || input.contains("M");
  const Triple form = step(evidence, "form", [&](const Json& json) {
    return Triple{read_matrix(json.at("E"), n, n), read_matrix(json.at("J"), n, n), read_matrix(json.at("R"), n, n)};
  });
  Json derived = check_system(form, evidence);
  // A unitary congruence leaves E = I as it is. Any other one changes E, which must then be data.
  const bool unitary = (data.E - identity(n)).is_zero() && (form.E - data.E).is_zero();
  require(unitary || has_E, "form: E is not the identity");
  std::vector<Measured> matrices{{data.J, form.J}, {data.R, form.R}};
  if (as_A) matrices = {{input.at("A"), form.J - form.R}};
  if (!unitary) matrices.push_back({data.E, form.E});
  take_bound(derived, claim, "backward_error",
             step(evidence, "distance", [&](const Json& json) { return check_distance(matrices, unitary, json); }), 1);
  if (!claim.contains("robust_radius")) return derived;
  const auto radius = [&](const Json& json) {
    return check_radius(data, as_A, has_E, read_count(derived.at("hc_index"), 0, n), json);
  };
  take_bound(derived, claim, "robust_radius", step(evidence, "radius", radius), -1);
  return derived;
}

Json derive_nearby_pair(const Matrix& A, const Matrix& B, const Json& evidence, const Json& claim) {
  const std::vector<Measured> matrices = step(evidence, "form", [&](const Json& json) {
    return std::vector<Measured>{{A, read_matrix(json.at("A"), A.cols, A.cols)},
                                 {B, read_matrix(json.at("B"), A.cols, B.cols), false}};
  });
  Json derived = check_pair(matrices[0].form, matrices[1].form, evidence);
  take_bound(derived, claim, "backward_error",
             step(evidence, "distance", [&](const Json& json) { return check_distance(matrices, true, json); }), 1);
  return derived;
}

Json derive(const std::string& subject, const Input& input, const Json& evidence, const Json& claim) {
  const bool nearby = claim.at("basis") == "nearby";
  const bool dual = subject == "observability";
  const bool of_pair = dual || subject == "controllability";
  const bool of_plant = of_pair ? input.contains("E") || evidence.contains("reach")
                                : subject == "pencil" || subject == "zeros" || subject == "minimal";
  Json derived;
  if (subject == "system") {
    const Triple data = check_triple(input, evidence);
    derived = nearby ? derive_nearby_system(data, input, evidence, claim) : check_system(data, evidence);
  } else if (subject == "lyapunov" && !nearby) {
    const Triple data = check_triple(input, evidence);
    const DecayBound bound = check_functional(data, evidence);
    require(!bound.discrete || input.contains("A"), "input: in discrete time the system is given by A");
    derived["n"] = data.J.cols;
    take_bound(derived, claim, bound.discrete ? "contraction_factor" : "decay_rate", bound.rate,
               bound.discrete ? 1 : -1);
    take_bound(derived, claim, "constant", bound.constant, 1);
  } else if ((subject == "contraction" || subject == "quotient") && !nearby) {
    derived = subject == "quotient" ? check_quotient(input, evidence) : check_contraction(input, evidence);
  } else if (of_plant && !nearby) {
    derived = check_plant(subject, input, evidence);
  } else {
    require(of_pair && !of_plant, "the subject is unknown, or has no nearby claims");
    const Matrix A = dual ? adjoint(input.at("A")) : input.at("A");
    const Matrix B = dual ? adjoint(input.at("C")) : input.at("B");
    derived = nearby ? derive_nearby_pair(A, B, evidence, claim) : check_pair(A, B, evidence);
  }
  derived["basis"] = nearby ? "nearby" : "exact";
  return derived;
}

}  // namespace

void check(const Json& certificate, const Input& input) try {
  const Json& claim = certificate.at("claim");
  Json derived = derive(certificate.at("subject"), input, certificate.at("evidence"), claim);
  if (claim == derived) return;
  const std::string key = Json::diff(claim, derived).at(0).at("path").get<std::string>().substr(1);
  // The bounds are left out: they are the claim's own text, in which "1/1e20" is 10^20.
  for (const char* bound : {"backward_error", "robust_radius", "decay_rate", "contraction_factor", "constant"})
    derived.erase(bound);
  throw Refuted("claim: " + key + " does not follow; the evidence gives " + derived.dump());
} catch (const Json::exception& malformed) {
  throw Refuted(std::string("claim: malformed (") + malformed.what() + ")");
} catch (const std::out_of_range&) {
  throw Refuted("input: a matrix that the subject needs is missing");
}

}  // namespace hypocert::verifier
