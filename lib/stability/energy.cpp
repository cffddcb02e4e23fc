#include "stability/energy.hpp"

#include "proof/bounds/outward.hpp"
#include "proof/exact/cholesky_sparse.hpp"
#include "proof/exact/definite_blocks.hpp"
#include "system/diagonal.hpp"

namespace hypocert::detail {

bool has_diagonal_inverse(const ExactMatrix& E) {
  return E.is_diagonal() && static_cast<Index>(E.nonzeros()) == E.rows();
}

Rational with_margin(const BigFloat& wanted) { return wanted.to_rational() * Rational(1 + 0x1p-14); }

void reject_rate(const BigFloat& wanted, const Rational& best) {
  throw RateError("the rate " + wanted.to_string(6) + " is not below the best possible one, which is about " +
                  BigFloat(best, 53).to_string(4));
}

bool prove_energy_rate(LyapunovResult& result, const Triple& triple, LyapunovEvidence evidence, const Rational& rate,
                       const Prover& prover) {
  const auto& [E, J, R] = triple;
  evidence.rate = shortened(rate, Rounding::down, 20);
  auto slack = decide_by_blocks(R - scaled(E, Surd(evidence.rate)), prover);
  if (std::holds_alternative<NegativeDirection>(slack)) return false;
  evidence.slack = std::get<RankProof>(std::move(slack));
  if (!evidence.mass) evidence.mass = std::get<RankProof>(decide_by_blocks(E, prover));
  result.decay_rate = reported_bound(evidence.rate, Rounding::down, 4);
  result.constant = 1;
  result.reason = "the energy falls at twice the rate, as R less the rate times E is proved semi-definite";
  if (has_diagonal_inverse(E)) result.X = diagonal_inverse(E);
  result.evidence = std::make_shared<const LyapunovEvidence>(std::move(evidence));
  return true;
}

bool prove_best_energy_rate(LyapunovResult& result, const Triple& triple, const System& system,
                            const Evidence& structure, const std::optional<BigFloat>& wanted, const Prover& prover) {
  const auto& [E, J, R] = triple;
  if (!structure.R->rank.blocks || !structure.E->rank.blocks || structure.R->rank.rank() < R.rows() || E.is_zero()) {
    return false;
  }
  const auto guess = guess_least_quotient(R, E, prover.meter);
  if (!guess) return false;
  if (wanted && J.is_zero() && with_margin(*wanted) >= guess->upper) reject_rate(*wanted, guess->upper);
  LyapunovEvidence evidence{.system = system, .multiplier = structure.multiplier};
  evidence.mass = structure.E->rank;
  const Rational rate = wanted ? with_margin(*wanted) : guess->lower * 998 / 1000;
  if (!prove_energy_rate(result, triple, std::move(evidence), rate, prover)) return false;
  if (J.is_zero()) result.spectral_abscissa = BigFloat(Rational(-guess->upper), 53);
  if (!J.is_zero() && !wanted) result.reason += "; a functional with a better rate is past the limits";
  return true;
}

}  // namespace hypocert::detail
