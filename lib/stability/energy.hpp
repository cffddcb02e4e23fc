#pragma once

// The energy itself as the Lyapunov functional.

#include "hypocert/stability/lyapunov.hpp"
#include "proof/exact/rank.hpp"
#include "stability/lyapunov_evidence.hpp"

namespace hypocert::detail {

/// Proves R - rate E semi-definite for a semi-dissipative triple, and records the result. Then V = x^H E x has
/// V' = -2 x^H R x <= -2 rate V, so the constant is 1. False if it is not.
bool prove_energy_rate(LyapunovResult& result, const Triple& triple, LyapunovEvidence evidence, const Rational& rate,
                       const Prover& prover);

/// The same for the wanted rate, or else for one within 1% of the largest such, which for J = 0 is the true one. False
/// unless the structure shows a large sparse R definite, or if double finds no rate.
bool prove_best_energy_rate(LyapunovResult& result, const Triple& triple, const System& system,
                            const Evidence& structure, const std::optional<BigFloat>& wanted, const Prover& prover);

/// A little more than the wanted rate, so that rounding the proved one down leaves the wanted one true.
Rational with_margin(const BigFloat& wanted);

/// The options ask for what the system does not have.
struct RateError : InputError {
  using InputError::InputError;
};

/// Throws a RateError for a wanted rate that is not below the computed best one.
[[noreturn]] void reject_rate(const BigFloat& wanted, const Rational& best);

/// Whether X = E^-1, for which (E x)^H X (E x) is the energy, exists and is as sparse as E.
bool has_diagonal_inverse(const ExactMatrix& E);

}  // namespace hypocert::detail
