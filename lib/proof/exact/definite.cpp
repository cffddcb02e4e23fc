#include "proof/exact/definite.hpp"

#include <algorithm>

#include "proof/exact/cholesky_double.hpp"
#include "proof/exact/definite_blocks.hpp"
#include "proof/exact/minors.hpp"
#include "proof/exact/rank_lifting.hpp"
#include "proof/exact/witness.hpp"

namespace hypocert::detail {
namespace {

using Triplets = std::vector<ExactMatrix::Triplet>;

Surd power_of_two(long exponent) {
  return std::abs(exponent) < 1000 ? Surd(std::ldexp(1.0, static_cast<int>(exponent)))
                                   : Surd(times_power_of_two(1, exponent));
}

/// Powers of two that bring the nonzero diagonal entries near 1.
std::vector<long> balancing_scales(const ExactMatrix& H) {
  std::vector<long> scales(H.rows());
  for (Index i = 0; i < H.rows(); ++i) {
    const Surd diagonal = H(i, i).real();
    if (!diagonal.is_zero()) scales[i] = -binary_exponent(diagonal.approximate(2)) / 2;
  }
  return scales;
}

ExactMatrix balanced(const ExactMatrix& H, const std::vector<long>& scales) {
  ExactMatrix::Builder builder(H.cols(), H.nonzeros());
  for (Index i = 0; i < H.rows(); ++i) {
    for (const auto k : H.row(i)) builder.add(H.column(k), H.real(k) * power_of_two(scales[i] + scales[H.column(k)]));
    builder.end_row();
  }
  return std::move(builder).finish();
}

/// A negative direction that the diagonal gives away: a negative entry, or a zero one in a nonzero row.
std::optional<ExactMatrix> direction_from_diagonal(const ExactMatrix& H) {
  for (Index i = 0; i < H.rows(); ++i) {
    const int sign = H(i, i).real().sign();
    if (sign < 0) return ExactMatrix(H.rows(), 1, {{i, 0, 1}});
    if (sign > 0 || H.row(i).size() == 0) continue;
    // For x = e_j + t e_i the form is H(j, j) + 2 Re(conj(t) H(i, j)), and this t makes it at most -1.
    const Index j = H.column(H.row(i).first);
    return ExactMatrix(H.rows(), 1, {{j, 0, 1}, {i, 0, -Exact(abs(H(j, j).real()) + 1) / conj(H(i, j))}});
  }
  return std::nullopt;
}

/// Takes a direction for one block of the balanced real form back to the n coordinates of H.
NegativeDirection original_direction(const ExactMatrix& x, const std::vector<Index>& members,
                                     const std::vector<long>& scales, Index n) {
  Triplets entries;
  for (const auto& entry : x.triplets()) {
    const Index i = members[entry.row];
    const Surd value = entry.value.real() * power_of_two(scales[i]);
    entries.push_back({i % n, 0, i < n ? Exact(value) : Exact(0, value)});
  }
  return {ExactMatrix(n, 1, std::move(entries))};
}

RankProof hermitian_rank(const ExactMatrix& H, bool with_kernel, const Prover& prover) {
  Krylov krylov({H}, prover.meter);
  PrimeSource primes(prover.primes);
  Elimination elimination = next_elimination(krylov, primes, prover.meter);
  if (!with_kernel && minors_bound_rank(H, elimination, primes, prover)) return {std::move(elimination), {}, H};
  if (!with_kernel && lifting_bounds_rank(H, elimination, prover.meter)) return {std::move(elimination), {}, H, true};
  return prove_rank(krylov, std::move(primes), std::move(elimination), prover);
}

}  // namespace

std::vector<std::vector<Index>> connected_blocks(const ExactMatrix& H) {
  std::vector<std::vector<Index>> result;
  std::vector<char> seen(H.rows());
  for (Index start = 0; start < H.rows(); ++start) {
    if (std::exchange(seen[start], 1) != 0) continue;
    std::vector<Index> members{start};
    for (std::size_t next = 0; next < members.size(); ++next) {
      for (const auto k : H.row(members[next])) {
        if (std::exchange(seen[H.column(k)], 1) == 0) members.push_back(H.column(k));
      }
    }
    std::ranges::sort(members);
    result.push_back(std::move(members));
  }
  return result;
}

ExactMatrix real_form(const ExactMatrix& H) {
  if (H.is_real()) return H;
  ExactMatrix::Builder real(H.cols());
  ExactMatrix::Builder imag(H.cols());
  for (Index i = 0; i < H.rows(); ++i) {
    for (const auto k : H.row(i)) {
      real.add(H.column(k), H.real(k));
      imag.add(H.column(k), H.imag(k));
    }
    real.end_row();
    imag.end_row();
  }
  const ExactMatrix re = std::move(real).finish();
  const ExactMatrix im = std::move(imag).finish();
  return assemble({{re, -im}, {im, re}});
}

ExactMatrix principal_submatrix(const ExactMatrix& matrix, std::span<const Index> indices) {
  if (std::ssize(indices) == matrix.rows()) return matrix;
  ExactMatrix::Builder builder(std::ssize(indices));
  for (const Index i : indices) {
    for (const auto k : matrix.row(i)) {
      const auto found = std::ranges::lower_bound(indices, matrix.column(k));
      if (found != indices.end() && *found == matrix.column(k)) builder.add(found - indices.begin(), matrix.value(k));
    }
    builder.end_row();
  }
  return std::move(builder).finish();
}

std::variant<DefiniteProof, NegativeDirection> decide_definite(const ExactMatrix& H, const Meter& meter) {
  if (auto x = direction_from_diagonal(H)) return NegativeDirection{std::move(*x)};
  const ExactMatrix real = real_form(H);
  const std::vector<long> scales = balancing_scales(real);
  const ExactMatrix T = balanced(real, scales);
  Triplets factor;
  for (const std::vector<Index>& members : connected_blocks(T)) {
    const ExactMatrix block = principal_submatrix(T, members);
    if (members.size() == 1 && is_dominant(block)) continue;
    meter.check_time();
    meter.check_memory(100.0 * static_cast<double>(block.nonzeros()));
    auto L = double_cholesky_factor(block);
    if (!L) {
      auto outcome = factor_or_refute(block, meter);
      if (auto* found = std::get_if<NegativeDirection>(&outcome)) {
        return original_direction(found->x, members, scales, H.rows());
      }
      L = std::get<ExactMatrix>(std::move(outcome));
    }
    for (const auto& entry : L->triplets()) factor.push_back({members[entry.row], members[entry.col], entry.value});
  }
  return DefiniteProof{scales, ExactMatrix(T.rows(), T.rows(), std::move(factor))};
}

std::variant<SemidefiniteProof, NegativeDirection> decide_semidefinite(const ExactMatrix& H, bool with_kernel,
                                                                       const Prover& prover) {
  if (auto x = direction_from_diagonal(H)) return NegativeDirection{std::move(*x)};
  if (suits_blocks(H)) {
    auto outcome = decide_by_blocks(H, prover);
    if (auto* found = std::get_if<NegativeDirection>(&outcome)) return std::move(*found);
    return SemidefiniteProof{std::get<RankProof>(std::move(outcome)), {}};
  }
  RankProof rank = hermitian_rank(H, with_kernel, prover);
  std::vector<Index> pivots = rank.elimination.pivots;
  std::ranges::sort(pivots);
  auto outcome = decide_definite(principal_submatrix(H, pivots), prover.meter);
  if (const auto* found = std::get_if<NegativeDirection>(&outcome)) {
    return NegativeDirection{ExactMatrix::identity(H.rows()).select_columns(pivots) * found->x};
  }
  return SemidefiniteProof{std::move(rank), std::get<DefiniteProof>(std::move(outcome))};
}

}  // namespace hypocert::detail
