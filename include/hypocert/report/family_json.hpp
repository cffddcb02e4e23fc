#pragma once

// The study of a family as JSON.

#include "hypocert/proof/family.hpp"

namespace hypocert {

/// The JSON object that `hypocert study family --json` prints.
std::string to_json(const FamilyStudy& study);

}  // namespace hypocert
