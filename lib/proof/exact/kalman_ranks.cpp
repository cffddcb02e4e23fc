#include "proof/exact/kalman_ranks.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "proof/exact/relations.hpp"
#include "proof/exact/short_krylov.hpp"
#include "proof/exact/symmetry.hpp"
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
  Index bound = std::min(reachable(level), most_.value_or(n_));
  for (const Witness& witness : proof_.witnesses) {
    const Index unseen = witness.depths.end() - std::ranges::upper_bound(witness.depths, level);
    bound = std::min(bound, n_ - unseen);
  }
  return bound;
}

// Given upper bounds `previous` on r_(k-1) and `first` on r_0. Increments never grow: r_k <= 2 r_(k-1) - r_(k-2).
// And each relation of degree <= k has one more independent row of C whose k-th power brings nothing new.
Index KalmanRanks::counting_bound(Index level, Index previous, Index first) const {
  if (level == 0) return known_.first;
  const Index relations =
      std::ranges::upper_bound(proof_.relations, level, {}, &Relation::degree) - proof_.relations.begin();
  return previous + std::min(previous - lower(level - 2), first - relations);
}

std::vector<Range> KalmanRanks::bounds() const {
  std::vector<Range> result;
  Index upper = 0;
  Index first = 0;
  for (Index level = 0; level < levels(); ++level) {
    upper = std::min(structural_bound(level), counting_bound(level, upper, first));
    if (level == 0) first = upper;
    result.push_back({std::max<Index>(lower(level) - known_.offset, 0), upper - known_.offset});
  }
  return result;
}

Range KalmanRanks::final_bounds() const {
  const Index found = std::max<Index>(lower(unlimited_depth) - known_.offset, 0);
  const bool settled = proof_.elimination && (last_gap() < 0 || find_invariant() != nullptr);
  return {found, settled ? found : structural_bound(unlimited_depth - 1) - known_.offset};
}

// The last level whose rank is not proved even if all earlier ones are. With none, induction proves them all.
Index KalmanRanks::last_gap() const {
  Index level = levels() - 1;
  while (level >= 0 &&
         std::min(structural_bound(level), counting_bound(level, lower(level - 1), lower(0))) == lower(level)) {
    --level;
  }
  return level;
}

const Witness* KalmanRanks::find_invariant() const {
  for (const Witness& witness : proof_.witnesses) {
    // Vectors that outlast a level at which the rank stands still stay unseen for good.
    const bool has_steps = !witness.plain && !witness.annihilator;
    const bool invariant = witness.depths.empty() || (needs_steps_ ? has_steps && witness.depths[0] == unlimited_depth
                                                                   : witness.depths[0] >= levels());
    if (invariant && n_ - witness.vectors.cols() == lower(unlimited_depth)) return &witness;
  }
  return nullptr;
}

const Witness& KalmanRanks::invariant_witness() const { return *find_invariant(); }

// Seeks a witness of this depth, or relations that close the same gaps.
void KalmanRanks::seek_bound(Krylov& krylov, Index depth, bool witness_only, const Prover& prover) {
  const Elimination& reference = *proof_.elimination;
  std::optional<Witness> witness;
  if (depth == unlimited_depth && lower(depth) == n_) {
    witness = with_columns({}, {}, n_);
  } else if (reference.sequence) {
    if (depth == unlimited_depth && !needs_steps_)
      witness = symmetry_witness(krylov, reference, prover.primes, prover.meter);
  } else {
    RelationSearch relations(problem_, reference, std::min(depth, levels()) - 1, prover.primes, prover.meter);
    const auto rival = [&](double work) { return !witness_only && relations.advance(work); };
    witness = find_witness(krylov, reference, depth, prover.primes, prover.meter, {needs_steps_, rival});
    if (relations.found().size() > proof_.relations.size()) proof_.relations = relations.found();
  }
  if (witness) proof_.witnesses.push_back(std::move(*witness));
}

bool KalmanRanks::close_gaps(Krylov& krylov, const Prover& prover, bool invariant) {
  if (most_ == lower(unlimited_depth)) return true;
  const auto lacks_invariant = [&] {
    return (invariant || (lower(unlimited_depth) < n_ && last_gap() == levels() - 1)) && find_invariant() == nullptr;
  };
  if (lacks_invariant()) seek_bound(krylov, unlimited_depth, invariant, prover);
  if (lacks_invariant()) return false;
  if (limit_only_) return true;
  // A plain witness closes one gap; a layered one and relations close all up to their depth.
  for (Index gap = levels(); last_gap() >= 0 && last_gap() < gap;) {
    gap = last_gap();
    seek_bound(krylov, gap + 1, false, prover);
  }
  return last_gap() < 0;
}

void KalmanRanks::prove(const Prover& prover, bool invariant) {
  needs_steps_ = invariant && known_.offset > 0;
  Krylov krylov(problem_, prover.meter);
  // A short prime serves only if it needs no witness, since witnesses are lifted over the long ones.
  proof_.elimination = try_short_prime(problem_, known_.first, krylov.base(), prover.primes, prover.meter);
  if (proof_.elimination && last_gap() < 0 && !invariant) return;
  proof_.elimination.reset();
  PrimeSource primes(prover.primes);
  for (bool bounds_suffice = true;;) {
    // The true ranks are at least those modulo any prime, so a sequence that falls behind another is unlucky.
    Elimination elimination = next_elimination(krylov, primes, prover.meter, bounds_suffice);
    if (proof_.elimination && elimination.ranks < proof_.elimination->ranks) continue;
    // A gap that a second prime confirms needs the pivots of a full elimination.
    if (elimination.sequence && proof_.elimination && elimination.ranks == proof_.elimination->ranks) {
      bounds_suffice = false;
      continue;
    }
    proof_.elimination = std::move(elimination);
    proof_.relations.clear();
    if (close_gaps(krylov, prover, invariant)) return;
  }
}

void KalmanRanks::prove_limit(const Prover& prover, std::optional<Index> most) {
  limit_only_ = true;
  most_ = most;
  prove(prover, true);
  if (has_invariant_witness()) proof_.witnesses = {invariant_witness()};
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
    pattern |= reachable(level) == lower(level) &&
               lower(level) < std::min(n_, counting_bound(level, lower(level - 1), lower(0)));
  }
  std::vector<std::string> routes{"counting"};
  if (pattern) routes.emplace_back("the sparsity pattern");
  if (most_ && !has_invariant_witness()) routes.emplace_back("the blocks at infinity");
  Index vectors = 0;
  for (const Witness& witness : proof_.witnesses) vectors = std::max(vectors, witness.vectors.cols());
  if (vectors > 0) routes.push_back(fmt::format("{} checked exact null vector{}", vectors, vectors == 1 ? "" : "s"));
  const std::size_t relations = proof_.relations.size();
  if (relations > 0) routes.push_back(fmt::format("{} checked exact relation{}", relations, relations == 1 ? "" : "s"));
  return fmt::format("the Kalman ranks modulo the prime {} are lower bounds, and meet upper bounds from {}",
                     proof_.elimination->embedding.field().prime(), fmt::join(routes, " and "));
}

std::vector<Index> increments(const std::vector<Index>& ranks) {
  std::vector<Index> steps(ranks.size());
  std::adjacent_difference(ranks.begin(), ranks.end(), steps.begin());
  return steps;
}

}  // namespace hypocert::detail
