#pragma once

// The verdicts on pencils and minimal orders as JSON.

#include <string>

#include "hypocert/proof/minimal.hpp"

namespace hypocert {

/// A verdict as the JSON object that `--json` prints. What was not proved is null.
std::string to_json(const KroneckerVerdict& verdict);
std::string to_json(const MinimalVerdict& verdict);

}  // namespace hypocert
