// The certificates of the brackets on distances.

#include "certificate/bounds_json.hpp"
#include "certificate/route_json.hpp"
#include "hypocert/certificate/certificate.hpp"
#include "proof/distance/distance_evidence.hpp"

namespace hypocert {
namespace {

using detail::certificate_bound;
using detail::certificate_matrix;
using detail::Members;
using detail::RawJson;

RawJson upper_bound_json(const detail::BracketEvidence& evidence) {
  Members steps;
  add_exact_steps(steps, *evidence.upper);
  if (evidence.upper->nearby) add_form_steps(steps, *evidence.upper->system, *evidence.upper->nearby);
  if (evidence.massless) steps.add({{"massless", certificate_matrix(*evidence.massless)}});
  return steps.json();
}

RawJson cell_json(const detail::CoverCell& cell) {
  if (!cell.W) return {cell.split ? "0" : "1"};
  return detail::json_line({{"bound", detail::rational_json(cell.bound)}, {"W", certificate_matrix(*cell.W)}});
}

RawJson pair_lower_json(const detail::PairDistanceEvidence& evidence) {
  Members steps;
  steps.add({{"A", factor_json(evidence.A_factor)}, {"B", factor_json(evidence.B_factor)}});
  if (evidence.cover.level > evidence.modal.level) {
    std::vector<RawJson> cells;
    std::ranges::transform(evidence.cover.cells, std::back_inserter(cells), cell_json);
    return steps.add({{"level", detail::rational_json(evidence.cover.level)}, {"cells", cells}}).json();
  }
  const auto& [level, V, L, values] = evidence.modal;
  steps.add({{"V", certificate_matrix(V)}, {"L", certificate_matrix(L)}, {"values", certificate_matrix(values)}});
  return steps.json();
}

RawJson pair_upper_json(const detail::PairDistanceEvidence& evidence) {
  Members steps;
  if (evidence.exact) {
    add_exact_steps(steps, *evidence.exact);
  } else {
    steps.add({{"y", certificate_matrix(evidence.y)},
               {"z", detail::certificate_number(evidence.z / Exact(Surd(evidence.A_factor.value)))},
               {"norm_vectors", detail::matrices_json(evidence.norm_vectors)}});
  }
  return steps.json();
}

}  // namespace

std::string certificate(const Distances& distances) {
  if (!distances.evidence) throw InputError("no bound was proved, so there is no certificate");
  const detail::DistanceEvidence& evidence = *distances.evidence;
  Members claim;
  claim.add({{"basis", "exact"}, {"n", distances.reference.n}, {"norm", to_string(distances.norm)}});
  Members steps;
  steps.needs_version(2);
  add_multiplier(steps, evidence.multiplier);
  if (evidence.whitening) steps.add({{"whitening", certificate_matrix(*evidence.whitening)}});
  std::vector<Degeneracy> done;
  for (const DistanceBracket& bracket : distances.brackets) {
    if (!bracket.evidence || std::ranges::count(done, bracket.to) > 0) continue;
    done.push_back(bracket.to);
    if (bracket.to == Degeneracy::larger_index) claim.add({{"index_to_exceed", distances.reference.hc_index}});
    std::string name = to_string(bracket.to);
    std::ranges::replace(name, '-', '_');
    if (bracket.lower > 0) {
      claim.add({{name + "_lower", certificate_bound(bracket.lower)}});
      steps.add({{name + "_lower", lower_bound_json(bracket.evidence->lower)}});
    }
    if (!bracket.upper) continue;
    claim.add({{name + "_upper", certificate_bound(*bracket.upper)}});
    steps.add({{name + "_upper", upper_bound_json(*bracket.evidence)}});
  }
  return certificate_text("distance", named_matrices(evidence.system), claim, steps);
}

std::string certificate(const PairDistance& distance) {
  if (!distance.evidence) throw InputError("no bound was proved, so there is no certificate");
  const detail::PairDistanceEvidence& evidence = *distance.evidence;
  Members claim;
  claim.add({{"basis", "exact"}, {"n", distance.n}});
  Members steps;
  steps.needs_version(2);
  if (distance.lower > 0) {
    claim.add({{"distance_lower", certificate_bound(distance.lower)}});
    steps.add({{"distance_lower", pair_lower_json(evidence)}});
  }
  if (distance.upper) {
    claim.add({{"distance_upper", certificate_bound(*distance.upper)}});
    steps.add({{"distance_upper", pair_upper_json(evidence)}});
  }
  if (!distance.dual) return certificate_text("controllability", {{"A", evidence.A}, {"B", evidence.B}}, claim, steps);
  return certificate_text("observability", {{"A", evidence.A.adjoint()}, {"C", evidence.B.adjoint()}}, claim, steps);
}

}  // namespace hypocert
