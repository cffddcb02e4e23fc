#pragma once

// The basis in which the energy norm is nearly the Euclidean one.

#include "proof/distance/attainer.hpp"

namespace hypocert::detail {

/// The data in a dyadic basis T with |T^H E T - I| <= e for the Hermitian part of E.
///
/// An exact whitening is T K, where K has singular values between (1 + e)^-1/2 and (1 - e)^-1/2. So a relative distance
/// in this basis and the same one in the energy norm differ by a factor of at most (1 + e) / (1 - e).
class EnergyBasis {
 public:
  /// Throws InputError unless E is definite.
  EnergyBasis(const Given& given, const Meter& meter);

  const ExactMatrix& T() const { return T_; }
  const System& system() const { return system_; }
  /// That factor.
  const Rational& stretch() const { return stretch_; }

  /// A system in this basis, brought back to that of the data by a congruence near T^-1. Its distance stays that in
  /// this basis.
  std::optional<Attained> led_back(const Attained& attained) const;

 private:
  ExactMatrix T_;
  System system_;
  Rational stretch_;
  /// About the bits of the condition of T.
  long spread_ = 0;
};

}  // namespace hypocert::detail
