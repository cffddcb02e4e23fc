#pragma once

// The version that reports name.

#include <string>

namespace hypocert {

/// The release of the library, such as "0.1.0".
std::string version();

}  // namespace hypocert
