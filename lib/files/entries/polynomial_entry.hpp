#pragma once

// Entries and matrices that depend on a parameter.

#include <string_view>
#include <vector>

#include "hypocert/system/exact_matrix.hpp"

namespace hypocert::detail {

/// The coefficients, from the constant term up, of an entry that may hold the name of the parameter.
std::vector<Exact> parse_polynomial(std::string_view text, std::string_view parameter);

/// The sum of terms[k] * value^k.
ExactMatrix value_at(const std::vector<ExactMatrix>& terms, const Exact& value);

/// Throws InputError for a matrix that depends on the parameter, where one system is needed.
[[noreturn]] void reject_family(std::string_view matrix, std::string_view parameter);

}  // namespace hypocert::detail
