#pragma once

// Floating-point runs as JSON.

#include <string>

#include "hypocert/staircase/run.hpp"
#include "hypocert/study/cross_check.hpp"

namespace hypocert {

/// The JSON objects that `hypocert staircase --json` prints. The matrices are left to `write_json`.
std::string to_json(const ComputedForm& form, Arithmetic arithmetic);
std::string to_json(const CrossCheck& check, Arithmetic arithmetic);

/// That of `hypocert staircase --pencil --json`.
std::string to_json(const ComputedPencil& form, Arithmetic arithmetic);

}  // namespace hypocert
