#include "proof/exact/sequence.hpp"

#include <algorithm>

namespace hypocert::detail {

double sequence_work(const RankProblem& problem, SequenceSize size) {
  const auto n = static_cast<double>(problem.C.cols());
  const auto m = static_cast<double>(size.probes);
  const double solve = problem.D ? 2 * static_cast<double>(problem.D->nonzeros()) + 8 * n : 0;
  const double step = static_cast<double>(problem.U->nonzeros()) + solve + 8 * n;
  return static_cast<double>(size.terms) * m * (step + n * m);
}

double sequence_bytes(SequenceSize size) {
  const auto m = static_cast<double>(size.probes);
  return static_cast<double>(size.terms) * m * (96 + 96 * m);
}

SequenceSize level_stairs_size(Index n, Index m) { return {m, 2 * (n / m) + 6}; }

Elimination sequence_ranks(const RankProblem& problem, const std::vector<Index>& rows, const Embedding& embedding,
                           const Meter& meter, double max_work) {
  const Index n = problem.C.cols();
  const ExactMatrix C = problem.C.select_rows(rows);
  const std::optional<Divisor> D(problem.D);
  SparseOperator F(*problem.U, D, embedding, meter, max_work);
  // Stairs that fall need more levels, at most n.
  const Index most_terms = n + n / C.rows() + 6;
  for (SequenceSize size = level_stairs_size(n, C.rows());; size.terms = std::min(2 * size.terms, most_terms)) {
    meter.check_memory(sequence_bytes(size));
    HankelEchelon echelon(probe_sequences(C, F, size, embedding, meter), size.probes, embedding.field(), false);
    while (echelon.ranks().back() < n && echelon.advance()) meter.check_time();
    if (echelon.cut_short() && echelon.ranks().back() < n && size.terms < most_terms) continue;
    return {
        embedding, {}, echelon.ranks(), rows, Sequence{size.probes, size.terms, D ? D->order : std::vector<Index>()}};
  }
}

RowStep::RowStep(const RankProblem& problem) : W_(assemble({{*problem.U}, {problem.C}}).transpose()) {
  if (problem.D) D_.emplace(problem.D->transpose());
}

}  // namespace hypocert::detail
