#include "subcommands.hpp"

namespace hypocert::cli {

Command study_command() {
  return {.name = "study",
          .summary = "Sensitivity studies",
          .example = "hypocert study family examples/families/index-drop.json",
          .subcommands = {study_family_command()}};
}

}  // namespace hypocert::cli
