#pragma once

// What a proof about a pencil or plant keeps for its certificate.

#include "hypocert/system/plant.hpp"
#include "proof/exact/evidence.hpp"

namespace hypocert::detail {

/// Bounds from below the nullity of a matrix, or of a block bidiagonal one with `blocks` block columns.
struct NullityBound {
  Index blocks = 1;
  /// Without vectors: few rows have a nonzero outside these columns, which bounds the rank by the pattern.
  std::vector<Index> cover{};
  /// Vectors on which all but a few rows vanish; or with an annihilator, the two make a ReducingPair.
  std::optional<Witness> vectors{};
  std::optional<Witness> annihilator{};
};

/// A rank that needs no kernel where the pattern bounds it.
struct PlainRank {
  Elimination elimination;
  NullityBound nullity{};
  /// If not empty, the elimination took the rows and columns of a square matrix in this order.
  std::vector<Index> order{};

  Index rank() const { return std::ssize(elimination.pivots); }
};

/// For the pencil, or for its adjoint if that has more rows.
struct KroneckerProof {
  Embedding embedding;
  std::vector<NullityBound> right{};
  std::vector<NullityBound> infinite{};
  std::vector<NullityBound> left{};
};

/// Independent columns X, and independent columns Z with Z^H E X = Z^H A X = 0.
struct ReducingPair {
  Witness subspace;
  Witness annihilator;
};

/// E X fills the null space of Z^H, by the rank of the elimination, so it spans A X too.
struct Deflation {
  ReducingPair pair;
  Elimination range;
};

/// Deflations X of the pencil and Y of its adjoint, and a nonsingular part of Y^H E X.
struct FinitePartProof {
  Deflation columns;
  Deflation rows;
  Elimination core;
};

/// L E V is near the identity and L A V near diag(centres), so the eigenvalues lie in discs of one radius.
struct DiscsProof {
  ExactMatrix L;
  ExactMatrix V;
  std::vector<Exact> centres;
  Rational radius;
  /// Where discs meet the boundary: the structure that has the eigenvalue 0, or in discrete time 1, at infinity.
  std::optional<KroneckerProof> at_rest{};
};

/// A monic factor of the characteristic polynomial, from the constant term up, and a disc about each of its roots.
struct ModeFactor {
  std::vector<Exact> coefficients;
  Index multiplicity = 1;
  std::vector<Exact> centres{};
  std::vector<Rational> radii{};
  int bits = 0;

  /// The coefficients as a matrix of one row.
  ExactMatrix row() const {
    ExactMatrix::Builder builder(std::ssize(coefficients));
    for (Index k = 0; k < std::ssize(coefficients); ++k) builder.add(k, coefficients[k]);
    builder.end_row();
    return std::move(builder).finish();
  }
};

/// The product of the factors is the characteristic polynomial in each of these fields.
struct FactorsProof {
  std::vector<ModeFactor> factors;
  std::vector<Embedding> fields;
};

struct ModesProof {
  TimeDomain time = TimeDomain::continuous;
  /// Left out if the pencil is its own finite part, or has none.
  std::optional<FinitePartProof> finite_part{};
  std::optional<DiscsProof> discs{};
  std::optional<FactorsProof> factors{};
};

/// The Kalman ranks of (U D^-1, B): D = E and U = A, or with a shift a, D = A - aE and U = E.
struct ReachProof {
  std::optional<Index> shift{};
  /// D is nonsingular; left out for the identity.
  std::optional<PlainRank> regular{};
  KalmanProof kalman{};
  /// Only the limit of the ranks is proved.
  bool limit_only = false;
  /// In place of a witness: the infinite blocks of ([E^H; B^H], [D^H; 0]) hold all that is hidden.
  std::optional<KroneckerProof> algebraic{};
};

/// The reachable states, and the equations that are kept for them.
struct Restriction {
  RankProof states;
  std::vector<Index> rows;
};

/// All that a proved answer to a Question rests on.
struct PlantEvidence {
  Question question;
  Plant plant;
  /// For a pair, these are about the hidden pencil.
  std::optional<KroneckerProof> kronecker{};
  std::optional<ModesProof> modes{};
  std::optional<ReachProof> reach{};
  /// The columns of the hidden pencil.
  std::optional<Elimination> hidden{};
  /// For a singular E: its rank, and that of [E 0 0; A E B]^H. The latter has a bound only if it falls short.
  std::optional<PlainRank> rank_E{};
  std::optional<PlainRank> impulse{};
  /// For the minimal order: the reachable part if that is not all, and the reach of its dual.
  std::optional<Restriction> restriction{};
  std::optional<ReachProof> dual_reach{};
};

}  // namespace hypocert::detail
