#include "proof/exact/witness.hpp"

#include <algorithm>

#include "proof/modular/lifter.hpp"
#include "proof/parallel.hpp"

namespace hypocert::detail {
namespace {

/// Lifting needs 2^g eliminations a prime for g generators.
constexpr std::size_t max_lifted_generators = 4;
/// Up to this size exact elimination beats lifting, however long the entries are.
constexpr Index max_small_size = 6;
constexpr std::size_t max_layered_primes = 64;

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

using Images = std::vector<SparseRows<Residue>>;

/// The images of the witness for each choice of roots; none if the prime is unlucky or disagrees with the reference.
Images images_for(Krylov& krylov, const Embedding& embedding, const Witness& shape, const Elimination& reference) try {
  Images images;
  for (std::size_t flip = 0; flip < std::size_t{1} << embedding.roots().size(); ++flip) {
    images.push_back(krylov.witness_images(embedding.flipped(flip), shape, reference));
  }
  return images;
} catch (const UnluckyPrime&) {
  return {};
}

/// The next primes, up to one for each thread where a run is long enough to repay starting one.
std::vector<Embedding> next_batch(PrimeSource& primes, const Krylov& krylov, std::size_t done, const Meter& meter) {
  constexpr Index min_parallel_size = 64;
  const std::size_t count = krylov.problem().C.cols() >= min_parallel_size && done > 0 ? meter.threads() : 1;
  std::vector<Embedding> batch;
  while (batch.size() < count) {
    auto embedding = primes.next(krylov.base(), true);
    if (!embedding) break;
    batch.push_back(std::move(*embedding));
  }
  return batch;
}

/// With neither, other primes outvoted the reference.
struct Lifted {
  std::optional<Witness> witness{};
  bool out_of_primes = false;
};

Lifted lift(Krylov& krylov, const Elimination& reference, const Witness& shape, std::size_t max_primes,
            const PrimeChoice& choice, const Meter& meter) {
  Lifter lifter(*krylov.base(), meter);
  PrimeSource primes(choice);
  std::size_t dissent = 0;
  std::size_t next_guess = 1;
  while (lifter.primes() < max_primes) {
    meter.check_time();
    const std::vector<Embedding> batch = next_batch(primes, krylov, lifter.primes(), meter);
    if (batch.empty()) break;
    std::vector<Images> images(batch.size());
    in_parallel(batch.size(), meter.threads(),
                [&](std::size_t k) { images[k] = images_for(krylov, batch[k], shape, reference); });
    for (std::size_t k = 0; k < batch.size(); ++k) {
      if (!images[k].empty()) {
        lifter.add(batch[k], images[k]);
      } else if (++dissent > lifter.primes() + choice.first.size() + 2) {
        return {};
      }
    }
    if (lifter.primes() < next_guess) continue;
    next_guess = lifter.primes() + lifter.primes() / 4 + 1;
    const auto columns = lifter.guess();
    if (!columns) continue;
    Witness witness = with_columns(shape, *columns, krylov.problem().C.cols());
    if (is_witness(krylov.problem(), witness)) return {std::move(witness)};
  }
  return {.out_of_primes = true};
}

/// C F^k X = 0 for each k from 1 to below the one depth of a plain witness.
bool iterates_stay_unseen(const RankProblem& problem, const Witness& witness) {
  const Index depth = witness.depths.back();
  if (!problem.U || (problem.D && std::ssize(witness.iterates) != depth - 1)) return false;
  ExactMatrix X = witness.vectors;
  for (Index k = 1; k < depth; ++k) {
    const ExactMatrix moved = *problem.U * X;
    X = problem.D ? witness.iterates[k - 1] : moved;
    if ((problem.D && *problem.D * X != moved) || !(problem.C * X).is_zero()) return false;
  }
  return true;
}

}  // namespace

bool is_witness(const RankProblem& problem, const Witness& witness) {
  const ExactMatrix& X = witness.vectors;
  if (!is_triangular(witness) || !steps_lose_one_level(witness) || !(problem.C * X).is_zero()) return false;
  if (witness.plain) return iterates_stay_unseen(problem, witness);
  std::vector<Index> deep;
  for (Index j = 0; j < X.cols(); ++j) {
    if (witness.depths[j] > 1) deep.push_back(j);
  }
  if (deep.empty()) return true;
  if (!problem.U) return false;
  // One product that must vanish, so that no entry is ever brought to lowest terms.
  const ExactMatrix left = assemble({{*problem.U, problem.D ? *problem.D * X : X}});
  return (left * assemble({{X.select_columns(deep)}, {-witness.steps.select_columns(deep)}})).is_zero();
}

std::optional<Witness> find_witness(Krylov& krylov, const Elimination& reference, Index depth,
                                    const PrimeChoice& choice, const Meter& meter) {
  const Index n = krylov.problem().C.cols();
  const Witness shape = witness_shape(reference.pivots, reference.ranks, n, depth);
  if (shape.leads.empty()) return with_columns(shape, {}, n);
  if (n <= max_small_size || krylov.base()->generators.size() > max_lifted_generators) {
    return by_exact_elimination(krylov, depth);
  }
  // Vectors of several depths and their steps are quick to find if they are short, and very slow if they are not.
  const bool layered = shape.depths.front() != shape.depths.back() && shape.depths.back() == depth;
  Lifted lifted = lift(krylov, reference, shape, layered ? max_layered_primes : unlimited_depth, choice, meter);
  if (layered && lifted.out_of_primes)
    lifted = lift(krylov, reference, plain_shape(shape), unlimited_depth, choice, meter);
  return lifted.out_of_primes ? by_exact_elimination(krylov, depth) : std::move(lifted.witness);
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
