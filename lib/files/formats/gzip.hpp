#pragma once

// Expanding gzip.

#include <string>
#include <string_view>

namespace hypocert::detail {

inline bool looks_like_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

/// Throws LimitError past FileLimits::bytes, before it allocates them.
std::string gunzip(std::string_view bytes);

}  // namespace hypocert::detail
