#pragma once

#include <matio.h>

#include <string>

#include "hypocert/system/exact_matrix.hpp"

namespace hypocert::detail {

bool is_numeric_matrix(const matvar_t& variable);

/// Throws unless the header of a variable describes a numeric matrix within the limits.
void require_numeric_matrix(const matvar_t& variable, const std::string& name);

/// The exact values of a numeric matrix whose data matio has read.
ExactMatrix mat_matrix(const matvar_t& variable, const std::string& name);

}  // namespace hypocert::detail
