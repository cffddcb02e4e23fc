// The texts for Lyapunov functionals and decay.

#include "hypocert/files/entry.hpp"
#include "report/summaries/summary.hpp"

namespace hypocert {
namespace {

using detail::number_text;
using detail::Summary;

void add_matrices_meant(Summary& summary, const System& system) {
  if (system.Q) summary.fact("X is for", "Q^H E in place of E, and A = Q^H (J - R) Q");
  if (system.K) summary.fact("X is for", "E = diag(M, K) and A = [-D, -K; K, 0]");
}

/// Ends a sentence that says "proved".
std::string for_whom(const RoundingNotes& rounding) {
  return rounding.backward_error ? " for a system within " + number_text(rounding.backward_error) + " of the data" : "";
}

void add_rounding(Summary& summary, const RoundingNotes& rounding) {
  if (rounding.basis == Basis::nearby) summary.tolerance(rounding.tolerance, rounding.precision);
  for (const std::string& warning : rounding.warnings) summary.line("Warning: {}", warning);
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
  Summary summary;
  if (result.status == Status::undecided) {
    summary.line("Undecided: {}.", result.reason);
    summary.advise(result.reason, advice);
  } else if (result.decay_rate == 0) {
    summary.line("Decay rate 0{}: there is an undamped mode, so no strict Lyapunov functional exists.",
                 for_whom(result.rounding));
  } else if (result.contraction_factor) {
    summary.line("Contraction factor {0}, proved: |x_k| <= {1} * {0}^k |x_0|.",
                 result.contraction_factor->to_string(17), number_text(result.constant));
  } else if (result.constant) {
    summary.line("Decay rate {0}, proved{2}: |x(t)| <= {1} exp(-{0} t) |x(0)|.", result.decay_rate->to_string(15),
                 number_text(result.constant), for_whom(result.rounding));
  } else {
    summary.line("Every rate holds{}.", for_whom(result.rounding));
  }
  if (result.status == Status::proved) summary.fact("why", result.reason);
  for (const DecayBound& bound : result.trade_offs)
    summary.fact("also proved",
                 fmt::format("rate {} with the constant {}", bound.rate.to_string(4), number_text(bound.constant)));
  if (result.spectral_abscissa)
    summary.fact("spectral abscissa", result.spectral_abscissa->to_string(4) + " (computed)");
  if (result.spectral_radius) summary.fact("spectral radius", result.spectral_radius->to_string(8) + " (computed)");
  std::vector<std::string> epsilons;
  epsilons.reserve(result.epsilons.size());
  for (const BigFloat& epsilon : result.epsilons) epsilons.push_back(number_text(epsilon));
  if (!epsilons.empty()) summary.fact("epsilons", fmt::format("{}", fmt::join(epsilons, ", ")));
  if (result.undamped_frequency)
    summary.fact("frequency of a mode", number_text(result.undamped_frequency) + " (computed)");
  if (result.undamped_basis) summary.basis("undamped basis", *result.undamped_basis);
  if (result.X) add_matrices_meant(summary, system);
  add_rounding(summary, result.rounding);
  return std::move(summary).text();
}

std::string to_text(const LyapunovSolution& solution, const System& system) {
  Summary summary;
  summary.line("Solved E^H X A + A^H X E = -E^H W E, with a residual proved at most {}.",
               number_text(solution.residual));
  add_matrices_meant(summary, system);
  return std::move(summary).text();
}

std::string to_text(const Decay& decay, const Advice& advice) {
  Summary summary;
  constexpr std::size_t shown = 10;
  if (decay.status == Status::undecided) {
    summary.line("Undecided: {}.", decay.reason);
    if (decay.hc_index) summary.fact("HC-index", decay.hc_index->to_string() + ", proved");
    summary.advise(decay.reason, advice);
    return std::move(summary).text();
  }
  if (decay.constant) {
    summary.line("|S(t)| = 1 - {} t^{} + ..., proved{}.", decay.constant->lower.to_string(6), *decay.exponent,
                 for_whom(decay.rounding));
    summary.fact("constant", enclosure_text(*decay.constant, 18));
    const auto& check = decay.cross_check;
    summary.fact("cross-check", check ? fmt::format("1 - |S({})| is in {}, within 1% of the law",
                                                    time_text(check->time), enclosure_text(check->deficit, 6))
                                      : "left out: the propagator needs too many digits");
  } else {
    summary.line("No short-time decay{}.", for_whom(decay.rounding));
  }
  summary.fact("why", decay.reason);
  summary.fact("HC-index", decay.hc_index->to_string());
  for (std::size_t k = 0; k < decay.grid.size(); k += std::max<std::size_t>(decay.grid.size() / shown, 1)) {
    const DecaySample& sample = decay.grid[k];
    summary.fact("|S(" + time_text(sample.time) + ")|", enclosure_text(sample.norm, 12));
  }
  add_rounding(summary, decay.rounding);
  return std::move(summary).text();
}

}  // namespace hypocert
