#include "certificate/evidence_json.hpp"

#include "certificate/route_json.hpp"
#include "proof/exact/rank.hpp"
#include "proof/exact/rescaled.hpp"

namespace hypocert::detail {

namespace {

std::vector<RawJson> roots_json(const Embedding& embedding) {
  std::vector<RawJson> roots;
  for (std::size_t k = 0; k < embedding.roots().size(); ++k) {
    const Residue root = embedding.roots()[k];
    roots.push_back({fmt::format("[\"{}\", {}, {}]", embedding.base().generators[k].str(), root.a, root.b)});
  }
  return roots;
}

}  // namespace

std::vector<RawJson> matrices_json(const std::vector<ExactMatrix>& matrices) {
  std::vector<RawJson> list;
  std::ranges::transform(matrices, std::back_inserter(list), certificate_matrix);
  return list;
}

RawJson field_json(const Embedding& embedding) {
  return json_line({{"prime", embedding.field().prime()},
                    {"nonresidue", embedding.field().nonresidue()},
                    {"roots", roots_json(embedding)}});
}

RawJson elimination_json(const Elimination& elimination) {
  const Embedding& embedding = elimination.embedding;
  const std::vector<RawJson> roots = roots_json(embedding);
  if (const auto& sequence = elimination.sequence) {
    return json_line({{"prime", embedding.field().prime()},
                      {"nonresidue", embedding.field().nonresidue()},
                      {"roots", roots},
                      {"rows", elimination.rows},
                      {"probes", sequence->probes},
                      {"terms", sequence->terms},
                      {"order", sequence->order}});
  }
  std::vector<std::span<const Index>> levels;
  Index done = 0;
  for (const Index rank : elimination.ranks) {
    levels.push_back(std::span(elimination.pivots).subspan(done, rank - done));
    done = rank;
  }
  return json_line({{"prime", embedding.field().prime()},
                    {"nonresidue", embedding.field().nonresidue()},
                    {"roots", roots},
                    {"rows", elimination.rows},
                    {"pivots", levels}});
}

RawJson kernel_json(const Witness& kernel) {
  return json_line({{"leads", kernel.leads}, {"vectors", certificate_matrix(kernel.vectors)}});
}

namespace {

RawJson semidefinite_json(const SemidefiniteProof& proof) {
  if (proof.rank.blocks) return blocks_json(proof.rank);
  if (proof.rank.lifted) return lifted_json(proof);
  // A checker is spared the many primes of a bound on the minors.
  const Prover unlimited{Meter({.seconds = std::numeric_limits<double>::infinity(), .megabytes = std::size_t{1} << 30}),
                         {}};
  const Witness kernel =
      proof.rank.without_kernel ? prove_rank(*proof.rank.without_kernel, unlimited).kernel : proof.rank.kernel;
  return json_line({{"elimination", elimination_json(proof.rank.elimination)},
                    {"kernel", kernel_json(kernel)},
                    {"definite", definite_json(proof.definite)}});
}

/// How a witness shows that its vectors stay unseen.
JsonMember moves_json(const Witness& witness) {
  if (witness.annihilator) {
    return {"annihilator",
            kernel_json({.leads = witness.annihilator_leads, .depths = {}, .vectors = *witness.annihilator})};
  }
  if (witness.plain) return {"iterates", matrices_json(witness.iterates)};
  return {"steps", certificate_matrix(witness.steps)};
}

RawJson relation_json(const Relation& relation) {
  Members members;
  members.add({{"weights", certificate_matrix(relation.weights)}});
  if (relation.iterates) members.add({{"iterates", certificate_matrix(*relation.iterates)}});
  return members.json();
}

/// With a nonsingular E the prover took the independent rows of R for all of it.
KalmanProof with_rows_of_R(const Evidence& evidence) {
  KalmanProof proof = evidence.kalman;
  if (evidence.E && evidence.E->rank.kernel.leads.empty()) {
    for (Index& row : proof.elimination->rows) row = evidence.R->rank.elimination.rows[row];
  }
  return proof;
}

}  // namespace

RawJson kalman_json(const KalmanProof& proof) {
  const Elimination& elimination = *proof.elimination;
  std::vector<RawJson> witnesses;
  for (const Witness& witness : proof.witnesses) {
    std::vector<Index> depths = witness.depths;
    std::ranges::replace(depths, unlimited_depth, witness.vectors.rows() + 1);
    const JsonMember moves = moves_json(witness);
    witnesses.push_back(json_line(
        {{"leads", witness.leads}, {"depths", depths}, {"vectors", certificate_matrix(witness.vectors)}, moves}));
  }
  Members members;
  members.add(
      {{elimination.sequence ? "sequence" : "elimination", elimination_json(elimination)}, {"witnesses", witnesses}});
  std::vector<RawJson> relations;
  std::ranges::transform(proof.relations, std::back_inserter(relations), relation_json);
  if (!relations.empty()) members.add({{"relations", relations}});
  return members.json();
}

RawJson rank_json(const RankProof& proof) {
  if (proof.blocks) return blocks_json(proof);
  return json_line({{"elimination", elimination_json(proof.elimination)}, {"kernel", kernel_json(proof.kernel)}});
}

void note_version(Members& members, const Witness& witness) {
  bool newer = witness.annihilator || witness.iterates_implied;
  for (Index j = 0; j < std::ssize(witness.leads); ++j) newer |= !is_one_term(witness.vectors(witness.leads[j], j));
  if (newer) members.needs_version(2);
}

void add_exact_steps(Members& members, const Evidence& evidence) {
  const KalmanProof& kalman = evidence.kalman;
  if (!kalman.relations.empty() || (kalman.elimination && kalman.elimination->sequence)) members.needs_version(2);
  for (const Witness& witness : kalman.witnesses) note_version(members, witness);
  if (evidence.E) note_version(members, evidence.E->rank.kernel);
  if (evidence.R) note_version(members, evidence.R->rank.kernel);
  if (evidence.algebraic) note_version(members, evidence.algebraic->kernel);
  if (evidence.coupling) note_version(members, evidence.coupling->kernel);
  add_multiplier(members, evidence.multiplier);
  if (evidence.E) members.add({{"E", semidefinite_json(*evidence.E)}});
  if (evidence.R) members.add({{"R", semidefinite_json(*evidence.R)}});
  if (evidence.algebraic) members.add({{"algebraic", rank_json(*evidence.algebraic)}});
  if (evidence.coupling) members.add({{"coupling", rank_json(*evidence.coupling)}});
  add_route_steps(members, evidence);
  if (evidence.kalman.elimination) members.add({{"kalman", kalman_json(with_rows_of_R(evidence))}});
  if (evidence.equilibria) members.add({{"equilibria", rank_json(*evidence.equilibria)}});
  if (evidence.idle) members.add({{"idle", rank_json(*evidence.idle)}});
}

}  // namespace hypocert::detail
