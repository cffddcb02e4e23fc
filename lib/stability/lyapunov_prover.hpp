#pragma once

// The proof of a decay rate for one set of matrices.

#include "hypocert/stability/lyapunov.hpp"
#include "stability/lyapunov_evidence.hpp"
#include "stability/sharp_functional.hpp"

namespace hypocert::detail {

class LyapunovProver {
 public:
  LyapunovProver(const System& system, const LyapunovOptions& options, Prover& prover);

  /// For a semi-dissipative system. Throws StructureError, before any other work, if it is not one.
  void prove_semi_dissipative(LyapunovResult& result);
  /// For any stable system whose E has a definite Hermitian part. Algorithm 3 takes the stairs of `nearby`.
  void prove_stable(LyapunovResult& result, const Verdict& nearby);
  void prove_contraction_factor(LyapunovResult& result);

  bool has_definite_E() const { return whiten_energy(triple_, 53).has_value(); }
  /// After `prove_semi_dissipative`.
  const Verdict& structure() const { return structure_; }

 private:
  bool prove_by_sparse_energy(LyapunovResult& result);
  void prove_by_functional(LyapunovResult& result);
  void climb(LyapunovResult& result, const Reduction& part);
  bool prove_first(LyapunovResult& result, const Reduction& part, const Whitened& system,
                   const std::vector<FunctionalGuess>& guesses, int bits);
  std::vector<FunctionalGuess> guesses_of(FunctionalSearch& search, Index n) const;
  void add_trade_offs(LyapunovResult& result, FunctionalSearch& search, const Whitened& system, int bits) const;
  void reject_unstable(const Rational& abscissa, const Whitened& system, int bits);

  const LyapunovOptions& options_;
  Prover& prover_;
  Triple triple_;
  LyapunovEvidence evidence_;
  Verdict structure_;
  bool semi_dissipative_ = false;
  Rational last_abscissa_ = 0;
};

}  // namespace hypocert::detail
