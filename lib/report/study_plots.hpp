#pragma once

// The plots of sweeps and random studies.

#include "hypocert/report/study_report.hpp"
#include "report/svg_plot.hpp"

namespace hypocert::detail {

inline constexpr std::size_t max_maps = 12;

/// The computed index over value and tolerance for each method and precision, after one map for each pair of varied
/// tolerances. Every other list stands where the first right run has it. The top row of each
/// holds the proved structure. At most max_maps.
std::vector<Map> index_maps(const Sweep& sweep);

/// The singular values of each decision, with a ring about the one that `parting` misjudged.
Plot stairs_plot(const std::string& title, const std::vector<RankDecision>& decisions,
                 const std::optional<Parting>& parting);

Plot rates_plot(const std::vector<FailureRate>& rates);

/// Where a row lies along one list of the sweep, such as "delta 1e-08"; see SweepRow::position.
std::string place_text(const Sweep& sweep, const SweepRow& row, std::size_t axis);

}  // namespace hypocert::detail
