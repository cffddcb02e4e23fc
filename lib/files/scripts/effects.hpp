#pragma once

// What statements that are not understood may change. The answer errs on the side of too much.

#include <map>
#include <set>

#include "files/scripts/blocks.hpp"
#include "files/scripts/workspace.hpp"

namespace hypocert::detail::script {

using Paths = std::set<std::string>;

struct Effects {
  /// Names that may get another value.
  Paths assigned;
  /// Names whose array may be changed in place, in Python or Julia.
  Paths changed;
  /// Names that are declared global, which any function may then set.
  Paths globals;
  /// For a name, those whose memory it may come to share.
  std::map<std::string, Paths> shares;
  /// Whether any variable may be set or removed, as by load or eval.
  bool anything = false;
  /// Whether that may reach beyond the function in which it stands.
  bool escapes = false;
  /// Whether the script may end here.
  bool stops = false;
  /// The functions that are defined, whose effects can come at any later time.
  int functions = 0;
};

/// The effects of statements that may run in any order, and any number of times.
Effects effects_of(Statements statements, Language language, const Workspace& workspace);

/// The names that code may read without making a new array of them: not those beside an arithmetic operator.
Paths exposed_paths(Tokens tokens, Language language);

}  // namespace hypocert::detail::script
