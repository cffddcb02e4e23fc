#pragma once

// The arithmetic of one entry, within its limits.

#include <string_view>

#include "hypocert/scalar/surd.hpp"

namespace hypocert::detail {

/// The bits that the integers in z take up. A part held as a double counts 64.
std::size_t stored_bits(const Exact& z);

/// The arithmetic of one entry for EntryGrammar, held within EntryLimits.
class ExactAlgebra {
 public:
  using Value = Exact;

  Exact constant(Exact z) { return checked(std::move(z)); }
  [[noreturn]] static Exact name(std::string_view word);
  static Exact negate(const Exact& z) { return -z; }
  Exact root(const Exact& z);
  Exact add(const Exact& a, const Exact& b) { return checked(a + b); }
  Exact multiply(const Exact& a, const Exact& b);
  Exact divide(const Exact& a, const Exact& b);
  Exact power(const Exact& base, const Exact& exponent);

 private:
  Exact checked(Exact z);

  std::size_t total_bits_ = 0;
};

}  // namespace hypocert::detail
