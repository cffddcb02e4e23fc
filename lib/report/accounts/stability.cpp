// The texts for Lyapunov functionals and decay.

#include "hypocert/files/entry.hpp"
#include "report/accounts/account.hpp"

namespace hypocert {
namespace {

using detail::Account;
using detail::number_text;

void add_matrices_meant(Account& account, const System& system) {
  if (system.Q) account.fact("X is for", "Q^H E in place of E, and A = Q^H (J - R) Q");
  if (system.K) account.fact("X is for", "E = diag(M, K) and A = [-D, -K; K, 0]");
}

/// Ends a sentence that says "proved".
std::string for_whom(const RoundingNotes& rounding) {
  return rounding.backward_error ? " for a system within " + number_text(rounding.backward_error) + " of the data" : "";
}

void add_rounding(Account& account, const RoundingNotes& rounding) {
  if (rounding.basis == Basis::nearby) account.tolerance(rounding.tolerance, rounding.precision);
  for (const std::string& warning : rounding.warnings) account.line("Warning: {}", warning);
}

std::string enclosure_text(const Enclosure& x, int digits) {
  return fmt::format("[{}, {}]", x.lower.to_string(digits, Rounding::down), x.upper.to_string(digits, Rounding::up));
}

/// Exactly, since the enclosures hold for no other time: a short decimal, or a fraction.
std::string time_text(const Rational& time) {
  const std::string decimal = BigFloat(time, 128).to_string(12);
  return parse_exact(decimal) == Exact(Surd(time)) ? decimal : time.str();
}

}  // namespace

std::string to_text(const LyapunovResult& result, const System& system, const Advice& advice) {
  Account account;
  if (result.status == Status::undecided) {
    account.line("Undecided: {}.", result.reason);
    account.advise(result.reason, advice);
  } else if (result.decay_rate == 0) {
    account.line("Decay rate 0{}: there is an undamped mode, so no strict Lyapunov functional exists.",
                 for_whom(result.rounding));
  } else if (result.contraction_factor) {
    account.line("Contraction factor {0}, proved: |x_k| <= {1} * {0}^k |x_0|.",
                 result.contraction_factor->to_string(17), number_text(result.constant));
  } else if (result.constant) {
    account.line("Decay rate {0}, proved{2}: |x(t)| <= {1} exp(-{0} t) |x(0)|.", result.decay_rate->to_string(15),
                 number_text(result.constant), for_whom(result.rounding));
  } else {
    account.line("Every rate holds{}.", for_whom(result.rounding));
  }
  if (result.status == Status::proved) account.fact("why", result.reason);
  for (const DecayBound& bound : result.trade_offs)
    account.fact("also proved",
                 fmt::format("rate {} with the constant {}", bound.rate.to_string(4), number_text(bound.constant)));
  if (result.spectral_abscissa)
    account.fact("spectral abscissa", result.spectral_abscissa->to_string(4) + " (computed)");
  if (result.spectral_radius) account.fact("spectral radius", result.spectral_radius->to_string(8) + " (computed)");
  std::vector<std::string> epsilons;
  epsilons.reserve(result.epsilons.size());
  for (const BigFloat& epsilon : result.epsilons) epsilons.push_back(number_text(epsilon));
  if (!epsilons.empty()) account.fact("epsilons", fmt::format("{}", fmt::join(epsilons, ", ")));
  if (result.undamped_frequency)
    account.fact("frequency of a mode", number_text(result.undamped_frequency) + " (computed)");
  if (result.undamped_basis) account.basis("undamped basis", *result.undamped_basis);
  if (result.X) add_matrices_meant(account, system);
  add_rounding(account, result.rounding);
  return std::move(account).text();
}

std::string to_text(const LyapunovSolution& solution, const System& system) {
  Account account;
  account.line("Solved E^H X A + A^H X E = -E^H W E, with a residual proved at most {}.",
               number_text(solution.residual));
  add_matrices_meant(account, system);
  return std::move(account).text();
}

std::string to_text(const Decay& decay, const Advice& advice) {
  Account account;
  constexpr std::size_t shown = 10;
  if (decay.status == Status::undecided) {
    account.line("Undecided: {}.", decay.reason);
    if (decay.hc_index) account.fact("HC-index", decay.hc_index->to_string() + ", proved");
    account.advise(decay.reason, advice);
    return std::move(account).text();
  }
  if (decay.constant) {
    account.line("|S(t)| = 1 - {} t^{} + ..., proved{}.", decay.constant->lower.to_string(6), *decay.exponent,
                 for_whom(decay.rounding));
    account.fact("constant", enclosure_text(*decay.constant, 18));
    const auto& check = decay.cross_check;
    account.fact("cross-check", check ? fmt::format("1 - |S({})| is in {}, within 1% of the law",
                                                    time_text(check->time), enclosure_text(check->deficit, 6))
                                      : "left out: the propagator needs too many digits");
  } else {
    account.line("No short-time decay{}.", for_whom(decay.rounding));
  }
  account.fact("why", decay.reason);
  account.fact("HC-index", decay.hc_index->to_string());
  for (std::size_t k = 0; k < decay.grid.size(); k += std::max<std::size_t>(decay.grid.size() / shown, 1)) {
    const DecaySample& sample = decay.grid[k];
    account.fact("|S(" + time_text(sample.time) + ")|", enclosure_text(sample.norm, 12));
  }
  add_rounding(account, decay.rounding);
  return std::move(account).text();
}

}  // namespace hypocert
