#pragma once

// Proved lower bounds on a distance, with what a checker needs to repeat them.

#include "proof/nearby/resolvents.hpp"

namespace hypocert::detail {

/// A dyadic factor, at most 1 over a proved bound on the norm of a matrix.
struct UnitFactor {
  Rational value = 1;
  NormAbove norm{0};
};

/// For E, J and R. Those of J and R are that of A, if the data gives A.
struct UnitFactors {
  UnitFactor E, J, R;
};

/// W shows the matrix definite that the Hermitian part of G makes of the form in undamped_mode.cpp, at this level.
struct ModeLevel {
  Rational level;
  ExactMatrix G;
  ExactMatrix W;
};

/// W shows the weighted sum of the Gram matrices in null_vector.cpp above the floor.
struct NullLevel {
  std::vector<Rational> weights;
  Rational floor;
  ExactMatrix W;
};

/// A positive value rests on one of the three proofs.
struct LowerBound {
  Rational value = 0;
  std::optional<ResolventProof> resolvents{};
  std::optional<ModeLevel> mode{};
  std::optional<NullLevel> null{};
  /// For the last two.
  UnitFactors factors{};
};

}  // namespace hypocert::detail
