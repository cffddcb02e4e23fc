#pragma once

// The finite fields with p and p^2 elements.

#include <cstdint>
#include <optional>

namespace hypocert::detail {

/// Primes stay below this, so that a thousand products of two residues add up exactly in a double.
inline constexpr std::uint32_t prime_limit = 1U << 22;

/// a + b t in the field with p^2 elements, where t^2 is a non-residue modulo p.
struct Residue {
  std::uint32_t a = 0;
  std::uint32_t b = 0;
  friend bool operator==(const Residue&, const Residue&) = default;
};

/// Arithmetic modulo an odd prime below prime_limit, and in its quadratic extension, where every integer has a root.
class Field {
 public:
  using Value = Residue;

  /// Throws InputError unless p is such a prime.
  explicit Field(std::uint32_t p);

  std::uint32_t prime() const { return p_; }
  std::uint32_t nonresidue() const { return nonresidue_; }

  std::uint32_t times(std::uint64_t x, std::uint64_t y) const { return static_cast<std::uint32_t>(x * y % p_); }
  std::uint32_t inverse(std::uint32_t x) const;
  std::uint32_t power(std::uint32_t x, std::uint64_t exponent) const;

  static Residue one() { return {1, 0}; }
  static bool is_zero(Residue x) { return x == Residue{}; }
  Residue add(Residue x, Residue y) const { return {wrap(x.a + y.a), wrap(x.b + y.b)}; }
  Residue negate(Residue x) const { return {wrap(p_ - x.a), wrap(p_ - x.b)}; }
  Residue multiply(Residue x, Residue y) const {
    if (x.b == 0 && y.b == 0) return {times(x.a, y.a), 0};
    return {wrap(times(x.a, y.a) + times(times(x.b, y.b), nonresidue_)), wrap(times(x.a, y.b) + times(x.b, y.a))};
  }
  Residue inverse(Residue x) const;
  /// A square root of 0 <= x < p.
  Residue root(std::uint32_t x) const;

 private:
  std::uint32_t wrap(std::uint32_t x) const { return x >= p_ ? x - p_ : x; }

  std::uint32_t p_;
  std::uint32_t nonresidue_ = 2;
};

bool is_prime(std::uint32_t n);

}  // namespace hypocert::detail
