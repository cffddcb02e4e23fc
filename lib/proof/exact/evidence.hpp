#pragma once

// What an exact proof keeps for its certificate.

#include <limits>
#include <optional>
#include <vector>

#include "hypocert/system/system.hpp"
#include "proof/modular/embedding.hpp"

namespace hypocert::detail {

/// The ranks r_k of [C; C F; ...; C F^k] with F = D^-1 U. Every exact question takes this shape.
/// Without U it is the rank of C alone; without D, D is the identity.
struct RankProblem {
  ExactMatrix C;
  std::optional<ExactMatrix> U{};
  std::optional<ExactMatrix> D{};
};

/// An elimination in a finite field, which bounds each r_k from below.
struct Elimination {
  Embedding embedding;
  /// The pivot columns in the order found.
  std::vector<Index> pivots;
  /// The number of pivots after each level, as long as it grows.
  std::vector<Index> ranks;
  /// The rows of C that gave the first pivots.
  std::vector<Index> rows;
};

inline constexpr Index unlimited_depth = std::numeric_limits<Index>::max();

/// Independent columns x_j with C F^k x_j = 0 for k < depths[j], which bound each r_k from above.
struct Witness {
  /// Column j is nonzero in row leads[j], where all earlier columns are zero.
  std::vector<Index> leads;
  /// Ascending, each at least 1.
  std::vector<Index> depths;
  ExactMatrix vectors{};
  /// Column j writes F x_j over the vectors of depth >= depths[j] - 1. It is zero where the depth is 1.
  ExactMatrix steps{};
  /// A plain witness has one finite depth and no steps: its powers of F are formed instead. With a D, these are
  /// F X, F^2 X, ... That is more to check, but much less to find where the vectors of each depth are long.
  bool plain = false;
  std::vector<ExactMatrix> iterates{};
};

struct RankProof {
  Elimination elimination;
  /// A basis of the kernel.
  Witness kernel;
  /// The matrix, where the rank was bounded through its minors instead, and `kernel` is not yet known.
  std::optional<ExactMatrix> without_kernel{};

  Index rank() const { return std::ssize(elimination.pivots); }
};

/// T - L L^T is strictly diagonally dominant with a positive diagonal, so T is definite. T is the real form of the
/// matrix with entry (i, j) times 2^(scales[i] + scales[j]).
struct DefiniteProof {
  std::vector<long> scales;
  ExactMatrix factor{};
};

struct SemidefiniteProof {
  RankProof rank;
  /// For the principal submatrix on the pivot columns.
  DefiniteProof definite;
};

struct KalmanProof {
  std::optional<Elimination> elimination;
  std::vector<Witness> witnesses;
};

struct NearbyEvidence;

/// All that a proved exact answer rests on.
struct Evidence {
  /// The matrices as given: a system, or the problem of a pair.
  std::optional<System> system;
  std::optional<RankProblem> pair;
  /// Whether the pair was given as (A, C).
  bool observability = false;
  /// Q or K is nonsingular.
  std::optional<RankProof> multiplier;
  std::optional<SemidefiniteProof> E;
  std::optional<SemidefiniteProof> R;
  /// The rank n3 of N^H A N, where N spans ker E.
  std::optional<RankProof> algebraic;
  /// The rank n1 of J Y, where Y is N times the kernel of N^H A N.
  std::optional<RankProof> coupling;
  KalmanProof kalman;
  /// For a nearby answer: all of the above is about a form, which this ties to the data.
  std::shared_ptr<const NearbyEvidence> nearby;
};

}  // namespace hypocert::detail
