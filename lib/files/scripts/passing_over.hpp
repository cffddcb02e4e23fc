#pragma once

// Passing over statements that are not understood, without a wrong value left behind.

#include "files/scripts/effects.hpp"

namespace hypocert::detail::script {

/// Marks as unknown, for this cause, all that the statements may change. Returns their effects.
Effects pass_over(Statements statements, Language language, Workspace& workspace, const Unknown& cause);

/// The same for the definition of a function, which changes nothing now but may at any later time.
/// Throws InputError if it could then set any variable.
void pass_over_function(Statements definition, Language language, Workspace& workspace);

}  // namespace hypocert::detail::script
