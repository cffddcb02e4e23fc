#include <fmt/format.h>

#include "hypocert/study/cross_check.hpp"
#include "staircase/dispatch.hpp"
#include "study/sampling/records.hpp"
#include "study/sampling/sampler.hpp"
#include "study/sampling/trial.hpp"
#include "study/sampling/work.hpp"

namespace hypocert {
namespace detail {
namespace {

void require_random_options(const RandomOptions& options, Index n) {
  const auto require_at_most = [](std::uint64_t count, std::uint64_t limit, const char* what) {
    if (count > limit) throw LimitError(fmt::format("{} {} are past the limit of {}", count, what, limit));
  };
  require_dense_size(n);
  require_at_most(options.samples, RandomOptions::max_samples, "samples");
  require_at_most(options.reflections, RandomOptions::max_reflections, "reflections");
  require_at_most(options.worst, RandomOptions::max_worst, "worst samples");
  if (options.samples == 0) throw InputError("a study needs at least one sample");
  if (options.perturbation < 0 || options.perturbation * (2 * n) > 1) {
    throw InputError(fmt::format("the perturbation must lie between 0 and 1/(2n) = 1/{}", 2 * n));
  }
  run_tolerance(options.tolerance);
}

/// Run k of a sample, in the order of the rates.
RunOptions run_of_sample(const RandomOptions& options, std::size_t k) {
  const std::size_t count = options.precisions.size();
  return {options.methods[k / count], options.precisions[k % count], {.tolerance = run_tolerance(options.tolerance)}};
}

/// See WorstSample::excess. It is kept finite for the sake of JSON.
double excess_of(const Trial& trial) {
  constexpr double cap = 1e6;
  if (!trial.computed) return cap;
  if (const auto& parting = trial.parting) {
    if (!parting->decision) return 0;
    return std::min(cap, decades_from_tolerance(parting->misjudged_value(), *parting->decision));
  }
  double margin = cap;
  for (const RankDecision& decision : trial.computed->decisions) margin = std::min(margin, margin_of(decision));
  return -margin;
}

/// A change of basis alone keeps the structure.
Verdict verdict_of_sample(const Sampler& sampler, const Verdict& original, const RandomOptions& options) {
  return options.perturbation.is_zero() ? original
                                        : reference_verdict(sampler.before_change_of_basis(), options.budget);
}

/// The record of an undecided sample is its reason.
Record sample_record(const System& system, const Verdict& original, const RandomOptions& options,
                     std::uint64_t number) try {
  const BudgetScope scope(budget_of_item(options.budget));
  const Sampler sampler(system, options, number);
  const Verdict verdict = verdict_of_sample(sampler, original, options);
  if (verdict.status != Status::proved) return verdict.reason;
  const System sample = sampler.sample();
  std::string failed;
  std::vector<std::pair<int, double>> excesses;
  for (std::size_t k = 0; k < options.methods.size() * options.precisions.size(); ++k) {
    const RunOptions run = run_of_sample(options, k);
    const Trial trial = run_trial(sample, run, verdict);
    failed += trial.failed() ? '1' : '0';
    excesses.emplace_back(trial.failed() ? bits_of(run.arithmetic) : 0, excess_of(trial));
  }
  const auto worst = std::ranges::max_element(excesses);
  return Record::array({failed, worst->second, worst - excesses.begin(), !agrees(proved_structure(verdict), original)});
} catch (const Undecided& stop) {
  return stop.what();
}

/// Counts samples, and keeps only the worst.
class SampleTally {
 public:
  SampleTally(const System& system, const RandomOptions& options)
      : system_(system),
        study_{.options = options,
               .n = state_dimension(system),
               .rates = empty_rates(options.methods, options.precisions)} {
    require_random_options(options, study_.n);
  }

  StudyWork work(std::function<Record(std::uint64_t)> compute) {
    const auto sink = [this](std::uint64_t item, const Record& record) { absorb(item + 1, record); };
    return {study_.options.samples, std::move(compute), sink};
  }

  RandomStudy finish(const Verdict& original, std::optional<Reading> reading) && {
    study_.reading = std::move(reading);
    if (original.status == Status::proved) study_.input_structure = proved_structure(original);
    for (FailureRate& rate : study_.rates) rate.interval = wilson_interval(rate.failures, rate.runs);
    for (WorstSample& sample : study_.worst) repeat_run(sample, original);
    return std::move(study_);
  }

 private:
  /// A record holds no singular values, so the few that are reported are computed again.
  void repeat_run(WorstSample& sample, const Verdict& original) const {
    const Sampler sampler(system_, study_.options, sample.number);
    sample.system = sampler.sample();
    const Trial trial = attempt_run(sample.system, run_of_sample(study_.options, sample.run));
    sample.breakdown = trial.note;
    if (!trial.computed) return;
    sample.decisions = trial.computed->decisions;
    if (sample.failed_runs == 0) return;
    const Verdict verdict = verdict_of_sample(sampler, original, study_.options);
    if (verdict.status == Status::proved) sample.parting = compare(*trial.computed, verdict).parting;
  }

  void absorb(std::uint64_t number, const Record& record) {
    if (record.is_null() || record.is_string()) {
      ++study_.undecided;
      if (record.is_string() && number < first_undecided_) {
        first_undecided_ = number;
        study_.reason = record.get<std::string>();
      }
      return;
    }
    const std::string failed = record.at(0);
    WorstSample sample{.number = number, .excess = record.at(1), .run = record.at(2)};
    if (failed.size() != study_.rates.size() || sample.run >= failed.size()) throw InputError("it has other runs");
    ++study_.proved;
    study_.structure_changed += record.at(3).get<bool>() ? 1 : 0;
    for (std::size_t k = 0; k < failed.size(); ++k) {
      ++study_.rates[k].runs;
      if (failed[k] == '0') continue;
      ++study_.rates[k].failures;
      ++sample.failed_runs;
    }
    const auto worse = [](const WorstSample& a, const WorstSample& b) {
      return std::tie(a.failed_runs, a.excess, b.number) > std::tie(b.failed_runs, b.excess, a.number);
    };
    const auto place = std::ranges::upper_bound(study_.worst, sample, worse);
    study_.worst.insert(place, std::move(sample));
    if (study_.worst.size() > study_.options.worst) study_.worst.pop_back();
  }

  System system_;
  RandomStudy study_;
  std::uint64_t first_undecided_ = std::numeric_limits<std::uint64_t>::max();
};

Record random_plan(const System& system, const RandomOptions& options) {
  Record plan = plan_of("random", options.methods, options.precisions, options.budget);
  plan["input"] = record_of(system);
  plan["samples"] = options.samples;
  plan["seed"] = options.seed;
  plan["perturbation"] = record_of(options.perturbation);
  plan["reflections"] = options.reflections;
  plan["tolerance"] = record_of(options.tolerance);
  plan["worst"] = options.worst;
  return plan;
}

}  // namespace

RandomStudy merge_random(const Record& plan, const std::vector<std::filesystem::path>& states) {
  RandomOptions options{.samples = plan.at("samples"),
                        .seed = plan.at("seed"),
                        .perturbation = number_from(plan.at("perturbation")).value_or(0),
                        .reflections = plan.at("reflections"),
                        .tolerance = number_from(plan.at("tolerance")),
                        .worst = plan.at("worst")};
  read_plan(plan, options.methods, options.precisions, options.budget);
  const System system = system_from(plan.at("input"));
  SampleTally tally(system, options);
  const SerialBlas serial;
  merge_work(plan, tally.work(nullptr), states);
  return std::move(tally).finish(reference_verdict(system, options.budget), stored_reading(states));
}

}  // namespace detail

RandomStudy study_random(const System& system, const RandomOptions& options, const Execution& execution) {
  using namespace detail;
  SampleTally tally(system, options);
  const SerialBlas serial;
  const Verdict original = reference_verdict(system, options.budget);
  const auto compute = [&](std::uint64_t item) {
    return original.status == Status::proved ? sample_record(system, original, options, item + 1)
                                             : Record(original.reason);
  };
  run_work(plan_with_reading(random_plan(system, options), execution.reading), tally.work(compute), execution);
  return std::move(tally).finish(original, execution.reading);
}

}  // namespace hypocert
