#pragma once

// The words that all reports of a study share.

#include "hypocert/report/study_report.hpp"

namespace hypocert::detail {

/// "default" for no number.
inline std::string setting_text(const std::optional<Surd>& x, int digits = 17) {
  return x ? BigFloat(x->approximate(128), 128).to_string(digits) : "default";
}

/// The HC-index; "finite" where the method cannot count it, or "singular".
inline std::string index_text(const ComputedStructure& structure) {
  if (structure.hc_index) return structure.hc_index->to_string();
  return structure.regular() ? "finite" : "singular";
}

/// The decision with the least margin, if there is any.
inline std::optional<std::size_t> closest_decision(const SweepRow& row) {
  if (row.margins.empty()) return std::nullopt;
  return std::ranges::min_element(row.margins) - row.margins.begin();
}

/// "HC-index 1, block sizes 2, 2", with the DAE index and blocks if there are algebraic states.
std::string whole_structure_text(const ComputedStructure& structure);

/// A short name that is exact, such as 0.25, 4/3, sqrt(2) or 1+1e-30, or else starts with "~".
std::string setting_name(const std::optional<Surd>& x);

/// Each structure that is proved in a sweep, after the values that have it: {"delta = 0", "HC-index 2, ..."}.
std::vector<std::pair<std::string, std::string>> proved_answers(const Sweep& sweep);

/// The first wrong decision, with the singular value that it misjudged.
std::string parting_text(const Parting& parting);

/// What went wrong in the worst run of a sample, or how narrowly nothing did.
std::string worst_run_text(const WorstSample& sample);

}  // namespace hypocert::detail
