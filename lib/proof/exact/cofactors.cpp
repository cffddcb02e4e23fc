#include "proof/exact/cofactors.hpp"

#include <bit>

#include "proof/exact/witness.hpp"

namespace hypocert::detail {
namespace {

/// Sets minors[s], for the subsets s of `columns` from `first` to below `last`, to the minor on those columns and the
/// leading rows. Each is expanded along its last row.
void expand_minors(const ExactMatrix& rows, const std::vector<Index>& columns, std::size_t first, std::size_t last,
                   std::vector<Exact>& minors, const Meter& meter) {
  for (std::size_t subset = first; subset < last; ++subset) {
    meter.check_time();
    const Index row = std::popcount(subset) - 1;
    Exact sum;
    Index place = row;
    for (std::size_t k = 0; k < columns.size(); ++k) {
      if ((subset >> k & 1U) == 0) continue;
      const Exact entry = rows(row, columns[k]);
      sum += (place++ % 2 == 0 ? entry : -entry) * minors[subset ^ std::size_t{1} << k];
    }
    minors[subset] = std::move(sum);
  }
}

}  // namespace

Witness cofactor_witness(const RankProblem& problem, const Elimination& reference, Index depth,
                         const PrimeChoice& choice, const Meter& meter) {
  const Index n = problem.C.cols();
  std::vector<std::vector<ExactMatrix>> powers{{problem.C.select_rows(reference.rows)}};
  while (std::ssize(powers) < std::min(depth, std::ssize(reference.ranks))) {
    meter.check_time();
    powers.push_back({powers.back().front() * *problem.U});
  }
  Krylov stacked({assemble(powers)}, meter);
  PrimeSource primes(choice);
  Elimination basis = next_elimination(stacked, primes, meter);
  const Index rank = reference.ranks[powers.size() - 1];
  while (basis.ranks.front() < rank) basis = next_elimination(stacked, primes, meter);
  // A larger rank shows that the reference was unlucky, and so will the check of the witness.
  basis.rows.resize(rank);
  basis.pivots.resize(rank);
  const ExactMatrix rows = stacked.problem().C.select_rows(basis.rows);

  Witness shape = witness_shape(basis.pivots, std::vector{rank}, n, depth);
  shape.plain = depth > 1;
  const std::size_t half = std::size_t{1} << static_cast<std::size_t>(rank);
  std::vector<Exact> minors(2 * half, 1);
  expand_minors(rows, basis.pivots, 1, half, minors, meter);
  SparseRows<Exact> vectors;
  for (const Index lead : shape.leads) {
    std::vector<Index> columns = basis.pivots;
    columns.push_back(lead);
    expand_minors(rows, columns, half, 2 * half - 1, minors, meter);
    SparseRow<Exact>& vector = vectors.emplace_back();
    for (std::size_t k = 0; k < columns.size(); ++k) {
      const Exact& cofactor = minors[(2 * half - 1) ^ std::size_t{1} << k];
      append(vector, columns[k], k % 2 == 0 ? cofactor : -cofactor);
    }
  }
  return with_columns(std::move(shape), vectors, n);
}

}  // namespace hypocert::detail
