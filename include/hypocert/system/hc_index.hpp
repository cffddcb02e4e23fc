#pragma once

// The type of a hypocoercivity index.

#include <compare>
#include <cstddef>
#include <limits>
#include <ostream>
#include <string>

namespace hypocert {

/// A hypocoercivity index: a count, or infinity. It compares with integers, and infinity is the largest.
class HcIndex {
 public:
  constexpr HcIndex(std::ptrdiff_t value = 0) : value_(value) {}
  static constexpr HcIndex infinite() { return std::numeric_limits<std::ptrdiff_t>::max(); }

  constexpr bool is_finite() const { return *this != infinite(); }
  /// The count, if is_finite().
  constexpr std::ptrdiff_t value() const { return value_; }
  /// The count, or "inf".
  std::string to_string() const { return is_finite() ? std::to_string(value_) : "inf"; }

  // NOLINTNEXTLINE(modernize-use-nullptr): the 0 is the one that the compiler compares an ordering with.
  friend constexpr auto operator<=>(const HcIndex&, const HcIndex&) = default;
  friend std::ostream& operator<<(std::ostream& out, const HcIndex& index) { return out << index.to_string(); }

 private:
  std::ptrdiff_t value_;
};

}  // namespace hypocert
