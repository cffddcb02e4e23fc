#pragma once

// Decimal and hex numbers, read exactly.

#include <string_view>

#include "hypocert/scalar/surd.hpp"

namespace hypocert::detail {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Takes an unsigned decimal or hex float off the front of `text`, and perhaps negates it.
/// Throws InputError if there is none.
Surd take_number(std::string_view& text, bool negated = false);

}  // namespace hypocert::detail
