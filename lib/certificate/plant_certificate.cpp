// The certificates of pencils, descriptor pairs and minimal orders.

#include "certificate/plant_certificate.hpp"

#include "certificate/evidence_json.hpp"
#include "hypocert/certificate/certificate.hpp"

namespace hypocert {
namespace detail {
namespace {

template <class List, class Write>
std::vector<RawJson> each_json(const List& list, const Write& write) {
  std::vector<RawJson> items;
  std::ranges::transform(list, std::back_inserter(items), write);
  return items;
}

void add_vectors(Members& members, const Witness& vectors, const std::optional<Witness>& annihilator) {
  members.add({{"leads", vectors.leads}, {"vectors", certificate_matrix(vectors.vectors)}});
  if (annihilator) members.add({{"annihilator", kernel_json(*annihilator)}});
}

RawJson nullity_json(const NullityBound& bound, bool with_blocks) {
  Members members;
  if (with_blocks) members.add({{"blocks", bound.blocks}});
  if (bound.vectors) {
    add_vectors(members, *bound.vectors, bound.annihilator);
  } else {
    members.add({{"cover", bound.cover}});
  }
  return members.json();
}

void add_least_rank(Members& members, const PlainRank& proof) {
  members.add({{"elimination", elimination_json(proof.elimination)}});
  if (!proof.order.empty()) members.add({{"order", proof.order}});
}

RawJson plain_rank_json(const PlainRank& proof, bool with_bound) {
  Members members;
  add_least_rank(members, proof);
  if (with_bound) members.add({{"nullity", nullity_json(proof.nullity, false)}});
  return members.json();
}

RawJson kronecker_json(const KroneckerProof& proof) {
  const auto bounds = [](const std::vector<NullityBound>& list) {
    return each_json(list, [](const NullityBound& bound) { return nullity_json(bound, true); });
  };
  return json_line({{"field", field_json(proof.embedding)},
                    {"right", bounds(proof.right)},
                    {"infinite", bounds(proof.infinite)},
                    {"left", bounds(proof.left)}});
}

RawJson deflation_json(const Deflation& deflation) {
  Members members;
  add_vectors(members, deflation.pair.subspace, deflation.pair.annihilator);
  return members.add({{"elimination", elimination_json(deflation.range)}}).json();
}

RawJson discs_json(const DiscsProof& proof) {
  Members members;
  members.add({{"L", certificate_matrix(proof.L)},
               {"V", certificate_matrix(proof.V)},
               {"centres", each_json(proof.centres, certificate_number)},
               {"radius", rational_json(proof.radius)}});
  if (proof.at_rest) members.add({{"at_rest", kronecker_json(*proof.at_rest)}});
  return members.json();
}

RawJson factor_json(const ModeFactor& factor) {
  return json_line({{"coefficients", certificate_matrix(factor.row())},
                    {"multiplicity", factor.multiplicity},
                    {"centres", each_json(factor.centres, certificate_number)},
                    {"radii", each_json(factor.radii, rational_json)},
                    {"bits", factor.bits}});
}

RawJson modes_step_json(const ModesProof& proof) {
  Members members;
  members.add({{"time", to_string(proof.time)}});
  if (const auto& part = proof.finite_part) {
    members.add({{"finite_part", json_line({{"columns", deflation_json(part->columns)},
                                            {"rows", deflation_json(part->rows)},
                                            {"elimination", elimination_json(part->core)}})}});
  }
  if (proof.discs) members.add({{"discs", discs_json(*proof.discs)}});
  if (proof.factors) {
    members.add({{"factors", json_line({{"list", each_json(proof.factors->factors, factor_json)},
                                        {"fields", each_json(proof.factors->fields, field_json)}})}});
  }
  return members.json();
}

RawJson reach_json(const ReachProof& proof) {
  Members members;
  if (proof.shift) members.add({{"shift", *proof.shift}});
  if (proof.regular) add_least_rank(members, *proof.regular);
  if (proof.algebraic) members.add({{"algebraic", kronecker_json(*proof.algebraic)}});
  return members.add({{proof.limit_only ? "limit" : "kalman", kalman_json(proof.kalman)}}).json();
}

Members plant_steps(const PlantEvidence& evidence) {
  Members steps;
  steps.needs_version(2);
  if (evidence.reach) steps.add({{"reach", reach_json(*evidence.reach)}});
  if (evidence.rank_E) {
    const bool falls_short = evidence.impulse->rank() < evidence.plant.A.rows() + evidence.rank_E->rank();
    steps.add({{"rank_E", plain_rank_json(*evidence.rank_E, true)},
               {"impulse", plain_rank_json(*evidence.impulse, falls_short)}});
  }
  if (evidence.hidden) steps.add({{"hidden", elimination_json(*evidence.hidden)}});
  if (evidence.kronecker) steps.add({{"kronecker", kronecker_json(*evidence.kronecker)}});
  if (evidence.modes) steps.add({{"modes", modes_step_json(*evidence.modes)}});
  if (const auto& part = evidence.restriction) {
    steps.add({{"restriction", json_line({{"states", rank_json(part->states)}, {"rows", part->rows}})}});
  }
  if (evidence.dual_reach) steps.add({{"dual_reach", reach_json(*evidence.dual_reach)}});
  return steps;
}

std::string plant_certificate(const std::shared_ptr<const PlantEvidence>& evidence, Members claim,
                              const std::optional<Modes>& modes) {
  claim.add({{"basis", "exact"}});
  if (evidence->modes) {
    claim.add({{"modes", json_line({{"time", to_string(modes->time)},
                                    {"stable", modes->stable},
                                    {"marginal", modes->marginal},
                                    {"unstable", modes->unstable}})}});
  }
  return certificate_text(to_string(evidence->question), plant_matrices(evidence->plant), claim,
                          plant_steps(*evidence));
}

}  // namespace

std::string descriptor_certificate(const ControllabilityVerdict& verdict) {
  Members claim;
  claim.add({{"n", verdict.n},
             {"block_sizes", verdict.singular_E ? std::nullopt : std::optional(verdict.block_sizes)},
             {"controllable_dimension", verdict.controllable_dimension},
             {"controllable", verdict.controllable},
             {"hidden_count", verdict.hidden_count},
             {"impulse_controllable", verdict.impulse_controllable}});
  return plant_certificate(verdict.evidence->plant, claim, verdict.modes);
}

}  // namespace detail

std::string certificate(const KroneckerVerdict& verdict) {
  if (!verdict.evidence) throw InputError("only a proved answer has a certificate");
  const KroneckerStructure& structure = verdict.structure.value();
  detail::Members claim;
  claim.add({{"normal_rank", structure.normal_rank()},
             {"right_indices", structure.right_indices},
             {"left_indices", structure.left_indices},
             {"infinite_blocks", structure.infinite_blocks},
             {"finite_count", structure.finite_count()}});
  return detail::plant_certificate(verdict.evidence, claim, verdict.modes);
}

std::string certificate(const MinimalVerdict& verdict) {
  if (!verdict.evidence) throw InputError("only a proved answer has a certificate");
  detail::Members claim;
  claim.add({{"n", verdict.n},
             {"controllable_dimension", verdict.controllable_dimension},
             {"minimal_order", verdict.minimal_order}});
  return detail::plant_certificate(verdict.evidence, claim, std::nullopt);
}

}  // namespace hypocert
