#pragma once

// The structure of a family at every value of its parameter, proved.

#include "hypocert/proof/budget.hpp"
#include "hypocert/staircase/decisions.hpp"
#include "hypocert/system/family.hpp"

namespace hypocert {

/// A real algebraic number.
struct AlgebraicNumber {
  /// Its minimal polynomial: coprime integers from the constant term up, the last one positive.
  std::vector<Integer> polynomial;
  /// It is the only root in [lower, upper], an interval so short that both ends round to the same double.
  Rational lower;
  Rational upper;
};

/// A proved structure, as in Verdict.
struct FamilyStructure {
  std::array<Index, 5> dae_blocks{};
  /// Empty for a singular pencil.
  std::optional<int> dae_index{};
  std::optional<HcIndex> hc_index{};
  std::vector<Index> block_sizes{};

  friend bool operator==(const FamilyStructure&, const FamilyStructure&) = default;
};

struct ExceptionalValue {
  AlgebraicNumber value;
  FamilyStructure structure;
  /// If false, the structure is that of the Kalman ranks alone, and says nothing of decay.
  bool semi_dissipative = true;
};

/// The open interval between two values; an empty end is infinite.
struct OpenInterval {
  std::optional<AlgebraicNumber> from;
  std::optional<AlgebraicNumber> to;
};

/// What holds for all real values of the parameter at once. With Status::undecided only `reason` holds.
struct FamilyStudy {
  Status status = Status::undecided;
  std::string reason;
  Index n = 0;
  /// The structure at every semi-dissipative value but the exceptions and those in `singular_multiplier`. Empty for a
  /// DAE that is semi-dissipative at isolated values only; these are then the exceptions.
  std::optional<FamilyStructure> generic;
  /// Ascending.
  std::vector<ExceptionalValue> exceptions;
  /// All values at which E or R is not semi-definite, ascending.
  std::vector<OpenInterval> not_semi_dissipative;
  /// The values at which Q or K is singular. The form does not apply there, so nothing else is claimed of them.
  std::vector<AlgebraicNumber> singular_multiplier;
  /// The generic rank of R, and the values at which it is lower.
  Index rank_R = 0;
  std::vector<AlgebraicNumber> rank_R_drops;
};

/// Proves the structure of a family whose coefficients are rational or Gaussian rational. Throws StructureError if J
/// is not skew or E or R not Hermitian for all values, or if no value is semi-dissipative, and InputError if Q or K is
/// singular for all.
FamilyStudy study_family(const Family& family, const Budget& budget = {});

}  // namespace hypocert
