#pragma once

// The examples of the paper.

#include <optional>

#include "hypocert/system/system.hpp"

namespace hypocert::models {

/// Example 1 to 8 of Achleitner, Arnold and Mehrmann; docs/models.md lists them.
///
/// `parameter` is delta >= 0 in Example 2 (default 0), epsilon >= 0 in Example 6 and epsilon > 0 in Example 8
/// (default 1). The others have none and pass it over. Example 4 is not semi-dissipative.
/// Example 8 has R = diag(0, 1, 1, 0), to which the printed solution belongs.
System paper_example(int number, const std::optional<Exact>& parameter = {});

}  // namespace hypocert::models
