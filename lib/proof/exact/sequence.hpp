#pragma once

// Lower bounds on the Kalman ranks of a sparse problem whose elimination would fill in.

#include "proof/exact/evidence.hpp"
#include "proof/modular/hankel.hpp"

namespace hypocert::detail {

/// About the multiplications and the bytes that sequences of this size take, with as many rows of C as probes.
double sequence_work(const RankProblem& problem, SequenceSize size);
double sequence_bytes(SequenceSize size);

/// The size that suits m rows of C whose stairs stay level until they reach n.
SequenceSize level_stairs_size(Index n, Index m);

/// Lower bounds on each r_k, from the sequences of some independent rows of C: see HankelEchelon. It has no pivots.
/// The roots must split. Throws UnluckyPrime, and TooDense if factoring D takes more than `max_work` multiplications.
Elimination sequence_ranks(const RankProblem& problem, const std::vector<Index>& rows, const Embedding& embedding,
                           const Meter& meter, double max_work);

/// Runs the rows of the problem backwards: z -> (z U + p C) D^-1, for the argument [z, p].
class RowStep {
 public:
  explicit RowStep(const RankProblem& problem);

  SparseOperator modulo(const Embedding& embedding, const Meter& meter) const { return {W_, D_, embedding, meter}; }

 private:
  ExactMatrix W_;
  std::optional<Divisor> D_;
};

}  // namespace hypocert::detail
