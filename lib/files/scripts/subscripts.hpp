#pragma once

// Reading and setting parts of an array, as each language counts them.

#include <array>
#include <optional>

#include "files/scripts/value.hpp"

namespace hypocert::detail::script {

struct Subscript {
  /// Nothing for a slice.
  std::optional<Value> value{};
  /// Python's start, stop and step. A lone colon has none of them.
  std::array<std::optional<Index>, 3> slice{};
};

using Subscripts = std::vector<Subscript>;

/// What `end` stands for in subscript k of `count`.
Index extent_of(const Value& value, std::size_t k, std::size_t count);

/// In Python the part lies in the memory of the whole.
Value part_of(const Context& context, const Value& whole, const Subscripts& subscripts);

/// Sets a part of `whole`, which grows in MATLAB. With `broadcasts`, a row or column of `part` is repeated to fit.
void set_part(const Context& context, Value& whole, const Subscripts& subscripts, const Value& part, bool broadcasts);

/// MATLAB's A(rows, :) = [], and likewise for columns and for the entries of a vector.
Value without_part(const Context& context, const Value& whole, const Subscripts& subscripts);

}  // namespace hypocert::detail::script
