#include "proof/exact/witness.hpp"

#include <algorithm>

#include "proof/exact/cofactors.hpp"
#include "proof/exact/lifting.hpp"
#include "proof/exact/rescaled.hpp"

namespace hypocert::detail {
namespace {

/// Up to this size exact elimination beats lifting, however long the entries are.
constexpr Index max_small_size = 6;
/// Up to this size the steps stay short with any D.
constexpr Index max_stepped_size = 32;
constexpr std::size_t max_layered_primes = 64;
/// Most witnesses are found with so few primes that a rival would only be in the way.
constexpr std::size_t head_start_primes = 12;

bool is_triangular(const ExactMatrix& X, const std::vector<Index>& leads) {
  if (std::ssize(leads) != X.cols()) return false;
  for (Index j = 0; j < X.cols(); ++j) {
    const Index lead = leads[j];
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

/// With neither, other primes outvoted the reference, or the rival won.
struct Lifted {
  std::optional<Witness> witness{};
  bool out_of_primes = false;
};

Lifted lift(Krylov& krylov, const Elimination& reference, const Witness& shape, std::size_t max_primes,
            const PrimeChoice& choice, const Meter& meter, const WitnessSearch& search) {
  const Index n = krylov.problem().C.cols();
  const double image_work = krylov.work();
  std::optional<Witness> witness;
  const auto images = [&](const Embedding& embedding) { return krylov.witness_images(embedding, shape, reference); };
  const auto accept = [&](const SparseRows<Exact>& columns) {
    return (witness = completed_witness(krylov.problem(), with_columns(shape, columns, n), choice, meter)).has_value();
  };
  Lifting lifting(krylov.base(), primes_after(choice, reference.embedding), n, images, accept, meter);
  while (lifting.primes() < max_primes) {
    const Lifting::State state = lifting.step();
    if (state != Lifting::State::running) return {std::move(witness), state == Lifting::State::out_of_primes};
    if (search.rival && lifting.primes() > head_start_primes && search.rival(lifting.step_work(image_work))) return {};
  }
  return {.out_of_primes = true};
}

std::optional<Witness> by_lifting(Krylov& krylov, const Elimination& reference, Witness shape, Index depth,
                                  const PrimeChoice& choice, const Meter& meter, const WitnessSearch& search) {
  const RankProblem& problem = krylov.problem();
  if (depth == unlimited_depth && !search.needs_steps && problem.D && problem.C.cols() > max_stepped_size) {
    shape.annihilator.emplace();
  }
  // Vectors of several depths and their steps are quick to find if they are short, and very slow if they are not.
  const bool layered = shape.depths.front() != shape.depths.back() && shape.depths.back() == depth;
  Lifted lifted = lift(krylov, reference, shape, layered ? max_layered_primes : unlimited_depth, choice, meter, search);
  if (layered && lifted.out_of_primes) {
    lifted = lift(krylov, reference, plain_shape(shape), unlimited_depth, choice, meter, search);
  }
  return lifted.out_of_primes ? by_exact_elimination(krylov, depth) : std::move(lifted.witness);
}

/// For entries with too many roots to lift.
std::optional<Witness> without_primes(const Krylov& krylov, const Elimination& reference, Index depth,
                                      const PrimeChoice& choice, const Meter& meter, const WitnessSearch& search) {
  const RankProblem& problem = krylov.problem();
  const Index levels = std::ssize(reference.ranks);
  const bool plain_suffices = !problem.D && (depth != unlimited_depth || !search.needs_steps);
  const Index rank = reference.ranks[std::min(depth, levels) - 1];
  if (!plain_suffices || rank == problem.C.cols() || !cofactors_are_few(rank, problem.C.cols())) {
    return by_exact_elimination(krylov, depth);
  }
  Witness guess = cofactor_witness(problem, reference, depth == unlimited_depth ? levels + 1 : depth, choice, meter);
  return completed_witness(problem, std::move(guess), choice, meter);
}

std::optional<Witness> by_rescaling(const Rescaled& rescaled, const Elimination& reference, Index depth,
                                    const PrimeChoice& choice, const Meter& meter, const WitnessSearch& search) {
  Krylov krylov(rescaled.problem(), meter);
  // The caller's first primes would be the same on every try, and may have the right ranks with unlucky pivots.
  PrimeSource primes(primes_after({.seed = choice.seed}, reference.embedding));
  while (true) {
    const Elimination own = next_elimination(krylov, primes, meter);
    if (own.ranks < reference.ranks) continue;
    if (own.ranks != reference.ranks) return std::nullopt;
    const bool was_dense = krylov.is_dense();
    if (auto witness = find_witness(krylov, own, depth, choice, meter, search))
      return rescaled.restored(std::move(*witness));
    // The dense elimination picks other pivots than the sparse one, so a change between them outvotes a lucky prime.
    if (krylov.is_dense() == was_dense) return std::nullopt;
  }
}

bool annihilator_holds(const RankProblem& problem, const Witness& witness) {
  const ExactMatrix& X = witness.vectors;
  const ExactMatrix& Z = *witness.annihilator;
  if (!problem.U || X.cols() + Z.cols() != X.rows() || !is_triangular(Z, witness.annihilator_leads)) return false;
  return (Z.adjoint() * assemble({{problem.D ? *problem.D * X : X, *problem.U * X}})).is_zero();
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
  if (!is_triangular(X, witness.leads) || !steps_lose_one_level(witness) || !(problem.C * X).is_zero()) return false;
  if (witness.plain) return iterates_stay_unseen(problem, witness);
  if (witness.annihilator) return annihilator_holds(problem, witness);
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

std::optional<Witness> completed_witness(const RankProblem& problem, Witness guess, const PrimeChoice& choice,
                                         const Meter& meter) {
  const ExactMatrix& X = guess.vectors;
  if (guess.annihilator) {
    if (!is_triangular(X, guess.leads) || !(problem.C * X).is_zero()) return std::nullopt;
    Krylov images({(problem.D ? *problem.D * X : X).adjoint()}, meter);
    PrimeSource primes(choice);
    std::optional<Witness> kernel;
    while (!kernel) {
      const Elimination reference = next_elimination(images, primes, meter);
      if (reference.ranks.front() == X.cols()) kernel = find_witness(images, reference, 1, choice, meter);
    }
    guess.annihilator = kernel->vectors;
    guess.annihilator_leads = kernel->leads;
  }
  return is_witness(problem, guess) ? std::optional(std::move(guess)) : std::nullopt;
}

std::optional<Witness> find_witness(Krylov& krylov, const Elimination& reference, Index depth,
                                    const PrimeChoice& choice, const Meter& meter, const WitnessSearch& search) {
  const Index n = krylov.problem().C.cols();
  Witness shape = witness_shape(reference.pivots, reference.ranks, n, depth);
  if (shape.leads.empty()) return with_columns(shape, {}, n);
  const bool liftable = krylov.base()->generators.size() <= max_lifted_generators;
  if (liftable && n <= max_small_size) return by_exact_elimination(krylov, depth);
  if (const auto rescaled = Rescaled::simpler(krylov.problem(), *krylov.base())) {
    return by_rescaling(*rescaled, reference, depth, choice, meter, search);
  }
  if (!liftable) return without_primes(krylov, reference, depth, choice, meter, search);
  return by_lifting(krylov, reference, std::move(shape), depth, choice, meter, search);
}

Elimination next_elimination(Krylov& krylov, PrimeSource& primes, const Meter& meter, bool bounds_suffice) {
  while (true) {
    const Embedding embedding = next_embedding(primes, krylov.base(), krylov.needs_split());
    meter.check_time();
    try {
      return bounds_suffice ? krylov.bound(embedding) : krylov.eliminate(embedding);
    } catch (const UnluckyPrime&) {
      continue;
    }
  }
}

}  // namespace hypocert::detail
