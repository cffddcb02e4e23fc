#pragma once

#include <string>
#include <string_view>

#include "hypocert/system/exact_matrix.hpp"

namespace hypocert::detail {

/// Whether a value starts as a matrix does: `[`, `{`, `np.array([`, `Float64[` and the like.
bool opens_matrix(std::string_view value);

/// The matrix or scalar that `value` spells. It is a piece of `code`, which has balanced brackets and no comments.
ExactMatrix literal_matrix(std::string_view code, std::string_view value, const std::string& name, bool as_double);

}  // namespace hypocert::detail
