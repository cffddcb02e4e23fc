#include "proof/exact/kalman_ranks.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "proof/exact/short_krylov.hpp"
#include "proof/exact/witness.hpp"

namespace hypocert::detail {
namespace {

/// Bounds each r_k by the columns that the sparsity pattern lets C F^k reach. F has the pattern of U if D is
/// diagonal; otherwise only r_0 gets a bound below n.
std::vector<Index> count_reachable(const RankProblem& problem) {
  std::vector<char> seen(problem.C.cols());
  std::vector<Index> reached;
  const auto visit = [&](const ExactMatrix& matrix, Index row) {
    if (reached.size() == seen.size()) return;
    for (const auto k : matrix.row(row)) {
      if (std::exchange(seen[matrix.column(k)], 1) == 0) reached.push_back(matrix.column(k));
    }
  };
  for (Index i = 0; i < problem.C.rows(); ++i) visit(problem.C, i);
  std::vector<Index> counts{std::ssize(reached)};
  if (problem.D && !problem.D->is_diagonal()) return {counts[0], problem.C.cols()};
  for (Index next = 0; next < counts.back(); counts.push_back(std::ssize(reached))) {
    for (; next < counts.back(); ++next) visit(*problem.U, reached[next]);
  }
  return counts;
}

}  // namespace

KalmanRanks::KalmanRanks(RankProblem problem, KnownRanks known)
    : problem_(std::move(problem)), known_(known), n_(problem_.C.cols()), reachable_(count_reachable(problem_)) {}

Index KalmanRanks::lower(Index level) const {
  if (level < 0 || !proof_.elimination) return known_.offset;
  const std::vector<Index>& ranks = proof_.elimination->ranks;
  return ranks[std::min(level, std::ssize(ranks) - 1)];
}

// A rank that fails to grow once never grows again, so one level past the last growth settles all later ones.
Index KalmanRanks::levels() const {
  if (!proof_.elimination) return 1;
  return std::ssize(proof_.elimination->ranks) + (lower(unlimited_depth) < n_ ? 1 : 0);
}

Index KalmanRanks::reachable(Index level) const { return reachable_[std::min(level, std::ssize(reachable_) - 1)]; }

Index KalmanRanks::structural_bound(Index level) const {
  Index bound = reachable(level);
  for (const Witness& witness : proof_.witnesses) {
    const Index unseen = witness.depths.end() - std::ranges::upper_bound(witness.depths, level);
    bound = std::min(bound, n_ - unseen);
  }
  return bound;
}

// Increments never grow: r_k <= 2 r_(k-1) - r_(k-2), given an upper bound `previous` on r_(k-1).
Index KalmanRanks::counting_bound(Index level, Index previous) const {
  return level == 0 ? known_.first : 2 * previous - lower(level - 2);
}

std::vector<Range> KalmanRanks::bounds() const {
  std::vector<Range> result;
  Index upper = 0;
  for (Index level = 0; level < levels(); ++level) {
    upper = std::min(structural_bound(level), counting_bound(level, upper));
    result.push_back({std::max<Index>(lower(level) - known_.offset, 0), upper - known_.offset});
  }
  return result;
}

Range KalmanRanks::final_bounds() const {
  const Index found = std::max<Index>(lower(unlimited_depth) - known_.offset, 0);
  const bool settled = proof_.elimination && last_gap() < 0;
  return {found, settled ? found : structural_bound(unlimited_depth - 1) - known_.offset};
}

// The last level whose rank is not proved even if all earlier ones are. With none, induction proves them all.
Index KalmanRanks::last_gap() const {
  Index level = levels() - 1;
  while (level >= 0 && std::min(structural_bound(level), counting_bound(level, lower(level - 1))) == lower(level)) {
    --level;
  }
  return level;
}

const Witness* KalmanRanks::find_invariant() const {
  for (const Witness& witness : proof_.witnesses) {
    const bool invariant = witness.depths.empty() || witness.depths.front() == unlimited_depth;
    if (invariant && n_ - witness.vectors.cols() == lower(unlimited_depth)) return &witness;
  }
  return nullptr;
}

const Witness& KalmanRanks::invariant_witness() const { return *find_invariant(); }

void KalmanRanks::prove(const Prover& prover, bool invariant) {
  Krylov krylov(problem_, prover.meter);
  // A short prime serves only if it needs no witness, since witnesses are lifted over the long ones.
  proof_.elimination = try_short_prime(problem_, known_.first, krylov.base(), prover.primes, prover.meter);
  if (proof_.elimination && last_gap() < 0 && !invariant) return;
  proof_.elimination.reset();
  PrimeSource primes(prover.primes);
  while (true) {
    // The true ranks are at least those modulo any prime, so a sequence that falls behind another is unlucky.
    Elimination elimination = next_elimination(krylov, primes, prover.meter);
    if (proof_.elimination && elimination.ranks < proof_.elimination->ranks) continue;
    proof_.elimination = std::move(elimination);
    const auto add_witness = [&](Index depth) {
      auto witness = find_witness(krylov, *proof_.elimination, depth, prover.primes, prover.meter);
      if (witness) proof_.witnesses.push_back(std::move(*witness));
    };
    const bool stop_unproved = lower(unlimited_depth) < n_ && last_gap() == levels() - 1;
    if ((invariant || stop_unproved) && find_invariant() == nullptr) {
      add_witness(unlimited_depth);
      if (find_invariant() == nullptr) continue;
    }
    // A plain witness closes one gap, a layered one all up to its depth.
    for (Index gap = levels(); last_gap() >= 0 && last_gap() < gap;) {
      gap = last_gap();
      add_witness(gap + 1);
    }
    if (last_gap() < 0) return;
  }
}

std::vector<Index> KalmanRanks::ranks() const {
  std::vector<Index> result;
  for (const Index rank : proof_.elimination->ranks) {
    if (rank > known_.offset) result.push_back(rank - known_.offset);
  }
  return result;
}

std::string KalmanRanks::reason() const {
  bool pattern = false;
  for (Index level = 0; level < levels(); ++level) {
    pattern |= reachable(level) == lower(level) && lower(level) < std::min(n_, counting_bound(level, lower(level - 1)));
  }
  std::vector<std::string> routes{"counting"};
  if (pattern) routes.emplace_back("the sparsity pattern");
  Index vectors = 0;
  for (const Witness& witness : proof_.witnesses) vectors = std::max(vectors, witness.vectors.cols());
  if (vectors > 0) routes.push_back(fmt::format("{} checked exact null vector{}", vectors, vectors == 1 ? "" : "s"));
  return fmt::format("the Kalman ranks modulo the prime {} are lower bounds, and meet upper bounds from {}",
                     proof_.elimination->embedding.field().prime(), fmt::join(routes, " and "));
}

std::vector<Index> increments(const std::vector<Index>& ranks) {
  std::vector<Index> steps(ranks.size());
  std::adjacent_difference(ranks.begin(), ranks.end(), steps.begin());
  return steps;
}

}  // namespace hypocert::detail
