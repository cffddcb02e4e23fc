#pragma once

#include <string_view>
#include <vector>

#include "hypocert/scalar/surd.hpp"

namespace hypocert::detail {

/// The coefficients, from the constant term up, of an entry that may hold the name of the parameter.
std::vector<Exact> parse_polynomial(std::string_view text, std::string_view parameter);

}  // namespace hypocert::detail
