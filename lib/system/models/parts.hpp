#pragma once

// What the models share: assembling entries and checking parameters.

#include <string>
#include <vector>

#include "hypocert/system/system.hpp"

namespace hypocert::detail {

/// Collects the entries of a sparse square matrix. Entries at one place add up.
class Entries {
 public:
  explicit Entries(Index n) : n_(n) {}

  void add(Index row, Index col, const Exact& value);
  /// Adds the value and, opposite it, minus its conjugate.
  void add_skew(Index row, Index col, const Exact& value);
  /// Adds [diagonal off; off diagonal] on two states.
  void add_pair(Index first, Index second, const Exact& diagonal, const Exact& off);
  ExactMatrix finish() &&;

 private:
  Index n_;
  std::vector<ExactMatrix::Triplet> entries_;
};

/// The three matrices of a DAE under assembly.
struct TripleEntries {
  explicit TripleEntries(Index n) : E(n), J(n), R(n) {}
  System finish() &&;

  Entries E;
  Entries J;
  Entries R;
};

// Checks of a model's parameters. Each throws InputError with the name and the value.
void require_real(const Exact& value, const std::string& name);
void require_nonnegative(const Exact& value, const std::string& name);
void require_positive(const Exact& value, const std::string& name);
void require_at_least(Index count, Index least, const std::string& name);

/// The number of states, counted in double so that it cannot overflow. Throws LimitError past ExactMatrix::max_size.
Index checked_states(double states);

}  // namespace hypocert::detail
