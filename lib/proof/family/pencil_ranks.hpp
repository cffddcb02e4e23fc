#pragma once

// The ranks of a family, over the polynomials or a number field.

#include <optional>

#include "hypocert/proof/family.hpp"
#include "proof/family/polynomial.hpp"
#include "proof/meter.hpp"

namespace hypocert::detail {

using PolynomialRow = std::vector<Polynomial>;
using PolynomialMatrix = std::vector<PolynomialRow>;

/// The real forms of E, J and R, in which a complex family has every rank twice.
struct PolynomialTriple {
  PolynomialMatrix E, J, R;
  Index multiplicity = 1;
};

/// Where and how to eliminate.
struct Domain {
  /// At the roots of this irreducible polynomial, which all give the same ranks. Without it, over the polynomials.
  std::optional<Polynomial> modulus{};
  /// Take the last possible pivot of each row, not the first.
  bool from_right = false;
};

struct PencilRanks {
  FamilyStructure structure;
  /// Over the polynomials: all that the elimination multiplied or divided by, or took as a pivot. At a value where
  /// none of them vanishes, the same elimination is valid, and so the structure is the same.
  std::vector<Polynomial> conditions;
};

/// The structure by exact elimination. It is meaningful where the system is semi-dissipative, or E is nonsingular.
PencilRanks pencil_ranks(const PolynomialTriple& triple, const Domain& domain, const Meter& meter);

}  // namespace hypocert::detail
