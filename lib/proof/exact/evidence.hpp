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

/// The numbers C F^t V for t < terms, which stand in for the rows C F^k where those would fill in.
struct Sequence {
  /// The columns of V.
  Index probes;
  Index terms;
  /// The order in which D was factored.
  std::vector<Index> order;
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
  /// Set if the sequences of those rows were eliminated instead. Then `pivots` is empty.
  std::optional<Sequence> sequence{};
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
  /// D is diagonal, so that a checker forms the iterates itself.
  bool iterates_implied = false;
  /// In place of steps, for unlimited depths: as many independent columns Z as the vectors leave, with Z^H D X = 0
  /// and Z^H U X = 0. They stay sparse where the steps hold the inverse of a mass matrix.
  std::optional<ExactMatrix> annihilator{};
  std::vector<Index> annihilator_leads{};
};

/// The sum of p_j C F^j is zero, where p_j is row j of the weights and C has the rows that the elimination lists.
struct Relation {
  ExactMatrix weights;
  /// The rows z_j with z_(j-1) D - z_j U = p_j C, unless D is diagonal.
  std::optional<ExactMatrix> iterates{};

  Index degree() const { return weights.rows() - 1; }
};

/// T - L L^T is strictly diagonally dominant with a positive diagonal, so T is definite. T is the real form of the
/// matrix with entry (i, j) times 2^(scales[i] + scales[j]).
struct DefiniteProof {
  std::vector<long> scales;
  ExactMatrix factor{};
  /// In place of the factor: an order of the rows in which the Cholesky factorisation of T succeeds with room to spare.
  std::vector<Index> order{};
};

/// The principal submatrix on these ascending rows is definite.
struct DefiniteBlock {
  std::vector<Index> rows;
  DefiniteProof definite;
};

struct RankProof {
  Elimination elimination;
  /// A basis of the kernel.
  Witness kernel;
  /// The matrix, where the rank was bounded through its minors instead, and `kernel` is not yet known.
  std::optional<ExactMatrix> without_kernel{};
  /// Whether that was done by lifting modulo the powers of the elimination's prime.
  bool lifted = false;
  /// Where no prime was needed: the matrix is Hermitian, and on the pivots it is these definite blocks and diagonally
  /// dominant rows. The elimination then only lists the pivots.
  std::optional<std::vector<DefiniteBlock>> blocks{};

  Index rank() const { return std::ssize(elimination.pivots); }
};

struct SemidefiniteProof {
  RankProof rank;
  /// For the principal submatrix on the pivot columns, unless the rank has blocks.
  DefiniteProof definite;
};

struct KalmanProof {
  std::optional<Elimination> elimination;
  std::vector<Witness> witnesses;
  /// By ascending degree, and with independent last rows of weights.
  std::vector<Relation> relations{};
};

/// These columns of [sign J Z, E Z] are independent, where Z spans ker R.
struct SecondStair {
  int sign;
  std::vector<Index> columns;
  RankProof rank;
};

/// The Kalman ranks stop after one or two levels.
struct ShortStairs {
  /// For a DAE: the rank of N^H J Z.
  std::optional<RankProof> first;
  std::optional<SecondStair> second;
};

/// The rows M span the left kernel of E modulo the prime of both eliminations, which are of matrices formed with M.
struct LateKernel {
  ExactMatrix left_kernel;
  Elimination algebraic;
  Elimination kalman;
};

struct NearbyEvidence;
struct PlantEvidence;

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
  /// In place of `kalman`.
  std::optional<ShortStairs> short_stairs;
  /// In place of `algebraic`, `coupling` and `kalman`.
  std::optional<LateKernel> late;
  /// With the equilibria divided out: the ranks of [J; R] and of [E; J; R], or in discrete time that of A - E.
  std::optional<RankProof> equilibria;
  std::optional<RankProof> idle;
  /// In place of all else, for a pair with an E or with its modes.
  std::shared_ptr<const PlantEvidence> plant;
};

}  // namespace hypocert::detail
