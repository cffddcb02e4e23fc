#pragma once

// One function for each subcommand.

#include "command.hpp"

namespace hypocert::cli {

/// The tool, with all of the following. Each tree of commands serves one run.
Command root_command();

Command certify_command();
Command check_command();
Command controllability_command();
Command kronecker_command();
Command minimal_command();
Command verify_command();
Command staircase_command();
Command distance_command();
Command lyapunov_command();
Command decay_command();
Command study_command();
Command study_family_command();
Command model_command();
Command convert_command();

}  // namespace hypocert::cli
