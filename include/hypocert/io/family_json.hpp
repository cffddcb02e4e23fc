#pragma once

#include "hypocert/study/family_study.hpp"

namespace hypocert {

/// The JSON object that `hypocert study family --json` prints.
std::string to_json(const FamilyStudy& study);

}  // namespace hypocert
