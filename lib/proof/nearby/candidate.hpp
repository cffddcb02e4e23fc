#pragma once

// Guesses at a nearby system, and what makes them.

#include <functional>
#include <memory>
#include <optional>

#include "hypocert/proof/claim.hpp"
#include "hypocert/staircase/decisions.hpp"
#include "proof/nearby/closeness.hpp"
#include "proof/nearby/given.hpp"

namespace hypocert::detail {

/// A floating-point guess at a nearby system: an exact form whose zeros give it a structure, and the way back.
/// For a pair, J and R of the form hold A and B.
struct Candidate {
  Triple form;
  Transformation back;
  ComputedStructure structure;
  /// The bits that the bound on its distance should work with.
  int bits = 0;
};

/// What one try aims at.
struct Aim {
  /// Singular values up to this, relative to the data, count as zero.
  BigFloat threshold;
  /// Whether to split off undamped modes before the staircase.
  bool split_modes = true;
  /// Stairs to impose, whatever the singular values.
  std::optional<std::vector<Index>> block_sizes{};
  /// A candidate may be dropped if floating point shows it to be far beyond this distance.
  std::optional<BigFloat> limit{};
};

/// Makes candidates from one rounding of the data.
class Guesser {
 public:
  virtual ~Guesser() = default;
  /// The computed relative distance to the symmetries and to semi-definiteness.
  virtual BigFloat defect() const = 0;
  /// Empty if the arithmetic breaks down.
  virtual std::optional<Candidate> guess(const Aim& aim) = 0;
};

struct GuessSettings {
  int bits = 53;
  /// Scale the states of a DAE first.
  bool balance = false;
  /// Add noise at the level of rounding, so that no singular value is exactly zero and any stairs can be imposed.
  bool jitter = false;
  /// If set, a candidate whose structure it declines may come without its form, which is costly to make exact.
  std::function<bool(const ComputedStructure&)> wanted{};
};

std::unique_ptr<Guesser> make_ode_guesser(const Given& given, const GuessSettings& settings);
std::unique_ptr<Guesser> make_dae_guesser(const Given& given, const GuessSettings& settings);
std::unique_ptr<Guesser> make_pair_guesser(const ExactMatrix& A, const ExactMatrix& B, int bits);

/// The candidate of another tool's nearly unitary P: P J P^H and P R P^H, cut to these stairs.
Candidate candidate_from(const Given& given, const ExactMatrix& P, const std::vector<Index>& block_sizes);

/// Exponents e for which the congruence with diag(2^e) evens out a badly scaled DAE; empty if it is well scaled.
std::vector<long> balancing_exponents(const Triple& triple);

}  // namespace hypocert::detail
