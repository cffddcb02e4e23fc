#include <fmt/format.h>
#include <fmt/ranges.h>

#include "report/study_text.hpp"

namespace hypocert {
namespace {

/// A quoted field that no spreadsheet evaluates.
std::string csv_text(std::string_view text) {
  const std::size_t first = text.find_first_not_of(' ');
  const bool formula =
      first != std::string_view::npos && std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos;
  std::string field = formula ? "\"'" : "\"";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return field + '"';
}

std::string structure_fields(const std::optional<ComputedStructure>& structure) {
  if (!structure) return ",,,";
  const auto dae_index = structure->dae_index();
  return fmt::format("{},{},{},{}", detail::index_text(*structure), fmt::join(structure->block_sizes, " "),
                     dae_index ? std::to_string(*dae_index) : "", fmt::join(structure->dae_blocks, " "));
}

std::string margin_fields(const SweepRow& row) {
  const auto closest = detail::closest_decision(row);
  if (!closest) return ",,";
  std::vector<std::string> all;
  for (std::size_t k = 0; k < row.margins.size(); ++k) {
    all.push_back(fmt::format("{}: {:.3f}", row.computed->decisions[k].block, row.margins[k]));
  }
  return fmt::format("{:.3f},{},{}", row.margins[*closest], csv_text(row.computed->decisions[*closest].block),
                     csv_text(fmt::format("{}", fmt::join(all, "; "))));
}

std::string reading_field(const std::optional<Reading>& reading) {
  return reading ? to_string(reading->text_read_as) : "";
}

}  // namespace

std::string to_csv(const Sweep& sweep) {
  using detail::setting_text;
  const SweepOptions& options = sweep.options;
  std::string csv = "parameter,value,tolerance,";
  for (const VariedTolerance& varied : options.varied) csv += csv_text("tolerance " + varied.decision) + ',';
  csv +=
      "method,precision,outcome,hc_index,block_sizes,dae_index,dae_blocks,proved_hc_index,proved_block_sizes,"
      "proved_dae_index,proved_dae_blocks,least_precision,least_margin,closest_decision,margins,note,format_version,"
      "text_read_as\n";
  for (const SweepRow& row : sweep.rows) {
    csv += fmt::format("{},{},{},", csv_text(sweep.parameter),
                       options.values.empty() ? "" : setting_text(options.values[row.value()]),
                       setting_text(options.tolerances[row.tolerance()]));
    for (std::size_t k = 0; k < options.varied.size(); ++k)
      csv += setting_text(options.varied[k].tolerances[row.varied(k)]) + ',';
    csv += fmt::format("{},{},{},{},{},{},{},{},{},{}\n", to_string(options.methods[row.method()]),
                       options.precisions[row.precision()].to_string(), to_string(row.outcome),
                       structure_fields(row.computed), structure_fields(row.proved),
                       row.least_precision ? row.least_precision->to_string() : "", margin_fields(row),
                       csv_text(row.note), study_report_version, reading_field(sweep.reading));
  }
  return csv;
}

std::string to_csv(const RandomStudy& study) {
  std::string csv = "method,precision,bits,failures,runs,rate,lower,upper,format_version,text_read_as\n";
  for (const FailureRate& rate : study.rates) {
    const auto [lower, upper] = rate.interval.value_or(std::pair(0.0, 1.0));
    csv += fmt::format("{},{},{},{},{},{},{},{},{},{}\n", to_string(rate.method), rate.precision.to_string(), rate.bits,
                       rate.failures, rate.runs, rate.runs > 0 ? fmt::to_string(rate.rate()) : "", lower, upper,
                       study_report_version, reading_field(study.reading));
  }
  return csv;
}

}  // namespace hypocert
