#include "stability/energy.hpp"

#include "proof/bounds/outward.hpp"
#include "proof/exact/cholesky_sparse.hpp"
#include "proof/exact/definite_blocks.hpp"
#include "system/diagonal.hpp"

namespace hypocert::detail {

bool has_diagonal_inverse(const ExactMatrix& E) {
  return E.is_diagonal() && static_cast<Index>(E.nonzeros()) == E.rows();
}

bool prove_energy_rate(LyapunovResult& result, const Triple& triple, LyapunovEvidence evidence, const Prover& prover) {
  const auto& [E, J, R] = triple;
  const Evidence& structure = *evidence.structure;
  if (!structure.R->rank.blocks || !structure.E->rank.blocks || structure.R->rank.rank() < R.rows() || E.is_zero()) {
    return false;
  }
  const auto guess = guess_least_quotient(R, E, prover.meter);
  if (!guess) return false;
  evidence.rate = shortened(guess->lower * 998 / 1000, Rounding::down, 16);
  auto slack = decide_by_blocks(R - scaled(E, Surd(evidence.rate)), prover);
  if (std::holds_alternative<NegativeDirection>(slack)) return false;
  evidence.slack = std::get<RankProof>(std::move(slack));
  evidence.multiplier = structure.multiplier;
  result.decay_rate = reported_bound(evidence.rate, Rounding::down, 4);
  result.constant = 1;
  result.reason = "the energy falls at twice the rate, as R less the rate times E is proved semi-definite";
  if (J.is_zero()) result.spectral_abscissa = BigFloat(Rational(-guess->upper), 53);
  if (!J.is_zero()) result.reason += "; a functional with a better rate is past the limits";
  if (has_diagonal_inverse(E)) result.X = diagonal_inverse(E);
  result.evidence = std::make_shared<const LyapunovEvidence>(std::move(evidence));
  return true;
}

}  // namespace hypocert::detail
