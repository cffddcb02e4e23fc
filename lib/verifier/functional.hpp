#pragma once

// Checking a Lyapunov functional.

#include "verifier/structure.hpp"

namespace hypocert::verifier {

/// |x(t)| <= constant exp(-rate t) |x(0)| for all solutions, where |x|^2 = Re x^H E x.
struct DecayBound {
  mpq_class rate;
  mpq_class constant;
  /// The rate is then a factor for each step.
  bool discrete = false;
};

DecayBound check_functional(const Triple& system, const Json& evidence);

}  // namespace hypocert::verifier
