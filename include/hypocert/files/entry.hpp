#pragma once

// One entry, from text to an exact number.

#include <cstddef>
#include <string_view>

#include "hypocert/scalar/surd.hpp"

namespace hypocert {

/// What one entry may hold. Past any of these, `parse_exact` throws LimitError.
struct EntryLimits {
  /// Digits of one number.
  static constexpr std::size_t digits = 1'000'000;
  /// The size of an exponent after `e`, `p` or `^`.
  static constexpr long exponent = 1'000'000;
  /// Bits of any value on the way, which stops nested powers.
  static constexpr std::size_t bits = std::size_t{1} << 23;
  /// Bits of all values on the way together.
  static constexpr std::size_t total_bits = std::size_t{1} << 27;
  /// Depth of brackets, signs and powers.
  static constexpr int nesting = 100;
  /// Numbers, names and brackets.
  static constexpr int terms = 10'000;
  /// Different square roots in a value, and in a divisor, whose inverse has exponentially many.
  static constexpr std::size_t roots = 256;
  static constexpr std::size_t divisor_roots = 6;
};

/// The exact value of text such as "0.1", "0x1.8p-3", "2-3i" or "-i*sqrt(2)/3^2".
/// Throws InputError with the cause and, for bad syntax, the character.
Exact parse_exact(std::string_view text);

}  // namespace hypocert
