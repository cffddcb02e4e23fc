#pragma once

// Dot products of 16-bit integers, of which a processor does four for each one of doubles.

#include <cstdint>

#include "hypocert/scalar/traits.hpp"

namespace hypocert::detail {

/// Lengths are multiples of this.
inline constexpr Index short_lanes = 32;
/// The most rows of `a` in one call, and what the rows of `b` are a multiple of.
inline constexpr Index short_tile = 4;

struct ShortRows {
  const std::int16_t* data;
  Index rows;
  Index stride;

  const std::int16_t* row(Index i) const { return data + i * stride; }
};

/// sums[i * b.rows + j] = the dot product of row i of a and row j of b. The caller keeps every partial sum in 32 bits.
using ShortDots = void (*)(const ShortRows& a, const ShortRows& b, Index length, std::int32_t* sums);

/// The widest code that this processor runs, of at most `max_bits` bits or else the narrowest.
ShortDots short_dots(unsigned max_bits);

}  // namespace hypocert::detail
