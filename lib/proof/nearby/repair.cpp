#include "proof/nearby/repair.hpp"

#include "linalg/compiled.hpp"
#include "proof/exact/cholesky_sparse.hpp"
#include "proof/exact/definite.hpp"
#include "proof/nearby/simplified.hpp"
#include "system/diagonal.hpp"

namespace hypocert::detail {
namespace {

using Dense = Matrix<std::complex<double>>;

ExactMatrix exact_symmetric_part(const ExactMatrix& X, int sign) {
  const ExactMatrix mirror = sign > 0 ? X.adjoint() : -X.adjoint();
  return X == mirror ? X : scaled(X + mirror, 0.5);
}

/// A block whose rows add up to zero within the threshold, as those of a graph Laplacian do, with a diagonal that makes
/// it exact. Empty for any other block.
std::optional<ExactMatrix> levelled(const ExactMatrix& block, double threshold) {
  if (!block.is_real()) return std::nullopt;
  std::vector<Surd> changes;
  for (Index i = 0; i < block.rows(); ++i) {
    const Surd diagonal = block(i, i).real();
    Surd& change = changes.emplace_back(-2 * diagonal);
    for (const auto k : block.row(i)) change += abs(block.real(k));
    if (abs(change) > threshold * diagonal) return std::nullopt;
  }
  return block + diagonal_of(block.rows(), [&](Index i) { return changes[i]; });
}

/// The pivots of a Cholesky factorisation that leaves out each row once it has lost all but the threshold of its
/// diagonal entry.
std::vector<Index> cholesky_pivots(const Dense& block, double threshold) {
  const Index n = block.rows();
  std::vector<double> left(n);
  for (Index i = 0; i < n; ++i) left[i] = block(i, i).real();
  Dense L(n, n);
  std::vector<Index> pivots;
  for (Index k = 0; k < n; ++k) {
    checkpoint();
    const Index pivot = std::ranges::max_element(left) - left.begin();
    if (!(left[pivot] > 0)) break;
    Dense column = part(block, 0, pivot, n, 1);
    multiply_add(column, 0, 0, -1, Operand(L, 0, 0, n, k), adjoint(part(L, pivot, 0, 1, k)));
    put(L, 0, k, times(1 / std::sqrt(left[pivot]), column));
    for (Index i = 0; i < n; ++i) {
      left[i] -= std::norm(L(i, k));
      if (i == pivot || left[i] <= threshold * block(i, i).real()) left[i] = 0;
    }
    pivots.push_back(pivot);
  }
  std::ranges::sort(pivots);
  return pivots;
}

/// A fraction with a small denominator within the slack, as the null vectors of assembled blocks have, or else x.
Surd snapped(double x, double slack) {
  for (int denominator = 1; denominator <= 12; ++denominator) {
    const double numerator = std::round(x * denominator);
    if (std::abs(x - numerator / denominator) <= slack) return Surd(numerator) / denominator;
  }
  return x;
}

/// With I the pivots and K near H[I, I]^-1 H[I, :], this is K^H H[I, I] K, which has exactly their rank.
ExactMatrix of_exact_rank(const ExactMatrix& block, double threshold) {
  const Dense H = shifted(block, -extreme_exponent(block)).to_dense<std::complex<double>>();
  const std::vector<Index> pivots = cholesky_pivots(H, threshold);
  const Index rank = std::ssize(pivots);
  if (rank == block.rows()) return block;
  const auto rows = [&](Index i, Index j) { return H(pivots[i], j); };
  const auto square = [&](Index i, Index j) { return H(pivots[i], pivots[j]); };
  const Dense K = solve(tabulate<std::complex<double>>(rank, rank, square),
                        tabulate<std::complex<double>>(rank, block.cols(), rows));
  const auto entry = [&](Index i, Index j) -> Exact {
    if (std::ranges::binary_search(pivots, j)) return j == pivots[i] ? 1 : 0;
    const double slack = threshold / 4 * std::sqrt(std::abs(H(j, j) / square(i, i)));
    return {snapped(K(i, j).real(), slack), snapped(K(i, j).imag(), slack)};
  };
  const ExactMatrix weights = tabulate<Exact>(rank, block.cols(), entry);
  return weights.adjoint() * (principal_submatrix(block, pivots) * weights);
}

ExactMatrix repaired_block(const ExactMatrix& block, double threshold, const Meter& meter) {
  constexpr Index max_small_block = 256;
  const Index n = block.rows();
  if (n == 1) return block(0, 0).real() > 0 ? block : ExactMatrix(1, 1);
  if (auto level = levelled(block, threshold)) return std::move(*level);
  if (n > max_small_block && sparse_cholesky_proof(block, meter)) return block;
  meter.check_memory(100.0 * static_cast<double>(n * n));
  meter.check_forecast(forecast_seconds(20, n, double_bits), "the repair of a singular block");
  return of_exact_rank(block, threshold);
}

ExactMatrix repaired_semidefinite(const ExactMatrix& data, double threshold, const Meter& meter) {
  ExactMatrix H = exact_symmetric_part(simplified(data), 1);
  if (H.is_identity()) return H;
  std::vector<ExactMatrix::Triplet> entries;
  for (const std::vector<Index>& rows : connected_blocks(H)) {
    meter.check_time();
    for (auto& [i, j, value] : repaired_block(principal_submatrix(H, rows), threshold, meter).triplets())
      entries.push_back({rows[i], rows[j], std::move(value)});
  }
  return {H.rows(), H.cols(), std::move(entries)};
}

}  // namespace

bool suits_repair(const Given& given) {
  constexpr Index min_size = 64;
  const auto& [E, J, R] = given.triple;
  const auto entries = static_cast<Index>(std::max({E.nonzeros(), J.nonzeros(), R.nonzeros()}));
  return given.size() >= min_size && 8 * entries <= given.size() * given.size();
}

Triple repaired_triple(const Given& given, double threshold, const Meter& meter) {
  const ExactMatrix E = repaired_semidefinite(given.triple.E, threshold, meter);
  const ExactMatrix R = repaired_semidefinite(given.triple.R, threshold, meter);
  return {E, exact_symmetric_part(simplified(given.triple.J), -1), R};
}

}  // namespace hypocert::detail
