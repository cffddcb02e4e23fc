#include <fmt/format.h>

#include <mutex>

#include "staircase/dispatch.hpp"
#include "study/sampling/records.hpp"
#include "study/sampling/trial.hpp"
#include "study/sampling/work.hpp"

namespace hypocert {
namespace detail {
namespace {

std::vector<std::string> blocks_of_varied(const std::string& decision) {
  if (decision == "algebraic") return {"algebraic R", "algebraic J(2,2)", "algebraic J(3,1)"};
  return {decision};
}

void require_sweep_options(const std::string& parameter, const SweepOptions& options) {
  if (parameter.empty() && !options.values.empty()) throw InputError("the input has no parameter to take the values");
  if (!parameter.empty() && options.values.empty()) throw InputError("the values of " + parameter + " are missing");
  std::ranges::for_each(options.tolerances, run_tolerance);
  StaircaseOptions named;
  for (const VariedTolerance& varied : options.varied) {
    std::ranges::for_each(varied.tolerances, run_tolerance);
    for (const std::string& block : blocks_of_varied(varied.decision)) {
      if (!named.tolerances.emplace(block, 0).second) throw InputError("the decision " + block + " is varied twice");
    }
  }
  require_known_decisions(named);
}

/// Numbers the runs of a sweep, and gathers their rows.
class SweepTable {
 public:
  SweepTable(const std::string& parameter, const SweepOptions& options)
      : sweep_{.parameter = parameter, .options = options, .rates = empty_rates(options.methods, options.precisions)},
        sizes_{std::max<std::size_t>(options.values.size(), 1), options.tolerances.size()} {
    require_sweep_options(parameter, options);
    for (const VariedTolerance& varied : options.varied) sizes_.push_back(varied.tolerances.size());
    sizes_.insert(sizes_.end(), {options.methods.size(), options.precisions.size()});
    for (const std::size_t size : sizes_) {
      if (size == 0) throw InputError("a list of tolerances is empty");
      runs_ *= size;
      if (runs_ > max_sweep_runs) throw LimitError(fmt::format("a sweep has at most {} runs", max_sweep_runs));
    }
  }

  /// The value moves fastest, so that threads start on different proofs.
  SweepRow row_of(std::uint64_t item) const {
    SweepRow row;
    for (const std::size_t size : sizes_) {
      row.position.push_back(item % size);
      item /= size;
    }
    return row;
  }

  StudyWork work(std::function<Record(std::uint64_t)> compute) {
    return {runs_, std::move(compute), [this](std::uint64_t item, const Record& record) { absorb(item, record); }};
  }

  Sweep finish(std::optional<Reading> reading) && {
    sweep_.reading = std::move(reading);
    std::ranges::sort(sweep_.rows, {}, &SweepRow::position);
    if (sweep_.rows.size() < runs_) return std::move(sweep_);
    for (std::size_t first = 0; first < runs_; first += sizes_.back()) {
      set_least_precision(std::span(sweep_.rows).subspan(first, sizes_.back()));
    }
    for (std::size_t k = 0; k < sweep_.options.varied.size(); ++k) sweep_.influences.push_back(influence_of(k));
    return std::move(sweep_);
  }

 private:
  void absorb(std::uint64_t item, const Record& record) {
    SweepRow row = row_of(item);
    if (record.at("outcome").get<unsigned>() > static_cast<unsigned>(RunOutcome::undecided)) {
      throw InputError("its outcome is unknown");
    }
    row.outcome = record.at("outcome");
    row.note = record.at("note");
    if (record.contains("proved")) {
      row.proved = structure_from(record.at("proved"));
      FailureRate& rate = sweep_.rates[row.method() * sizes_.back() + row.precision()];
      ++rate.runs;
      rate.failures += row.outcome == RunOutcome::right ? 0 : 1;
    }
    if (record.contains("computed")) {
      row.computed = structure_from(record.at("computed"));
      std::ranges::transform(row.computed->decisions, std::back_inserter(row.margins), margin_of);
    }
    sweep_.rows.push_back(std::move(row));
  }

  /// For rows that differ only in precision.
  void set_least_precision(std::span<SweepRow> rows) const {
    int highest_wrong = 0;
    for (const SweepRow& row : rows) {
      if (row.outcome != RunOutcome::right) highest_wrong = std::max(highest_wrong, sweep_.rates[row.precision()].bits);
    }
    const FailureRate* least = nullptr;
    for (const FailureRate& rate : std::span(sweep_.rates).first(rows.size())) {
      if (rate.bits > highest_wrong && (least == nullptr || rate.bits < least->bits)) least = &rate;
    }
    if (least == nullptr) return;
    for (SweepRow& row : rows) row.least_precision = least->precision;
  }

  Influence influence_of(std::size_t k) const {
    std::size_t stride = 1;
    for (std::size_t axis = k + 3; axis < sizes_.size(); ++axis) stride *= sizes_[axis];
    const auto ranks = [](const ComputedStructure& run) {
      return std::array{run.dae_blocks[0] + run.dae_blocks[1], run.dae_blocks[2], run.dae_blocks[0]};
    };
    Influence influence{sweep_.options.varied[k].decision};
    for (std::size_t i = stride; i < runs_; ++i) {
      const auto& before = sweep_.rows[i - stride].computed;
      const auto& after = sweep_.rows[i].computed;
      if (sweep_.rows[i].varied(k) == 0 || !before || !after) continue;
      ++influence.steps;
      for (std::size_t j = 0; j < 3; ++j) influence.changes[j] += ranks(*before)[j] == ranks(*after)[j] ? 0 : 1;
    }
    return influence;
  }

  Sweep sweep_;
  std::vector<std::size_t> sizes_;
  std::size_t runs_ = 1;
};

RunOptions run_of_row(const SweepOptions& options, const SweepRow& row) {
  RunOptions run{options.methods[row.method()], options.precisions[row.precision()]};
  run.decisions.tolerance = run_tolerance(options.tolerances[row.tolerance()]);
  for (std::size_t k = 0; k < options.varied.size(); ++k) {
    for (const std::string& block : blocks_of_varied(options.varied[k].decision)) {
      run.decisions.tolerances[block] = *run_tolerance(options.varied[k].tolerances[row.varied(k)]);
    }
  }
  return run;
}

/// The proof at one value, made by the first run that needs it.
struct ValueProof {
  std::mutex mutex;
  std::optional<Verdict> verdict;
  std::optional<std::string> structure_error;

  void ensure(const System& system, const Budget& budget) {
    const std::lock_guard lock(mutex);
    try {
      if (!verdict && !structure_error) verdict = reference_verdict(system, budget);
    } catch (const StructureError& error) {
      // The rest of the message is about the options of certify, and a vector that a row does not hold.
      const std::string_view message = error.what();
      structure_error = message.substr(0, std::min(message.find('\n'), message.find(" on the vector x")));
      if (message.find(" on the vector x") != std::string_view::npos) *structure_error += " on some vector";
    }
  }
};

Record sweep_record(const System& system, const RunOptions& run, const ValueProof& proof, const Budget& budget) try {
  if (proof.structure_error) return {{"outcome", RunOutcome::not_semi_dissipative}, {"note", *proof.structure_error}};
  const Verdict& verdict = *proof.verdict;
  if (verdict.status != Status::proved) return {{"outcome", RunOutcome::undecided}, {"note", verdict.reason}};
  const BudgetScope scope(budget_of_item(budget));
  const Trial trial = run_trial(system, run, verdict);
  Record record{
      {"outcome", RunOutcome::broke_down}, {"note", trial.note}, {"proved", record_of(proved_structure(verdict))}};
  if (!trial.computed) return record;
  record["outcome"] = trial.failed() ? RunOutcome::wrong : RunOutcome::right;
  record["computed"] = record_of(*trial.computed);
  return record;
} catch (const Undecided& stop) {
  return {{"outcome", RunOutcome::undecided}, {"note", stop.what()}};
}

Record sweep_plan(const Family& family, const SweepOptions& options) {
  Record plan = plan_of("sweep", options.methods, options.precisions, options.budget);
  plan["parameter"] = family.parameter;
  plan["values"] = record_of(options.values);
  plan["varied"] = Record::array();
  for (const System& coefficient : family.coefficients) plan["input"].push_back(record_of(coefficient));
  for (const auto& tolerance : options.tolerances) plan["tolerances"].push_back(record_of(tolerance));
  for (const auto& [decision, tolerances] : options.varied) {
    plan["varied"].push_back(Record::array({decision, record_of(tolerances)}));
  }
  return plan;
}

}  // namespace

Sweep merge_sweep(const Record& plan, const std::vector<std::filesystem::path>& states) {
  SweepOptions options{.values = numbers_from(plan.at("values")), .tolerances = {}};
  read_plan(plan, options.methods, options.precisions, options.budget);
  for (const Record& tolerance : plan.at("tolerances")) options.tolerances.push_back(number_from(tolerance));
  for (const Record& varied : plan.at("varied")) options.varied.push_back({varied.at(0), numbers_from(varied.at(1))});
  SweepTable table(plan.at("parameter"), options);
  merge_work(plan, table.work(nullptr), states);
  return std::move(table).finish(stored_reading(states));
}

}  // namespace detail

Sweep study_sweep(const Family& family, const SweepOptions& options, const Execution& execution) {
  using namespace detail;
  SweepTable table(family.parameter, options);
  require_dense_size(state_dimension(family.at(0)));
  std::vector<ValueProof> proofs(std::max<std::size_t>(options.values.size(), 1));
  const auto compute = [&](std::uint64_t item) {
    const SweepRow row = table.row_of(item);
    const System system = family.at(options.values.empty() ? Surd() : options.values[row.value()]);
    try {
      proofs[row.value()].ensure(system, options.budget);
    } catch (const LimitError&) {
      throw;
    } catch (const InputError& error) {
      if (options.values.empty()) throw;
      throw InputError(
          fmt::format("at {} = {}: {}", family.parameter, describe(options.values[row.value()]), error.what()));
    }
    return sweep_record(system, run_of_row(options, row), proofs[row.value()], options.budget);
  };
  const SerialBlas serial;
  run_work(plan_with_reading(sweep_plan(family, options), execution.reading), table.work(compute), execution);
  return std::move(table).finish(execution.reading);
}

}  // namespace hypocert
