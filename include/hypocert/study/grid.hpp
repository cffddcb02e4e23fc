#pragma once

// Lists and grids of values, from text.

#include <string_view>
#include <vector>

#include "hypocert/scalar/surd.hpp"

namespace hypocert {

inline constexpr std::size_t max_grid_points = 10'000;

/// The real numbers of a list with commas. An item is an entry, "lin:FROM:TO:COUNT" or "log:FROM:TO:COUNT".
/// The inner points of a logarithmic range are rounded to six digits; all others are exact. Throws InputError.
std::vector<Surd> parse_grid(std::string_view text);

}  // namespace hypocert
