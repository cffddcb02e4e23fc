#pragma once

// Enclosures of the matrix exponential.

#include "hypocert/stability/decay.hpp"
#include "stability/reduction.hpp"

namespace hypocert::detail {

/// Encloses S(t) = exp(t E^-1 A) of a semi-dissipative triple with a definite E, in whitened coordinates.
class Propagator {
 public:
  /// Raises the precision from `bits` if E needs it.
  Propagator(const Triple& triple, int bits, const Meter& meter);

  const Whitened& system() const { return system_; }
  /// At least the norm of the generator.
  const Rational& speed() const { return speed_; }

  Ball at(const Rational& time) const;
  /// S(s) S(t). The errors add and do not multiply, as every S(t) is a contraction.
  Ball compose(const Ball& first, const Ball& second) const;
  DecaySample sample(const Rational& time, const Ball& S) const;

 private:
  Ball scaled(const Ball& x, const Rational& factor) const;

  int bits_;
  const Meter& meter_;
  Whitened system_;
  Ball generator_;
  Rational speed_;
};

/// Whitens at the first precision from `bits` on that succeeds, and leaves that one in `bits`.
Whitened whiten_surely(const Triple& triple, int& bits, const Meter& meter);

/// An enclosure of these bounds, with enough bits to keep them apart.
Enclosure enclosure(const Rational& lower, const Rational& upper);

/// Encloses the c of |S(t)| = 1 - c t^(2m + 1) + ..., for a triple with a definite E and these proved stairs.
///
/// c (2m + 1)! binom(2m, m) is the least (F^m x)^H R (F^m x) / x^H E x, with F = E^-1 J, over the x with
/// R F^k x = 0 for k < m. A checked exact witness spans those.
Enclosure short_time_constant(const Triple& triple, const std::vector<Index>& block_sizes, const Prover& prover);

}  // namespace hypocert::detail
