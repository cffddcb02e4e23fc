#pragma once

// The operators and brackets of each language. What is not understood throws InputError.

#include "files/scripts/value.hpp"

namespace hypocert::detail::script {

Value apply_operator(const Context& context, std::string_view symbol, const Value& a, const Value& b);
Value negative_of(const Context& context, const Value& a);
Value conjugate_of(const Context& context, const Value& a);
/// It lies in the memory of `a`.
Value transpose_of(const Context& context, const Value& a);

/// Joins values as hcat and vcat do in MATLAB and Julia; in Python, a vector counts as a row.
Value concatenation(const Context& context, const std::vector<Value>& blocks, Join direction);

/// from, from + step, and so on, but not past `to`.
Value range_value(const Context& context, const Value& from, const Value& step, const Value& to);

}  // namespace hypocert::detail::script
