#pragma once

// The block Krylov elimination modulo a prime.

#include <atomic>
#include <span>

#include "proof/exact/evidence.hpp"
#include "proof/meter.hpp"
#include "proof/modular/sparse_row.hpp"

namespace hypocert::detail {

/// One prime in 2^g has the roots of g generators in its prime field.
inline constexpr std::size_t max_split_generators = 8;

/// The next embedding of a source, with all roots in the prime field if `split`. Throws Undecided if none is left.
Embedding next_embedding(PrimeSource& primes, const std::shared_ptr<const RootBase>& base, bool split);

/// The generators of all roots in a problem.
std::shared_ptr<const RootBase> base_of(const RankProblem& problem);

/// Runs the block Krylov elimination of one problem: sparse while that pays, dense after.
/// The members that take an embedding throw UnluckyPrime, and may run in several threads at once.
class Krylov {
 public:
  Krylov(RankProblem problem, const Meter& meter);

  const RankProblem& problem() const { return problem_; }
  const std::shared_ptr<const RootBase>& base() const { return base_; }
  /// Whether the embeddings must have all roots in the prime field.
  bool needs_split() const;
  bool is_dense() const { return dense_; }

  Elimination eliminate(const Embedding& embedding);
  /// The same, unless the rows fill in and sequences bound the ranks for less: see sequence_ranks.
  Elimination bound(const Embedding& embedding);
  /// About the multiplications of the last elimination.
  double work() const { return work_; }

  /// The columns of `vectors` and then of `steps` or `iterates`, for a witness whose leads and depths come from
  /// `reference`. Throws UnluckyPrime also if the elimination meets other pivots than `reference` did.
  SparseRows<Residue> witness_images(const Embedding& embedding, const Witness& shape, const Elimination& reference);

  /// The witness of the given depth, by elimination in the entries' own field.
  Witness exact_witness(Index depth) const;

 private:
  template <class Job>
  auto run(const Embedding& embedding, const Job& job);
  double dense_work() const;
  double max_sparse_work() const;

  RankProblem problem_;
  const Meter& meter_;
  std::shared_ptr<const RootBase> base_;
  bool dense_allowed_;
  std::atomic<bool> dense_;
  std::atomic<double> work_ = 0;
};

/// The leads and depths of the largest witness up to `depth` that an elimination with these pivots suggests.
Witness witness_shape(std::span<const Index> pivots, std::span<const Index> ranks, Index n, Index depth);

/// The deepest vectors of a shape, as a plain witness.
Witness plain_shape(const Witness& shape);

/// Fills `vectors`, and `steps` or `iterates`, from their columns.
Witness with_columns(Witness shape, const SparseRows<Exact>& columns, Index n);

}  // namespace hypocert::detail
