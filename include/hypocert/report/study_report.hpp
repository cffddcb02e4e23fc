#pragma once

// Sweeps and random studies as JSON, CSV, HTML and SVG.

#include <string>

#include "hypocert/study/random_study.hpp"
#include "hypocert/study/sweep.hpp"

namespace hypocert {

/// The newest `format_version` in the CSV and HTML of a study.
inline constexpr int study_report_version = 1;

/// "right", "wrong", "broke down", "not semi-dissipative" or "undecided".
std::string to_string(RunOutcome outcome);

/// The status is "undecided" if a proof was, and otherwise "computed".
std::string to_json(const Sweep& sweep);
std::string to_json(const RandomStudy& study);

/// A line for each run of a sweep, or each failure rate. Text that a spreadsheet would evaluate gets a leading '.
std::string to_csv(const Sweep& sweep);
std::string to_csv(const RandomStudy& study);

/// One page that needs no other file and no script.
std::string to_html(const Sweep& sweep);
std::string to_html(const RandomStudy& study);

/// The first plot of that page: the map of the computed index, or the failure rates.
std::string to_svg(const Sweep& sweep);
std::string to_svg(const RandomStudy& study);

}  // namespace hypocert
