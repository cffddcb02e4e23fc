#pragma once

// Floating-point guesses at the Lyapunov functional with the least constant for a rate.

#include <memory>

#include "stability/functional.hpp"

namespace hypocert::detail {

/// Keeps the Schur form of a whitened system, for guesses at several rates.
class FunctionalSearch {
 public:
  virtual ~FunctionalSearch() = default;
  /// Computed: the largest real part of an eigenvalue, or in discrete time the spectral radius less 1.
  virtual Rational abscissa() const = 0;
  /// Functionals for a rate below -abscissa, the best conditioned first. Empty if this precision finds none.
  virtual std::vector<FunctionalGuess> guesses(const Rational& rate) = 0;
};

std::unique_ptr<FunctionalSearch> make_functional_search(const Whitened& system, TimeDomain time, int bits);

}  // namespace hypocert::detail
