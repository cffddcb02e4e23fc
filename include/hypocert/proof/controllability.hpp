#pragma once

// The proved Kalman ranks of a pair.

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "hypocert/proof/budget.hpp"
#include "hypocert/proof/certify.hpp"
#include "hypocert/proof/modes.hpp"
#include "hypocert/system/exact_matrix.hpp"

namespace hypocert {

struct ControllabilityOptions {
  /// Answer for the least controllable pair that can be found within this relative distance, in [0, 1).
  std::optional<BigFloat> tolerance{};
  Budget budget{};
  PrimeChoice primes{};
  /// Also return `hidden_basis`, for an answer without a tolerance.
  bool hidden_basis = false;
  /// Whether to count the hidden modes by their stability. With a tolerance they cannot be asked for.
  ModeRequest modes = ModeRequest::no;
  TimeDomain time = TimeDomain::continuous;
  /// After an exact answer without an E, for up to 300 states: seek a less controllable pair within their precision.
  bool fragility = false;
};

/// What was proved of a pair. For observability, read "observable" for "controllable".
/// With Status::undecided only `n`, `reason` and the bounds hold; the rest stays empty.
struct ControllabilityVerdict {
  Status status = Status::undecided;
  /// One line: why the answer is proved, or which budget ran out and where.
  std::string reason;
  Index n = 0;

  std::optional<bool> controllable;
  std::optional<Index> controllable_dimension;
  /// The positive increments of `kalman_ranks`.
  std::vector<Index> block_sizes;
  /// rank [B, AB, ..., A^k B] for k = 0, 1, ..., as long as it grows.
  std::vector<Index> kalman_ranks;
  /// The lengths of the Krylov chains, descending: the conjugate partition of `block_sizes`.
  std::vector<Index> controllability_indices;
  /// If asked for: a basis of the x with x^H A^k B = 0 for all k, or with C A^k x = 0 for observability. With an
  /// E, these are the combinations of equations that no input reaches, or the states that no output sees.
  std::optional<ExactMatrix> hidden_basis;

  /// With a tolerance: a pair with exactly these ranks lies within this distance, for A and B each.
  std::optional<BigFloat> backward_error;

  /// Bounds on the first Kalman ranks and on the dimension. They meet when the answer is proved.
  std::vector<Range> kalman_rank_bounds;
  Range controllable_dimension_bounds;

  /// The primes, pivots and witnesses behind a proved answer.
  std::shared_ptr<const detail::Evidence> evidence;

  /// With a singular E there are no stairs, and the controllable dimension is that of the reachable space.
  bool singular_E = false;
  /// The number of finite eigenvalues of [A - sE, B], the hidden modes.
  std::optional<Index> hidden_count{};
  /// rank [E, A ker E, B] = n.
  std::optional<bool> impulse_controllable{};
  /// Those of the hidden modes. The pair is stabilizable, or detectable, if all are stable.
  std::optional<Modes> modes{};
  /// With `modes` or `hidden_basis`: the states, counted from 0, that take part in a hidden mode.
  std::optional<std::vector<Index>> hidden_states{};
  /// The proved answer for a less controllable pair nearby, if one was sought and found.
  std::shared_ptr<const ControllabilityVerdict> fragile{};
  FragilitySearch fragility_search = FragilitySearch::left_out;
  std::vector<std::string> warnings{};
  /// Whether the question was observability.
  bool dual = false;
};

/// Proves the Kalman ranks of any pair (A, B). Throws InputError if the sizes do not fit.
ControllabilityVerdict controllability(const ExactMatrix& A, const ExactMatrix& B,
                                       const ControllabilityOptions& options = {});

/// Proves the ranks of [C; CA; CA^2; ...]. Throws InputError if the sizes do not fit.
ControllabilityVerdict observability(const ExactMatrix& A, const ExactMatrix& C,
                                     const ControllabilityOptions& options = {});

/// The same for a plant, which may have an E. Its block sizes are those of (E^-1 A, E^-1 B). Also throws InputError if
/// B or C is missing, if the pencil is singular, and for a tolerance beside an E.
ControllabilityVerdict plant_controllability(const Plant& plant, const ControllabilityOptions& options = {});
ControllabilityVerdict plant_observability(const Plant& plant, const ControllabilityOptions& options = {});

}  // namespace hypocert
