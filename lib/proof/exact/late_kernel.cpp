#include "proof/exact/late_kernel.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "proof/exact/krylov.hpp"
#include "proof/modular/dense_algebra.hpp"

namespace hypocert::detail {
namespace {

/// Rows of integers that span the left kernel of the image of E. Throws UnluckyPrime if its rank is another one.
ExactMatrix left_kernel_image(const ExactMatrix& E, Index rank, const Embedding& embedding, const Meter& meter) {
  DenseAlgebra algebra(embedding, meter);
  DenseAlgebra::Echelon echelon(algebra, E.rows(), E.rows());
  echelon.add(algebra.load(E.transpose()));
  if (std::ssize(echelon.pivots()) != rank) throw UnluckyPrime();
  std::vector<char> is_pivot(E.rows());
  for (const Index pivot : echelon.pivots()) is_pivot[pivot] = 1;
  std::vector<Index> leads;
  for (Index i = 0; i < E.rows(); ++i) {
    if (is_pivot[i] == 0) leads.push_back(i);
  }
  ExactMatrix::Builder builder(E.rows());
  for (SparseRow<Residue>& row : echelon.kernel_vectors(leads)) {
    std::ranges::sort(row, {}, &SparseEntry<Residue>::index);
    for (const auto& [j, value] : row) builder.add(j, Surd(value.a));
    builder.end_row();
  }
  return std::move(builder).finish();
}

/// The eliminations modulo one prime, if they meet the counted ranks. Throws UnluckyPrime.
std::optional<LateKernel> eliminate_late(const Triple& triple, const Evidence& evidence, const Embedding& embedding,
                                         const Meter& meter) {
  const auto& [E, J, R] = triple;
  const Index n = E.rows();
  for (const ExactMatrix* matrix : {&J, &R}) require_image(*matrix, embedding);
  std::vector<Index> rows = evidence.E->rank.elimination.pivots;
  std::ranges::sort(rows);
  const ExactMatrix M = left_kernel_image(E, std::ssize(rows), embedding, meter);
  const ExactMatrix MJ = M * J;
  const ExactMatrix D = assemble({{E.select_rows(rows)}, {MJ - M * R}});
  Elimination algebraic = Krylov({D}, meter).eliminate(embedding);
  if (std::ssize(algebraic.pivots) < n) return std::nullopt;
  const ExactMatrix U = assemble({{J.select_rows(rows)}, {ExactMatrix(M.rows(), n)}});
  Elimination kalman = Krylov({assemble({{MJ}, {R}}), U, D}, meter).eliminate(embedding);
  Index counted = M.rows();
  for (const Index rank : kalman.ranks) {
    counted = std::min(n, counted + evidence.R->rank.rank());
    if (rank != counted) return std::nullopt;
  }
  if (counted < n) return std::nullopt;
  return LateKernel{M, std::move(algebraic), std::move(kalman)};
}

}  // namespace

std::optional<SettledRanks> prove_with_late_kernel(const Triple& triple, const Prover& prover, Evidence& evidence) {
  constexpr Index min_size = 128;
  const Index n = triple.E.rows();
  const Index nullity = n - evidence.E->rank.rank();
  const bool suits = n >= min_size && nullity > 0 && !evidence.E->rank.blocks && !triple.E.has_roots() &&
                     !triple.J.has_roots() && !triple.R.has_roots();
  if (!suits || !prover.meter.has_memory(200.0 * static_cast<double>(n * n))) return std::nullopt;
  const auto base = std::make_shared<const RootBase>(std::vector{triple.E, triple.J, triple.R});
  PrimeSource primes(prover.primes);
  // A miss that a random prime repeats is most likely the structure, which needs exact vectors.
  for (std::size_t attempt = 0; attempt < prover.primes.first.size() + 2 && !evidence.late; ++attempt) {
    const auto embedding = primes.next(base, true);
    if (!embedding) break;
    try {
      evidence.late = eliminate_late(triple, evidence, *embedding, prover.meter);
    } catch (const UnluckyPrime&) {
      continue;
    }
  }
  if (!evidence.late) return std::nullopt;
  const Elimination& kalman = evidence.late->kalman;
  SettledRanks settled{
      {},
      ExactMatrix(n, 0),
      fmt::format("the Kalman ranks modulo the prime {} are lower bounds, and meet upper bounds from counting",
                  kalman.embedding.field().prime())};
  for (const Index rank : kalman.ranks) settled.ranks.push_back(rank - nullity);
  return settled;
}

}  // namespace hypocert::detail
