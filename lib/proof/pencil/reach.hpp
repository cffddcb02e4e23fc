#pragma once

// The reachable space of a regular descriptor system, as one rank problem.

#include "proof/exact/kalman_ranks.hpp"
#include "proof/pencil/plant_evidence.hpp"

namespace hypocert::detail {

/// D times the reachable space of (E, A, B) is the Krylov space of (U D^-1, B). Here (D, U) is (E, A) for a nonsingular
/// E, and otherwise (A - aE, E) for an a that is no eigenvalue.
class Reach {
 public:
  /// Chooses D and proves it nonsingular. Unless `singular_E` is known, a prime that makes E singular also leads to a
  /// shift. Throws InputError for a singular pencil.
  Reach(const Plant& plant, std::optional<bool> singular_E, const Prover& prover);

  /// Proves the dimension, and without a shift the stairs if they are wanted or come for free. With a shift, `hidden`
  /// is found unasked unless all that is hidden lies at infinity.
  void prove(bool with_hidden, bool with_stairs, const Prover& prover);

  const KalmanRanks& ranks() const { return ranks_; }
  Index dimension() const { return ranks_.final_bounds().lower; }
  /// The columns X that annihilate that Krylov space: the combinations of equations that no input reaches.
  const Witness& hidden() const { return ranks_.invariant_witness(); }
  /// Whether there are no hidden modes, and `hidden` was not needed to show that.
  bool hides_only_at_infinity() const { return algebraic_.has_value(); }
  const ExactMatrix& D() const { return D_; }
  ReachProof proof() const { return {shift_, regular_, ranks_.proof(), ranks_.limit_only(), algebraic_}; }

 private:
  KalmanRanks choose_problem(std::optional<bool> singular_E, const Prover& prover);
  void choose_shift(const Prover& prover);
  MatrixPencil algebraic_pencil() const;
  void offer_algebraic_part(const Prover& prover);

  Plant plant_;
  MatrixPencil pencil_;
  ExactMatrix D_;
  std::optional<Index> shift_;
  std::optional<PlainRank> regular_;
  KalmanRanks ranks_;
  std::optional<KroneckerProof> algebraic_;
};

}  // namespace hypocert::detail
