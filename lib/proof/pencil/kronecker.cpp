#include "hypocert/proof/pencil.hpp"
#include "proof/modes/count.hpp"
#include "proof/undecided.hpp"

namespace hypocert {
namespace {

std::string kronecker_reason(const detail::KroneckerProof& proof) {
  bool pattern = false;
  bool vectors = false;
  for (const auto* bounds : {&proof.right, &proof.infinite, &proof.left}) {
    for (const detail::NullityBound& bound : *bounds) (bound.vectors ? vectors : pattern) = true;
  }
  return "a staircase modulo the prime " + std::to_string(proof.embedding.field().prime()) +
         " bounds the ranks from below, and meets upper bounds from counting" +
         (pattern ? " and the sparsity pattern" : "") + (vectors ? " and checked exact vectors" : "");
}

}  // namespace

KroneckerVerdict kronecker(const Plant& plant, const KroneckerOptions& options) {
  const Question question = options.zeros ? Question::zeros : Question::pencil;
  detail::PlantEvidence evidence{question, part_for(plant, question)};
  const MatrixPencil pencil = system_pencil(evidence.plant);
  KroneckerVerdict verdict{.rows = pencil.E.rows(), .cols = pencil.E.cols(), .zeros = options.zeros};
  verdict.normal_rank_bounds = {0, std::min(verdict.rows, verdict.cols)};
  detail::Prover prover{detail::Meter(options.budget), options.primes};
  detail::or_undecided(verdict, [&] {
    prover.meter.begin("proving the Kronecker structure");
    detail::ProvedKronecker proved = prove_kronecker(pencil, prover, &verdict.normal_rank_bounds.lower);
    const KroneckerStructure& structure = verdict.structure.emplace(std::move(proved.structure));
    verdict.normal_rank_bounds.upper = structure.normal_rank();
    if (options.modes == ModeRequest::yes) {
      prover.meter.begin("locating the finite eigenvalues");
      auto counted = prove_modes(finite_part(pencil, structure, prover), options.time, prover);
      verdict.modes = std::move(counted.modes);
      evidence.modes = std::move(counted.proof);
    } else if (options.modes == ModeRequest::if_cheap) {
      detail::try_cheaply(
          std::max(verdict.rows, verdict.cols), structure.finite_count(), prover, [&](const detail::Prover& brief) {
            verdict.modes = prove_modes(finite_part(pencil, structure, brief), options.time, brief).modes;
          });
    }
    verdict.reason = kronecker_reason(evidence.kronecker.emplace(std::move(proved.proof)));
    verdict.evidence = std::make_shared<const detail::PlantEvidence>(std::move(evidence));
    verdict.status = Status::proved;
  });
  return verdict;
}

}  // namespace hypocert
