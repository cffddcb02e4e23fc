#include "proof/exact/pencil.hpp"

namespace hypocert::detail {
namespace {

/// N^H (J - R), without forming J - R.
ExactMatrix constraints(const Triple& triple, const ExactMatrix& N) {
  const ExactMatrix adjoint = N.adjoint();
  return adjoint * triple.J - adjoint * triple.R;
}

}  // namespace

Pencil prove_pencil(const Triple& triple, Prover& prover, Evidence& evidence) {
  prover.meter.begin("proving the DAE structure");
  if (RankProof& rank = evidence.E->rank; rank.without_kernel) {
    rank.kernel = prove_rank(triple.E, prover).kernel;
    rank.without_kernel.reset();
    rank.lifted = false;
  }
  const ExactMatrix& N = evidence.E->rank.kernel.vectors;
  evidence.algebraic = prove_rank(constraints(triple, N) * N, prover);
  const ExactMatrix Y = N * evidence.algebraic->kernel.vectors;
  evidence.coupling = prove_rank(triple.J * Y, prover);
  const Index n1 = evidence.coupling->rank();
  return {triple,
          N,
          Y,
          Y * evidence.coupling->kernel.vectors,
          {n1, evidence.E->rank.rank() - n1, evidence.algebraic->rank(), n1, Y.cols() - n1}};
}

KalmanRanks dynamic_ranks(const Pencil& pencil, const Evidence& evidence) {
  const auto& [E, J, R] = pencil.triple;
  const Index offset = pencil.N.cols();
  const KnownRanks known{.first = evidence.R->rank.rank() + offset, .offset = offset};
  if (offset == 0) {
    // The proved rank makes these rows of R span all of them.
    const ExactMatrix C = R.select_rows(evidence.R->rank.elimination.rows);
    return {{C, J, E.is_identity() ? std::nullopt : std::optional(E)}, known};
  }
  const ExactMatrix D = E + pencil.N * constraints(pencil.triple, pencil.N) + J * pencil.Y * pencil.Y.adjoint();
  return {{assemble({{pencil.N.adjoint() * J}, {R}}), J, D}, known};
}

// For x = v + Y c with v in V, the definition of D gives c = Y^H F x, and F X = X M.
ExactMatrix undamped_basis(const Pencil& pencil, const Witness& invariant, const Prover& prover) {
  const ExactMatrix& X = invariant.vectors;
  if (pencil.Y.cols() == 0) return X;
  const ExactMatrix consistent = X - pencil.Y * (pencil.Y.adjoint() * X * invariant.steps);
  return consistent.select_columns(prove_rank(consistent, prover).elimination.pivots);
}

}  // namespace hypocert::detail
