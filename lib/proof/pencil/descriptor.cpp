#include "proof/pencil/descriptor.hpp"

#include "proof/modes/count.hpp"
#include "proof/pencil/nullity.hpp"
#include "proof/pencil/reach.hpp"

namespace hypocert::detail {
namespace {

std::vector<Index> conjugate_partition(const std::vector<Index>& sizes) {
  std::vector<Index> lengths(sizes.empty() ? 0 : sizes.front());
  for (const Index size : sizes) {
    for (Index i = 0; i < size; ++i) ++lengths[i];
  }
  return lengths;
}

std::vector<Index> nonzero_rows(const ExactMatrix& matrix) {
  std::vector<Index> rows;
  for (Index i = 0; i < matrix.rows(); ++i) {
    if (matrix.row(i).size() > 0) rows.push_back(i);
  }
  return rows;
}

/// rank [E, A ker E, B] = n says that [E 0 0; A E B] has the rank n + rank E, which it never exceeds.
bool prove_impulse_controllable(const Plant& plant, PlantEvidence& evidence, const Prover& prover) {
  const Index n = plant.A.rows();
  const ExactMatrix& E = *plant.E;
  const ExactMatrix& B = *plant.B;
  const ExactMatrix blocks = assemble({{E, ExactMatrix(n, n), ExactMatrix(n, B.cols())}, {plant.A, E, B}}).adjoint();
  const Index full = n + evidence.rank_E->rank();
  evidence.impulse = PlainRank{first_elimination(blocks, prover)};
  if (evidence.impulse->rank() < full) evidence.impulse = prove_plain_rank(blocks, prover);
  return evidence.impulse->rank() == full;
}

/// X^H E and X^H A vanish on the reachable space, which is the kernel of X^H D. So on columns where X^H D is
/// nonsingular they form the regular pencil that no input reaches.
void prove_hidden_part(ControllabilityVerdict& verdict, const Plant& pair, const Reach& reach, PlantEvidence& evidence,
                       const ControllabilityOptions& options, const Prover& prover) {
  const ExactMatrix& X = reach.hidden().vectors;
  const ExactMatrix rows = X.adjoint();
  const MatrixPencil whole = system_pencil({.E = pair.E, .A = pair.A});
  const std::vector<Index>& columns =
      evidence.hidden.emplace(elimination_of_rank(rows * reach.D(), X.cols(), prover)).pivots;
  const MatrixPencil hidden{rows * whole.E.select_columns(columns), rows * whole.A.select_columns(columns)};
  ProvedKronecker proved = prove_kronecker(hidden, prover);
  evidence.kronecker = std::move(proved.proof);
  verdict.hidden_count = proved.structure.finite_count();
  if (options.hidden_basis) verdict.hidden_basis = X;
  if (!options.hidden_basis && options.modes == ModeRequest::no) return;

  const FinitePart finite = finite_part(hidden, proved.structure, prover);
  // An unobservable mode is a state. An uncontrollable one is the quantity y^H E x, for a left eigenvector y.
  const ExactMatrix vectors = X * finite.rows;
  verdict.hidden_states =
      nonzero_rows(evidence.question == Question::observability ? vectors : whole.E.adjoint() * vectors);
  if (options.modes == ModeRequest::no) return;
  // The dual pair has the conjugate eigenvalues.
  ProvedModes counted = prove_modes(finite, options.time, prover);
  verdict.modes = evidence.question == Question::observability ? conjugated(counted.modes) : counted.modes;
  evidence.modes = std::move(counted.proof);
}

void record_no_hidden_modes(ControllabilityVerdict& verdict, PlantEvidence& evidence,
                            const ControllabilityOptions& options) {
  verdict.hidden_count = 0;
  if (options.modes == ModeRequest::no) return;
  verdict.modes = Modes{options.time};
  verdict.hidden_states.emplace();
  evidence.modes = ModesProof{options.time};
}

}  // namespace

void record_stairs(ControllabilityVerdict& verdict, std::vector<Index> ranks) {
  verdict.block_sizes = increments(ranks);
  verdict.controllability_indices = conjugate_partition(verdict.block_sizes);
  verdict.controllable_dimension = ranks.empty() ? 0 : ranks.back();
  verdict.controllable = verdict.controllable_dimension == verdict.n;
  verdict.hidden_count = verdict.n - *verdict.controllable_dimension;
  verdict.impulse_controllable = true;
  verdict.kalman_ranks = std::move(ranks);
}

void prove_descriptor(ControllabilityVerdict& verdict, const Plant& plant, Question question,
                      const ControllabilityOptions& options, const Prover& prover) {
  const Plant pair = question == Question::observability ? dual_plant(plant) : plant;
  const Index n = verdict.n = pair.A.rows();
  verdict.controllable_dimension_bounds = {0, n};
  PlantEvidence evidence{question, plant};
  if (pair.E && evidence.rank_E.emplace(prove_plain_rank(*pair.E, prover)).rank() == n) evidence.rank_E.reset();
  verdict.singular_E = evidence.rank_E.has_value();
  const bool with_hidden = options.hidden_basis || (options.modes != ModeRequest::no && !verdict.singular_E);
  Reach reach(pair, verdict.singular_E, prover);
  const auto keep_bounds = [&] {
    verdict.controllable_dimension_bounds = reach.ranks().final_bounds();
    if (!verdict.singular_E) verdict.kalman_rank_bounds = reach.ranks().bounds();
  };
  try {
    reach.prove(with_hidden, true, prover);
  } catch (...) {
    keep_bounds();
    throw;
  }
  keep_bounds();
  ControllabilityVerdict proved = verdict;
  if (verdict.singular_E) {
    proved.controllable_dimension = reach.dimension();
    proved.controllable = reach.dimension() == n;
    proved.impulse_controllable = prove_impulse_controllable(pair, evidence, prover);
  } else {
    record_stairs(proved, reach.ranks().ranks());
  }
  if (reach.hides_only_at_infinity()) {
    record_no_hidden_modes(proved, evidence, options);
  } else if (with_hidden || verdict.singular_E) {
    prove_hidden_part(proved, pair, reach, evidence, options, prover);
  }
  verdict = std::move(proved);
  verdict.reason = reach.ranks().reason();
  evidence.reach = reach.proof();
  auto whole = std::make_shared<Evidence>();
  if (plant.E || evidence.modes) {
    whole->plant = std::make_shared<const PlantEvidence>(std::move(evidence));
  } else {
    // The certificate of a plain pair needs no more than its ranks.
    whole->pair = reach.ranks().problem();
    whole->observability = question == Question::observability;
    whole->kalman = reach.ranks().proof();
  }
  verdict.evidence = std::move(whole);
  verdict.status = Status::proved;
}

}  // namespace hypocert::detail
