#include "proof/exact/minors.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "proof/exact/witness.hpp"
#include "proof/modular/dense_algebra.hpp"
#include "proof/parallel.hpp"

namespace hypocert::detail {
namespace {

using Rows = DenseAlgebra::Rows;

bool holds_small_integers(const ExactMatrix& H) {
  for (std::size_t k = 0; k < H.nonzeros(); ++k) {
    const double x = H.real(k).as_double();
    if (!H.real(k).is_double() || !(std::abs(x) < 0x1p50) || static_cast<double>(static_cast<long>(x)) != x)
      return false;
  }
  return H.is_real();
}

/// The matrix with the pivots first.
Rows pivots_first(const ExactMatrix& H, const std::vector<Index>& pivots) {
  const Index n = H.rows();
  std::vector<Index> place(n, -1);
  Index next = 0;
  for (const Index pivot : pivots) place[pivot] = next++;
  for (Index& slot : place) slot = slot < 0 ? next++ : slot;
  Rows moved = Rows::Zero(n, n);
  for (Index i = 0; i < n; ++i) {
    for (const auto k : H.row(i)) moved(place[i], place[H.column(k)]) = H.real(k).as_double();
  }
  return moved;
}

/// At least the base-2 logarithm of every minor on the first r rows and columns and one more of each: the product of
/// the lengths of its rows. The extra bit covers the rounding of these sums many times over.
double minor_bits(const Rows& H, Index r) {
  double pivot_rows = 0;
  double other_row = 0;
  for (Index i = 0; i < H.rows(); ++i) {
    const double largest = H.row(i).tail(H.cols() - r).cwiseAbs().maxCoeff();
    const double bits = std::log2(std::max(H.row(i).head(r).squaredNorm() + largest * largest, 1.0)) / 2;
    if (i < r) pivot_rows += bits;
    if (i >= r) other_row = std::max(other_row, bits);
  }
  return pivot_rows + other_row + 1;
}

/// Whether the Schur complement vanishes modulo the prime; by symmetry its upper triangle is enough.
/// Throws UnluckyPrime if the leading block is singular there.
bool complement_vanishes(const Rows& H, Index r, const Embedding& embedding, const Meter& meter) {
  constexpr Index band = 96;
  const Index n = H.rows();
  DenseKernel kernel(embedding.field().prime(), meter.vector_bits());
  const auto reduced = [&](Index row, Index col, Index rows, Index cols) {
    Rows part = H.block(row, col, rows, cols);
    kernel.scale(part.data(), part.size(), 1);
    return part;
  };
  DenseAlgebra algebra(embedding, meter);
  Rows solved = algebra.multiply(algebra.solve(reduced(0, 0, r, r), Rows::Identity(r, r)), reduced(0, r, r, n - r));
  for (Index i = r; i < n; i += band) {
    const Index rows = std::min(band, n - i);
    Rows left = reduced(i, 0, rows, r);
    Rows rest = reduced(i, i, rows, n - i);
    kernel.multiply_add({rest.data(), rows, n - i, n - i}, -1, {left.data(), rows, r, r},
                        {&solved(0, i - r), r, n - i, n - r});
    if (rest.cwiseAbs().maxCoeff() != 0) return false;
  }
  return true;
}

}  // namespace

bool minors_bound_rank(const ExactMatrix& H, const Elimination& elimination, PrimeSource primes, const Prover& prover) {
  constexpr Index min_size = 128;
  const Index n = H.rows();
  const auto entries = static_cast<double>(n * n);
  const bool suits =
      n >= min_size && 4.0 * static_cast<double>(H.nonzeros()) > entries && prover.meter.has_memory(40 * entries);
  const Index r = std::ssize(elimination.pivots);
  if (!suits || r == 0 || 2 * r > n || !holds_small_integers(H)) return false;

  const Rows moved = pivots_first(H, elimination.pivots);
  const auto base = std::make_shared<const RootBase>(std::vector<ExactMatrix>());
  std::set<std::uint32_t> used;
  for (double missing = minor_bits(moved, r); missing > 0;) {
    std::vector<Embedding> batch;
    for (double planned = 0; planned < missing;) {
      auto embedding = primes.next(base, true);
      if (!embedding) return false;
      if (!used.insert(embedding->field().prime()).second) continue;
      planned += std::log2(embedding->field().prime());
      batch.push_back(std::move(*embedding));
    }
    std::vector<double> gained(batch.size());
    std::atomic<bool> refuted = false;
    in_parallel(batch.size(), prover.meter.threads(), [&](std::size_t k) {
      try {
        if (refuted || !complement_vanishes(moved, r, batch[k], prover.meter)) refuted = true;
        gained[k] = std::log2(batch[k].field().prime());
      } catch (const UnluckyPrime&) {
        gained[k] = 0;
      }
    });
    if (refuted) return false;
    for (const double bits : gained) missing -= bits;
  }
  return true;
}

}  // namespace hypocert::detail
