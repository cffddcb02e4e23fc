#pragma once

// Settings by the names that the command line and manifests use. Each function throws InputError for another name.

#include <string_view>

#include "hypocert/files/read_options.hpp"
#include "hypocert/staircase/decisions.hpp"
#include "hypocert/system/system.hpp"

namespace hypocert {

/// jr, a, jrq or mdk.
Form parse_form(std::string_view name);

/// threshold or smaller.
RankPolicy parse_policy(std::string_view name);

/// point or comma.
DecimalMark parse_decimal_mark(std::string_view name);

/// matlab or octave, python or numpy, or julia.
ScriptLanguage parse_script_language(std::string_view name);

}  // namespace hypocert
