#include "certificate/bounds_json.hpp"

#include "certificate/route_json.hpp"

namespace hypocert::detail {
namespace {

std::vector<RawJson> rationals_json(const std::vector<Rational>& values) {
  std::vector<RawJson> list;
  std::ranges::transform(values, std::back_inserter(list), rational_json);
  return list;
}

RawJson node_json(const RadiusNode& node) {
  return json_line({{"real", rational_json(node.real)},
                    {"imag", rational_json(node.imag)},
                    {"weight", rational_json(node.weight)},
                    {"level", rational_json(node.level)}});
}

RawJson resolvents_json(const ResolventProof& proof) {
  std::vector<RawJson> nodes;
  std::ranges::transform(proof.nodes, std::back_inserter(nodes), node_json);
  Members members;
  // A reported bound leaves twice this margin, which is for the checker's rounding.
  members.add({{"radius", rational_json(proof.radius * Rational(1 - 0x1p-11))},
               {"scales", proof.scales},
               {"squarings", proof.squarings},
               {"bits", proof.bits},
               {"bases", matrices_json(proof.bases)},
               {"U", certificate_matrix(proof.U)},
               {"frequencies", rationals_json(proof.frequencies)},
               {"nodes", nodes},
               {"W", certificate_matrix(proof.W)}});
  if (proof.bases.size() > 1)
    members.add({{"shift", rational_json(proof.shift)}, {"inverse", certificate_matrix(proof.inverse)}});
  return members.json();
}

}  // namespace

RawJson factor_json(const UnitFactor& factor) {
  return json_line({{"factor", rational_json(factor.value)},
                    {"value", rational_json(factor.norm.value)},
                    {"W", certificate_matrix(factor.norm.W)}});
}

RawJson lower_bound_json(const LowerBound& bound) {
  if (bound.resolvents) return resolvents_json(*bound.resolvents);
  const auto& [E, J, R] = bound.factors;
  const RawJson factors = json_line({{"E", factor_json(E)}, {"J", factor_json(J)}, {"R", factor_json(R)}});
  if (bound.mode) {
    return json_line({{"factors", factors},
                      {"level", rational_json(bound.mode->level)},
                      {"G", certificate_matrix(bound.mode->G)},
                      {"W", certificate_matrix(bound.mode->W)}});
  }
  return json_line({{"factors", factors},
                    {"weights", rationals_json(bound.null->weights)},
                    {"floor", rational_json(bound.null->floor)},
                    {"W", certificate_matrix(bound.null->W)}});
}

void add_form_steps(Members& members, const System& form, const NearbyEvidence& tie) {
  members.add({{"form", json_line({{"E", certificate_matrix(*form.E)},
                                   {"J", certificate_matrix(*form.J)},
                                   {"R", certificate_matrix(*form.R)}})}});
  add_nearby_steps(members, tie, form.E->rows());
}

void add_nearby_steps(Members& members, const NearbyEvidence& tie, Index n) {
  add_multiplier(members, tie.multiplier);
  const ExactMatrix P = tie.back ? tie.back->P : ExactMatrix::identity(n);
  Members distance;
  distance.add({{"P", certificate_matrix(P)},
                {"norm_vectors", matrices_json(tie.closeness.norm_vectors)},
                {"squarings", tie.closeness.squarings}});
  if (tie.nonsingular) distance.add({{"nonsingular", rank_json(*tie.nonsingular)}});
  members.add({{"distance", distance.json()}});
  if (tie.radius) members.add({{"radius", lower_bound_json(*tie.radius)}});
  if (tie.radius || tie.closeness.by_sums) members.needs_version(2);
}

}  // namespace hypocert::detail
