#pragma once

// The sizes of the long runs.

#include <cstdint>
#include <cstdlib>
#include <string>

namespace hypocert::test {

/// The count in an environment variable.
inline std::uint64_t setting(const char* name, std::uint64_t otherwise) {
  const char* text = std::getenv(name);
  return text == nullptr ? otherwise : std::stoull(text);
}

}  // namespace hypocert::test
