#pragma once

// Reading a family with one parameter.

#include "hypocert/files/input.hpp"
#include "hypocert/system/family.hpp"

namespace hypocert {

/// The highest power of the parameter in an entry.
inline constexpr int max_family_degree = 200;

/// The family in a JSON file with a "parameter", or in a script with ReadOptions::parameter. Any other input is a
/// family with one coefficient and no parameter.
Family read_family(const Input& input, std::optional<Form> form = {});

}  // namespace hypocert
