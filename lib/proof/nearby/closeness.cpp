#include "proof/nearby/closeness.hpp"

namespace hypocert::detail {
namespace {

struct Residual {
  Ball difference;
  NormBelow norm;
};

Residual residual_of(const ExactMatrix& data, const ExactMatrix& form, const std::optional<Ball>& P, bool two_sided,
                     int bits) {
  const Ball X = Ball::around(data, bits);
  Ball back = Ball::around(form, bits);
  if (P) back = P->adjoint() * (two_sided ? (back * *P).rounded(bits) : back);
  return {X - back, norm_below(X)};
}

/// 2 h + h^2, or nothing if P is far from unitary.
std::optional<Rational> polar_allowance(const Ball& P) {
  const Rational e = P.gram().plus_identity(-1).norm_above();
  if (e > 0.5) return std::nullopt;
  const Rational h = e / (1 - e);
  return 2 * h + h * h;
}

Rational norm_by_sums(const ExactMatrix& Z) {
  std::vector<Rational> rows(Z.rows());
  std::vector<Rational> columns(Z.cols());
  for (const auto& [i, j, value] : Z.triplets()) {
    const Rational size =
        shortened(abs(value.real().approximate(40)) + abs(value.imag().approximate(40)), Rounding::up, 40);
    rows[i] += size;
    columns[j] += size;
  }
  return root_above(std::ranges::max(rows) * std::ranges::max(columns)) * Rational(1 + 0x1p-30);
}

/// The unit vector of the column with the largest entry.
NormBelow largest_column(const ExactMatrix& X) {
  Surd largest;
  Index column = 0;
  for (std::size_t k = 0; k < X.nonzeros(); ++k) {
    for (const Surd& size : {abs(X.real(k)), abs(X.imag(k))}) {
      if (size.is_double() && largest.is_double() ? size.as_double() > largest.as_double() : size > largest)
        std::tie(largest, column) = std::pair(size, X.column(k));
    }
  }
  return {largest.approximate(40) * Rational(1 - 0x1p-30), ExactMatrix(X.cols(), 1, {{column, 0, 1}})};
}

}  // namespace

std::optional<Closeness> bound_sparse_distance(const std::vector<ExactMatrix>& data,
                                               const std::vector<ExactMatrix>& forms) {
  Closeness result{.distance = 0, .norm_vectors = {}, .by_sums = true};
  for (std::size_t k = 0; k < data.size(); ++k) {
    result.norm_vectors.emplace_back(data[k].cols(), 1);
    if (data[k] == forms[k]) continue;
    if (data[k].is_zero()) return std::nullopt;
    const NormBelow norm = largest_column(data[k]);
    result.norm_vectors.back() = norm.vector;
    result.distance = std::max(result.distance, norm_by_sums(data[k] - forms[k]) / norm.value);
  }
  return result;
}

std::optional<Closeness> bound_distance(const std::vector<ExactMatrix>& data, const std::vector<ExactMatrix>& forms,
                                        const std::optional<Transformation>& back, int bits, const Rational& goal) {
  using Kind = Transformation::Kind;
  const std::optional<Ball> P = back ? std::optional(Ball::around(back->P, bits)) : std::nullopt;
  const auto allowance = back && back->kind != Kind::congruence ? polar_allowance(*P) : Rational(0);
  if (!allowance) return std::nullopt;
  Closeness result{.distance = 0, .norm_vectors = {}, .bits = bits};
  std::vector<Residual> residuals;
  for (std::size_t k = 0; k < data.size(); ++k) {
    result.norm_vectors.emplace_back(data[k].cols(), 1);
    if (data[k].is_zero() && forms[k].is_zero()) continue;
    residuals.push_back(residual_of(data[k], forms[k], P, !back || back->kind != Kind::pair || k == 0, bits));
    if (residuals.back().norm.value.is_zero()) return std::nullopt;
    result.norm_vectors.back() = residuals.back().norm.vector;
  }
  for (const int squarings : {0, 4}) {
    Rational largest = 0;
    for (const auto& [difference, norm] : residuals)
      largest = std::max(largest, difference.norm_above(squarings) / norm.value);
    result.distance = largest + *allowance * (1 + largest);
    result.squarings = squarings;
    // The Frobenius norm exceeds the spectral one by at most the root of the size.
    const Rational size = data.front().rows();
    if (result.distance <= goal || (goal > 0 && largest * largest > size * goal * goal)) break;
  }
  return result;
}

}  // namespace hypocert::detail
