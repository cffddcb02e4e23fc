#pragma once

// The verdicts on systems and pairs as JSON.

#include <string>

#include "hypocert/proof/certify.hpp"
#include "hypocert/proof/controllability.hpp"

namespace hypocert {

/// A verdict as the JSON object that `--json` prints. What was not proved is null.
std::string to_json(const Verdict& verdict);
std::string to_json(const ControllabilityVerdict& verdict);

}  // namespace hypocert
