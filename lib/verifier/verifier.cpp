#include "verifier/verifier.hpp"

#include "verifier/brackets.hpp"
#include "verifier/functional.hpp"
#include "verifier/pair_bracket.hpp"
#include "verifier/plant.hpp"
#include "verifier/resolvents.hpp"
#include "verifier/variants.hpp"

namespace hypocert::verifier {
namespace {

mpq_class check_any_radius(const Data& data, const Json& structure, const Json& json) {
  const long n = data.J.cols;
  const long m = read_count(structure.at("hc_index"), 0, n);
  if (json.contains("nodes"))
    return check_resolvents(data, m, structure.at("dae_index"), structure.at("dae_blocks").at(1), json);
  if (!json.contains("level")) return check_radius(data, data.as_A, data.has_E, m, json);
  require(m == n - 1, "a larger index needs no undamped mode");
  return check_mode_level(data, json);
}

Json derive_nearby_system(const Data& data, const Json& evidence, const Json& claim) {
  const NearbyForm form = check_nearby_form(data, evidence);
  Json derived = check_system(form.triple, evidence);
  take_bound(derived, claim, "backward_error", form.distance, 1);
  if (!claim.contains("robust_radius")) return derived;
  const auto radius = [&](const Json& json) { return check_any_radius(data, derived, json); };
  take_bound(derived, claim, "robust_radius", step(evidence, "radius", radius), -1);
  return derived;
}

Json derive_lyapunov(const Data& data, bool nearby, const Json& evidence, const Json& claim) {
  Json derived{{"n", data.J.cols}};
  const NearbyForm form = nearby ? check_nearby_form(data, evidence) : NearbyForm{data, 0};
  if (nearby) take_bound(derived, claim, "backward_error", form.distance, 1);
  const DecayBound bound = check_functional(form.triple, evidence);
  require(!bound.discrete || (data.as_A && !nearby), "input: in discrete time the system is A as given");
  take_bound(derived, claim, bound.discrete ? "contraction_factor" : "decay_rate", bound.rate, bound.discrete ? 1 : -1);
  take_bound(derived, claim, "constant", bound.constant, 1);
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
    const Data data = check_data(input, evidence);
    derived = nearby ? derive_nearby_system(data, evidence, claim) : check_system(data, evidence);
  } else if (subject == "lyapunov") {
    derived = derive_lyapunov(check_data(input, evidence), nearby, evidence, claim);
  } else if (subject == "distance" && !nearby) {
    derived = check_brackets(check_data(input, evidence), evidence, claim);
  } else if ((subject == "contraction" || subject == "quotient") && !nearby) {
    derived = subject == "quotient" ? check_quotient(input, evidence) : check_contraction(input, evidence);
  } else if (of_plant && !nearby) {
    derived = check_plant(subject, input, evidence);
  } else {
    require(of_pair && !of_plant, "the subject is unknown, or has no nearby claims");
    const Matrix A = dual ? adjoint(input.at("A")) : input.at("A");
    const Matrix B = dual ? adjoint(input.at("C")) : input.at("B");
    derived = nearby                           ? derive_nearby_pair(A, B, evidence, claim)
              : claim.contains("controllable") ? check_pair(A, B, evidence)
                                               : check_pair_bracket(A, B, evidence, claim);
  }
  derived["basis"] = nearby ? "nearby" : "exact";
  return derived;
}

}  // namespace

int side_of_bound(const std::string& key) {
  if (key == "backward_error" || key == "constant" || key == "contraction_factor" || key.ends_with("_upper")) return 1;
  return key == "robust_radius" || key == "decay_rate" || key.ends_with("_lower") ? -1 : 0;
}

void check(const Json& certificate, const Input& input) try {
  const Json& claim = certificate.at("claim");
  Json derived = derive(certificate.at("subject"), input, certificate.at("evidence"), claim);
  if (claim == derived) return;
  const std::string key = Json::diff(claim, derived).at(0).at("path").get<std::string>().substr(1);
  // The bounds are left out: they are the claim's own text, in which "1/1e20" is 10^20.
  for (const auto& item : claim.items()) {
    if (side_of_bound(item.key()) != 0) derived.erase(item.key());
  }
  throw Refuted("claim: " + key + " does not follow; the evidence gives " + derived.dump());
} catch (const Json::exception& malformed) {
  throw Refuted(std::string("claim: malformed (") + malformed.what() + ")");
} catch (const std::out_of_range&) {
  throw Refuted("input: a matrix that the subject needs is missing");
}

}  // namespace hypocert::verifier
