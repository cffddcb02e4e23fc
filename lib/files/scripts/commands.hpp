#pragma once

// The statements that are understood but compute nothing: clear, del, import and using.

#include "files/scripts/workspace.hpp"

namespace hypocert::detail::script {

/// Carries the statement out if it is one of them, and says whether it was.
bool run_command(const Statement& statement, Language language, Workspace& workspace);

}  // namespace hypocert::detail::script
