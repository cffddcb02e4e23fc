#pragma once

// Lower and upper bounds on Kalman ranks, narrowed until they meet.

#include <string>
#include <vector>

#include "proof/exact/rank.hpp"

namespace hypocert::detail {

/// What the caller has proved of a rank problem.
struct KnownRanks {
  /// An upper bound on r_0.
  Index first;
  /// The increments r_0 - offset, r_1 - r_0, r_2 - r_1, ... never grow. That always holds for 0.
  Index offset = 0;
};

/// Proves the ranks r_k of a problem with a nonsingular D, and keeps the bounds so far if the budget runs out.
class KalmanRanks {
 public:
  KalmanRanks(RankProblem problem, KnownRanks known);

  /// Narrows the bounds until they meet, or throws Undecided. `invariant` also asks for `invariant_witness`.
  void prove(const Prover& prover, bool invariant);

  /// Proves only the limit of the r_k: by `invariant_witness`, unless it meets the proved upper bound `most`.
  void prove_limit(const Prover& prover, std::optional<Index> most = {});
  bool has_invariant_witness() const { return find_invariant() != nullptr; }
  /// Takes a checked witness that was found elsewhere.
  void offer(Witness witness) { proof_.witnesses.push_back(std::move(witness)); }

  bool limit_only() const { return limit_only_; }
  const RankProblem& problem() const { return problem_; }
  /// Bounds on r_k - offset, up to the first level at which the lower bound is full or has stopped growing.
  std::vector<Range> bounds() const;
  /// Bounds on the limit of r_k - offset.
  Range final_bounds() const;
  /// The proved r_k - offset, as long as they grow; empty if r_0 = offset.
  std::vector<Index> ranks() const;
  /// A basis of the vectors that no C F^k sees. It has steps if the offset is not 0.
  const Witness& invariant_witness() const;
  /// Why the proved ranks hold, in a line.
  std::string reason() const;
  const KalmanProof& proof() const { return proof_; }

 private:
  Index lower(Index level) const;
  Index levels() const;
  Index reachable(Index level) const;
  Index structural_bound(Index level) const;
  Index counting_bound(Index level, Index previous, Index first) const;
  Index last_gap() const;
  const Witness* find_invariant() const;
  bool close_gaps(Krylov& krylov, const Prover& prover, bool invariant);
  void seek_bound(Krylov& krylov, Index depth, bool witness_only, const Prover& prover);

  RankProblem problem_;
  KnownRanks known_;
  Index n_;
  std::vector<Index> reachable_;
  KalmanProof proof_;
  bool needs_steps_ = false;
  bool limit_only_ = false;
  std::optional<Index> most_;
};

/// The increments of a sequence that starts from 0.
std::vector<Index> increments(const std::vector<Index>& ranks);

}  // namespace hypocert::detail
