#include "study/sampling/trial.hpp"

#include <fmt/format.h>

namespace hypocert {

std::pair<double, double> wilson_interval(std::uint64_t failures, std::uint64_t runs) {
  if (failures > runs) throw InputError("there cannot be more failures than runs");
  if (runs == 0) return {0, 1};
  constexpr double z = 1.959963984540054;
  const auto k = static_cast<double>(failures);
  const auto n = static_cast<double>(runs);
  const double centre = (k + z * z / 2) / (n + z * z);
  const double radius = z * std::sqrt(k * (n - k) / n + z * z / 4) / (n + z * z);
  return {failures == 0 ? 0 : centre - radius, failures == runs ? 1 : centre + radius};
}

namespace detail {

Trial attempt_run(const System& system, RunOptions run) {
  run.decisions.check_structure = false;
  try {
    return {.computed = compute_structure(system, run)};
  } catch (const Undecided&) {
    throw;  // Running out of budget is no fault of the method.
  } catch (const InputError& error) {
    return {.note = error.what()};
  } catch (const std::runtime_error& error) {
    return {.note = error.what()};
  }
}

Trial run_trial(const System& system, const RunOptions& run, const Verdict& verdict) {
  Trial trial = attempt_run(system, run);
  if (!trial.computed) return trial;
  trial.parting = compare(*trial.computed, verdict).parting;
  if (const auto& parting = trial.parting) {
    trial.note =
        fmt::format("{}: found {}, proved {}", parting->place, parting->found.to_string(), parting->proved.to_string());
  }
  return trial;
}

Budget budget_of_item(Budget budget) {
  budget.threads = 1;
  budget.progress = nullptr;
  return budget;
}

Verdict reference_verdict(const System& system, const Budget& budget) {
  Verdict verdict = certify(system, {.exact = true, .budget = budget_of_item(budget)});
  verdict.evidence.reset();
  return verdict;
}

ComputedStructure proved_structure(const Verdict& verdict) {
  return {verdict.n, *verdict.dae_blocks, verdict.hc_index, verdict.block_sizes,
          verdict.undamped_dimension.value_or(0)};
}

std::optional<Parting> parting_from(const ComputedStructure& run, const ComputedStructure& proved) {
  Verdict verdict;
  verdict.status = Status::proved;
  verdict.n = proved.n;
  verdict.regular = proved.regular();
  verdict.dae_blocks = proved.dae_blocks;
  verdict.hc_index = proved.hc_index;
  verdict.block_sizes = proved.block_sizes;
  verdict.undamped_dimension = proved.undamped_dimension;
  return compare(run, verdict).parting;
}

double decades_from_tolerance(const std::optional<BigFloat>& value, const RankDecision& decision) {
  if (!value || !(*value > 0) || decision.tolerance.value_or(0) == 0) return std::numeric_limits<double>::infinity();
  int exponent = 0;
  const auto fraction = static_cast<double>(frexp(*value / *decision.tolerance, &exponent));
  return std::abs(std::log10(fraction) + exponent * std::log10(2.0));
}

double margin_of(const RankDecision& decision) {
  return std::min(decades_from_tolerance(decision.smallest_kept(), decision),
                  decades_from_tolerance(decision.largest_dropped(), decision));
}

std::optional<BigFloat> run_tolerance(const std::optional<Surd>& tolerance) {
  if (!tolerance) return std::nullopt;
  if (tolerance->sign() < 0) throw InputError("the tolerance " + describe(*tolerance) + " is negative");
  return BigFloat(tolerance->approximate(128), 64, Rounding::down);
}

std::vector<FailureRate> empty_rates(const std::vector<Method>& methods, const std::vector<Arithmetic>& precisions) {
  if (methods.empty() || precisions.empty()) throw InputError("a study needs a method and a precision");
  std::vector<FailureRate> rates;
  for (const Method method : methods) {
    for (const Arithmetic precision : precisions) {
      const auto kind = Arithmetic::parse(precision.to_string()).kind;
      if (kind == Arithmetic::Kind::rational) throw InputError("a study takes floating scalars: double or mpfr:BITS");
      rates.push_back({method, precision, bits_of(precision)});
    }
  }
  return rates;
}

}  // namespace detail
}  // namespace hypocert
