#pragma once

// What the brackets of a distance keep for their certificate.

#include "hypocert/proof/distance.hpp"
#include "proof/distance/lower_bound.hpp"
#include "proof/exact/evidence.hpp"

namespace hypocert::detail {

struct BracketEvidence {
  LowerBound lower{};
  /// The proof of a degenerate form with its tie to the data, or the exact proof for the data if the upper bound is 0.
  std::shared_ptr<const Evidence> upper{};
  /// Where that 0 is not attained: an x with E x = R x = 0.
  std::optional<ExactMatrix> massless{};
};

struct DistanceEvidence {
  System system;
  std::optional<RankProof> multiplier{};
  /// For the energy norm: a T with T^H E T near the identity. The bounds are proved for the data in that basis.
  std::optional<ExactMatrix> whitening{};
};

/// The eigenvectors of A, a guess at their inverse, and the eigenvalues on a diagonal.
struct ModalLevel {
  Rational level = 0;
  ExactMatrix V{}, L{}, values{};
};

/// A square of the cover of the unit disc, in the order of the search. It is split, or the least singular value at its
/// centre is shown large: by a Cholesky factor in double, or above `bound` by W.
struct CoverCell {
  bool split = false;
  Rational bound = 0;
  std::optional<ExactMatrix> W{};
};

struct Cover {
  Rational level = 0;
  std::vector<CoverCell> cells{};
};

struct PairDistanceEvidence {
  /// (A, B), or the dual of (A, C).
  ExactMatrix A, B;
  /// If that is not controllable.
  std::shared_ptr<const Evidence> exact{};
  UnitFactor A_factor{}, B_factor{};
  ModalLevel modal{};
  Cover cover{};
  /// For the upper bound: a short y^H [A - z I, B] of the scaled pair, and vectors on which A and B nearly have their
  /// norms.
  ExactMatrix y{};
  Exact z{};
  std::vector<ExactMatrix> norm_vectors{};
};

}  // namespace hypocert::detail
