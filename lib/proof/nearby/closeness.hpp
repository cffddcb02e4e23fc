#pragma once

// Bounding the distance between a form and the data.

#include <optional>
#include <vector>

#include "proof/bounds/spectral.hpp"

namespace hypocert::detail {

/// How exact forms F lead back to matrices near the data.
struct Transformation {
  enum class Kind {
    /// P^H F P.
    congruence,
    /// U^H F U, for the unitary polar factor U of P.
    unitary,
    /// The same for the first form, and U^H F for the second: a pair (A, B).
    pair
  };
  Kind kind = Kind::unitary;
  ExactMatrix P{};
};

/// A proved bound on the largest |X - X'| / |X| over some matrices, with what a checker needs to repeat it.
struct Closeness {
  Rational distance;
  /// For each X, a vector on which it nearly attains its norm.
  std::vector<ExactMatrix> norm_vectors;
  /// For Ball::norm_above on the residuals.
  int squarings = 0;
  int bits = 0;
  /// Whether the residuals were bounded by their row and column sums.
  bool by_sums = false;
};

/// Bounds the distance from the data to the forms led back, or to the forms themselves without a transformation.
/// Empty if P is far from unitary, or a zero matrix would have to change. It works harder while above `goal`.
///
/// With e >= |P^H P - I| and P = U S, |S^-1 - I| <= h = e / (1 - e). So U^H F U = S^-1 (P^H F P) S^-1 lies within
/// (2 h + h^2) |P^H F P| of P^H F P, and a relative residual r becomes r + (2 h + h^2) (1 + r).
std::optional<Closeness> bound_distance(const std::vector<ExactMatrix>& data, const std::vector<ExactMatrix>& forms,
                                        const std::optional<Transformation>& back, int bits, const Rational& goal);

/// The same without a transformation and without a dense matrix: |Z|^2 is at most the largest row sum of a residual
/// times its largest column sum, and |X| is at least any entry.
std::optional<Closeness> bound_sparse_distance(const std::vector<ExactMatrix>& data,
                                               const std::vector<ExactMatrix>& forms);

}  // namespace hypocert::detail
