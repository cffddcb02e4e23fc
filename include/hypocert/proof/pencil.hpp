#pragma once

// The proved Kronecker structure of any pencil.

#include "hypocert/proof/budget.hpp"
#include "hypocert/proof/modes.hpp"
#include "hypocert/system/kronecker_structure.hpp"

namespace hypocert {

namespace detail {
struct PlantEvidence;
}

struct KroneckerOptions {
  /// Answer for the system pencil, whose finite eigenvalues are the invariant zeros, and not for sE - A.
  bool zeros = false;
  ModeRequest modes = ModeRequest::no;
  TimeDomain time = TimeDomain::continuous;
  Budget budget{};
  PrimeChoice primes{};
};

/// All that it holds is proved for the numbers as given, also if the budget ran out before the rest was.
struct KroneckerVerdict {
  Status status = Status::undecided;
  /// One line: why the answer is proved, or which budget ran out and where.
  std::string reason{};
  Index rows = 0;
  Index cols = 0;
  /// As in the options.
  bool zeros = false;
  std::optional<KroneckerStructure> structure{};
  std::optional<Modes> modes{};
  /// They meet when the structure is proved.
  Range normal_rank_bounds{};
  /// Set with Status::proved.
  std::shared_ptr<const detail::PlantEvidence> evidence{};
};

/// Proves the structure of sE - A, as in `kronecker({.E = E, .A = A})`. Throws InputError if the sizes do not fit.
KroneckerVerdict kronecker(const Plant& plant, const KroneckerOptions& options = {});

}  // namespace hypocert
