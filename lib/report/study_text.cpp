#include "report/study_text.hpp"

#include <map>

#include "hypocert/files/entry.hpp"
#include "report/summaries/summary.hpp"
#include "study/sampling/trial.hpp"

namespace hypocert::detail {
namespace {

/// The decimal with so many digits, and what it leaves of x.
std::pair<std::string, Surd> rounded_setting(const Surd& x, int digits) {
  const std::string text = setting_text(x, digits);
  return {text, x - parse_exact(text).real()};
}

/// "1, 2, 3, ..., 9 (9 values)".
std::string some_values_text(std::vector<std::string> names) {
  constexpr std::size_t shown = 3;
  const std::size_t count = names.size();
  if (count <= 2 * shown) return fmt::format("{}", fmt::join(names, ", "));
  names.erase(names.begin() + shown, names.end() - 1);
  return fmt::format("{}, ..., {} ({} values)", fmt::join(names.begin(), names.end() - 1, ", "), names.back(), count);
}

/// A run that is undecided has no proof in its row, although its value may have one.
std::vector<const SweepRow*> row_of_each_value(const Sweep& sweep) {
  std::vector<const SweepRow*> rows;
  for (const SweepRow& row : sweep.rows) {
    if (rows.empty() || rows.back()->value() != row.value()) rows.push_back(&row);
    if (row.proved) rows.back() = &row;
  }
  return rows;
}

}  // namespace

std::string whole_structure_text(const ComputedStructure& structure) {
  const std::string blocks = fmt::format("DAE blocks {}", fmt::join(structure.dae_blocks, ", "));
  if (!structure.regular()) return "singular pencil; " + blocks;
  std::string text = "HC-index " + index_text(structure);
  if (!structure.block_sizes.empty()) text += "; block sizes " + list_text(structure.block_sizes);
  if (structure.undamped_dimension > 0) text += fmt::format("; {} undamped", structure.undamped_dimension);
  const int dae_index = structure.dae_index().value_or(0);
  return dae_index == 0 ? text : fmt::format("{}; DAE index {}; {}", text, dae_index, blocks);
}

std::string setting_name(const std::optional<Surd>& x) {
  constexpr std::size_t longest_exact = 14;
  if (!x) return setting_text(x);
  if (const auto [text, rest] = rounded_setting(*x, 10); rest.is_zero()) return text;
  if (x->to_string().size() <= longest_exact) return x->to_string();
  const auto [head, rest] = rounded_setting(*x, 6);
  const Surd magnified = rest * 100'000'000;
  if (magnified * magnified > *x * *x) return "~" + head;
  const auto [tail, last] = rounded_setting(rest, 3);
  return (last.is_zero() ? "" : "~") + head + (rest.sign() > 0 ? "+" : "") + tail;
}

std::vector<std::pair<std::string, std::string>> proved_answers(const Sweep& sweep) {
  const std::vector<Surd>& numbers = sweep.options.values;
  std::vector<std::pair<std::string, std::string>> answers;
  std::map<std::string, std::vector<std::string>> values;
  for (const SweepRow* row : row_of_each_value(sweep)) {
    const std::string answer = row->proved ? whole_structure_text(*row->proved) : to_string(row->outcome);
    if (values[answer].empty()) answers.emplace_back("the input", answer);
    if (!numbers.empty()) values[answer].push_back(setting_name(numbers[row->value()]));
  }
  for (auto& [where, answer] : answers) {
    if (!numbers.empty()) where = sweep.parameter + " = " + some_values_text(values[answer]);
  }
  return answers;
}

std::string parting_text(const Parting& parting) {
  const bool rank = parting.decision && parting.decision->block == parting.place;
  std::string text = fmt::format("{}{}: found {}, proved {}", rank ? "rank of " : "", parting.place,
                                 parting.found.to_string(), parting.proved.to_string());
  const auto value = parting.misjudged_value();
  if (!value || !parting.decision) return text;
  const std::string who = rank ? "the run" : parting.decision->block;
  if (*value == 0) return fmt::format("{}; {} should have kept a singular value, but that was rounded to 0", text, who);
  return fmt::format("{}; {} {} the singular value {} at tolerance {}", text, who,
                     parting.found > parting.proved ? "kept" : "dropped", value->to_string(3),
                     parting.decision->tolerance.value_or(0).to_string(3));
}

std::string worst_run_text(const WorstSample& sample) {
  if (sample.parting) return parting_text(*sample.parting);
  if (!sample.breakdown.empty()) return "it broke down: " + sample.breakdown;
  if (sample.failed_runs > 0) return "it missed the proved structure";
  const auto closest = std::ranges::min_element(sample.decisions, {}, margin_of);
  if (closest == sample.decisions.end() || std::isinf(margin_of(*closest)))
    return "no singular value was near a tolerance";
  return fmt::format("the closest call is {}, with a singular value {:.1f} decades from the tolerance", closest->block,
                     margin_of(*closest));
}

}  // namespace hypocert::detail
