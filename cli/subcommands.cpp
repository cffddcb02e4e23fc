#include "subcommands.hpp"

namespace hypocert::cli {

Command root_command() {
  return {.name = "hypocert",
          .summary =
              "Proves the hypocoercivity index (HC-index), controllability and DAE structure of linear systems.\n"
              "Start with 'certify'; docs/concepts.md explains the terms.\n"
              "Exit status: 0 done, 1 a check or certificate was refuted, 2 bad input or usage, 3 undecided.",
          .example = "hypocert certify examples/index-drop-delta-0.json",
          .subcommands = {certify_command(), controllability_command(), kronecker_command(), minimal_command(),
                          verify_command(), staircase_command(), distance_command(), check_command(),
                          lyapunov_command(), decay_command(), study_command(), model_command(), convert_command()}};
}

}  // namespace hypocert::cli
