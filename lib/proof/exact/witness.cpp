#include "proof/exact/witness.hpp"

#include <algorithm>

#include "proof/modular/lifter.hpp"

namespace hypocert::detail {
namespace {

/// Lifting needs 2^g eliminations a prime for g generators.
constexpr std::size_t max_lifted_generators = 4;
/// Up to this size exact elimination beats lifting, however long the entries are.
constexpr Index max_small_size = 6;

bool is_triangular(const Witness& witness) {
  const ExactMatrix& X = witness.vectors;
  for (Index j = 0; j < X.cols(); ++j) {
    const Index lead = witness.leads[j];
    if (lead < 0 || lead >= X.rows() || X.row(lead).size() == 0 || X.column(X.row(lead).first) != j) return false;
  }
  return true;
}

bool steps_lose_one_level(const Witness& witness) {
  for (Index i = 0; i < witness.steps.rows(); ++i) {
    for (const auto k : witness.steps.row(i)) {
      const Index depth = witness.depths[witness.steps.column(k)];
      if (witness.depths[i] < (depth == unlimited_depth ? depth : depth - 1)) return false;
    }
  }
  return true;
}

std::optional<Witness> by_exact_elimination(const Krylov& krylov, Index depth) {
  Witness witness = krylov.exact_witness(depth);
  if (!is_witness(krylov.problem(), witness)) throw std::logic_error("exact elimination gave a false witness");
  return witness;
}

/// Adds one prime to the lifter, unless it is unlucky or disagrees with the reference.
bool add_prime(Lifter& lifter, Krylov& krylov, const Embedding& embedding, const Witness& shape,
               const Elimination& reference) {
  std::vector<SparseRows<Residue>> images;
  try {
    for (std::size_t flip = 0; flip < std::size_t{1} << embedding.roots().size(); ++flip) {
      images.push_back(krylov.witness_images(embedding.flipped(flip), shape, reference));
    }
  } catch (const UnluckyPrime&) {
    return false;
  }
  lifter.add(embedding, images);
  return true;
}

}  // namespace

bool is_witness(const RankProblem& problem, const Witness& witness) {
  const ExactMatrix& X = witness.vectors;
  if (!is_triangular(witness) || !steps_lose_one_level(witness) || !(problem.C * X).is_zero()) return false;
  std::vector<Index> deep;
  for (Index j = 0; j < X.cols(); ++j) {
    if (witness.depths[j] > 1) deep.push_back(j);
  }
  if (deep.empty()) return true;
  const ExactMatrix moved = X * witness.steps.select_columns(deep);
  return problem.U && *problem.U * X.select_columns(deep) == (problem.D ? *problem.D * moved : moved);
}

std::optional<Witness> find_witness(Krylov& krylov, const Elimination& reference, Index depth,
                                    const PrimeChoice& choice, const Meter& meter) {
  const Index n = krylov.problem().C.cols();
  const Witness shape = witness_shape(reference.pivots, reference.ranks, n, depth);
  if (shape.leads.empty()) return with_columns(shape, {}, n);
  if (n <= max_small_size || krylov.base()->generators.size() > max_lifted_generators) {
    return by_exact_elimination(krylov, depth);
  }
  Lifter lifter(*krylov.base(), meter);
  PrimeSource primes(choice);
  std::size_t dissent = 0;
  std::size_t next_guess = 1;
  while (const auto embedding = primes.next(krylov.base(), true)) {
    meter.check_time();
    if (!add_prime(lifter, krylov, *embedding, shape, reference)) {
      if (++dissent > lifter.primes() + choice.first.size() + 2) return std::nullopt;
    } else if (lifter.primes() >= next_guess) {
      next_guess += next_guess / 4 + 1;
      const auto columns = lifter.guess();
      if (!columns) continue;
      Witness witness = with_columns(shape, *columns, n);
      if (is_witness(krylov.problem(), witness)) return witness;
    }
  }
  return by_exact_elimination(krylov, depth);
}

Elimination next_elimination(Krylov& krylov, PrimeSource& primes, const Meter& meter) {
  while (const auto embedding = primes.next(krylov.base(), krylov.needs_split())) {
    meter.check_time();
    try {
      return krylov.eliminate(*embedding);
    } catch (const UnluckyPrime&) {
      continue;
    }
  }
  throw Undecided("every prime between 2^21 and 2^22 is unlucky for these entries");
}

}  // namespace hypocert::detail
