#pragma once

// Where a disc lies beside the imaginary axis or the unit circle.

#include "hypocert/proof/modes.hpp"

namespace hypocert::detail {

struct Disc {
  Rational real;
  Rational imag;
  Rational radius;

  Disc times(int factor) const { return {real, imag, radius * factor}; }
  Exact centre() const { return {Surd(real), Surd(imag)}; }

  /// The kind of all its points, or `marginal` if it meets the boundary.
  ModeKind kind(TimeDomain time) const {
    if (time == TimeDomain::continuous) {
      return real + radius < 0 ? ModeKind::stable : real - radius > 0 ? ModeKind::unstable : ModeKind::marginal;
    }
    const Rational square = real * real + imag * imag;
    if (radius < 1 && square < (1 - radius) * (1 - radius)) return ModeKind::stable;
    return square > (1 + radius) * (1 + radius) ? ModeKind::unstable : ModeKind::marginal;
  }

  /// Whether the squares about the two discs meet.
  bool may_meet(const Disc& other) const {
    const Rational reach = radius + other.radius;
    return abs(real - other.real) <= reach && abs(imag - other.imag) <= reach;
  }

  ModeEnclosure square(Index count, ModeKind its_kind) const {
    constexpr int bits = 64;
    return {{real - radius, bits, Rounding::down},
            {real + radius, bits, Rounding::up},
            {imag - radius, bits, Rounding::down},
            {imag + radius, bits, Rounding::up},
            count,
            its_kind};
  }
};

}  // namespace hypocert::detail
