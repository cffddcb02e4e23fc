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

}  // namespace hypocert::detail
