#include "proof/pencil/kronecker_proof.hpp"

#include <set>

#include "proof/exact/witness.hpp"
#include "proof/pencil/nullity.hpp"
#include "proof/pencil/wong.hpp"

namespace hypocert::detail {
namespace {

/// Past this many columns of T_k, a reducing subspace is quicker to find than its null vectors.
constexpr Index max_plain_chain_columns = 600;
/// Past this many nonzeros of T_k, the pattern is not tried before it.
constexpr double max_pattern_nonzeros = 4e6;

Index sum_of(const std::vector<Index>& sizes) { return std::accumulate(sizes.begin(), sizes.end(), Index{0}); }

double chain_nonzeros(const MatrixPencil& pencil, Index blocks) {
  return static_cast<double>(blocks) * static_cast<double>(pencil.E.nonzeros() + pencil.A.nonzeros());
}

/// P_k, or with `closed` T_k.
ExactMatrix chain_matrix(const MatrixPencil& pencil, Index blocks, bool closed, const Meter& meter) {
  constexpr double bytes_per_nonzero = 40;
  const Index n = pencil.E.cols();
  meter.check_memory(bytes_per_nonzero * chain_nonzeros(pencil, blocks));
  ExactMatrix::Builder builder(blocks * n, static_cast<std::size_t>(chain_nonzeros(pencil, blocks)));
  for_each_chain_row(
      pencil, blocks, closed,
      [&](const ExactMatrix& matrix, std::size_t k, Index offset) {
        builder.add(offset + matrix.column(k), matrix.value(k));
      },
      [&] { builder.end_row(); });
  return std::move(builder).finish();
}

/// The columns of the right blocks alone: the Wong limit once a point that is no eigenvalue has become infinity.
/// With w columns and an image of dimension v, they give t_k >= k w - (k + 1) v.
std::optional<NullityBound> bound_by_subspace(const MatrixPencil& pencil, const std::vector<Index>& indices,
                                              const Embedding& embedding, const Prover& prover) {
  constexpr Index tries = 8;
  for (Index k = 0; k < tries; ++k) {
    Wong wong({pencil.shifted(nth_shift(k)), pencil.E}, prover.meter);
    PrimeSource primes({.seed = prover.primes.seed + embedding.field().prime()});
    const Embedding reference = wong.next(primes);
    const PencilSteps steps = wong.steps(reference);
    if (!steps.infinite_blocks().empty()) continue;
    auto pair = steps.right_indices() == indices ? wong.limit(reference, prover) : std::nullopt;
    if (!pair || pair->subspace.vectors.cols() != sum_of(indices) + std::ssize(indices) ||
        pair->annihilator.vectors.cols() != pencil.E.rows() - sum_of(indices)) {
      break;
    }
    return NullityBound{.vectors = std::move(pair->subspace), .annihilator = std::move(pair->annihilator)};
  }
  return std::nullopt;
}

std::optional<NullityBound> bound_singular_chains(const MatrixPencil& pencil, const std::vector<Index>& indices,
                                                  Index k, Index wanted, const Embedding& embedding,
                                                  const Prover& prover) {
  const bool by_subspace = k * pencil.E.cols() > max_plain_chain_columns && k >= indices.back();
  std::optional<NullityBound> bound;
  if (!by_subspace || chain_nonzeros(pencil, k) <= max_pattern_nonzeros)
    bound = bound_by_pattern(pencil, k, true, wanted, prover.meter);
  if (!bound && by_subspace) bound = bound_by_subspace(pencil, indices, embedding, prover);
  return bound ? bound : bound_by_kernel(chain_matrix(pencil, k, true, prover.meter), wanted, prover);
}

/// Proves the right indices of the image. If their number is known and their sum is at most `room`, then
/// t_k >= k #e - room comes for free.
bool prove_indices(const MatrixPencil& pencil, const std::vector<Index>& indices, std::optional<Index> room,
                   const Embedding& embedding, const Prover& prover, std::vector<NullityBound>& bounds) {
  for (const Index index : std::set(indices.begin(), indices.end())) {
    const Index k = index + 1;
    Index wanted = 0;
    for (const Index other : indices) wanted += std::max<Index>(0, k - other);
    if (room && k * std::ssize(indices) - *room >= wanted) continue;
    // The subspace of the index before serves this one too.
    auto bound = !bounds.empty() && bounds.back().annihilator
                     ? bounds.back()
                     : bound_singular_chains(pencil, indices, k, wanted, embedding, prover);
    if (!bound) return false;
    bound->blocks = k;
    bounds.push_back(std::move(*bound));
  }
  return true;
}

bool prove_infinite_blocks(const MatrixPencil& pencil, const KroneckerStructure& structure, const Prover& prover,
                           std::vector<NullityBound>& bounds) {
  const std::vector<Index>& sizes = structure.infinite_blocks;
  for (const Index k : std::set(sizes.begin(), sizes.end())) {
    Index wanted = k * std::ssize(structure.right_indices);
    for (const Index size : sizes) wanted += std::min(k, size);
    auto bound = bound_by_pattern(pencil, k, false, wanted, prover.meter);
    if (!bound) bound = bound_by_kernel(chain_matrix(pencil, k, false, prover.meter), wanted, prover);
    if (!bound) return false;
    bound->blocks = k;
    bounds.push_back(std::move(*bound));
  }
  return true;
}

/// For a pencil with at least as many rows as columns, which has the fewer right blocks to carry along in P_k.
/// Empty if the prime is unlucky.
std::optional<ProvedKronecker> prove_tall(const MatrixPencil& pencil, Wong& wong, const Embedding& embedding,
                                          const Prover& prover, bool with_left, Index& least_rank) try {
  const PencilSteps steps = wong.steps(embedding);
  ProvedKronecker result{{pencil.E.rows(), pencil.E.cols(), steps.right_indices(), {}, steps.infinite_blocks()},
                         {embedding}};
  auto& [structure, proof] = result;
  least_rank = std::max(least_rank, structure.normal_rank());
  if (!prove_indices(pencil, structure.right_indices, std::nullopt, embedding, prover, proof.right) ||
      !prove_infinite_blocks(pencil, structure, prover, proof.infinite)) {
    return std::nullopt;
  }
  if (!with_left || structure.normal_rank() == structure.rows) return result;
  const Index room = structure.finite_count();
  const MatrixPencil adjoint = pencil.adjoint();
  structure.left_indices = Wong(adjoint, prover.meter).steps(embedding).right_indices();
  if (std::ssize(structure.left_indices) != structure.rows - structure.normal_rank() ||
      !prove_indices(adjoint, structure.left_indices, room, embedding, prover, proof.left)) {
    return std::nullopt;
  }
  return result;
} catch (const UnluckyPrime&) {
  return std::nullopt;
}

ProvedKronecker prove_with_any_prime(const MatrixPencil& tall, const Prover& prover, bool with_left,
                                     Index& least_rank) {
  Wong wong(tall, prover.meter);
  for (PrimeSource primes(prover.primes);;) {
    if (auto result = prove_tall(tall, wong, wong.next(primes), prover, with_left, least_rank))
      return std::move(*result);
  }
}

/// The columns of the right blocks and the finite part, which number `dimension`. They annihilate the images of the
/// Wong limit of the adjoint.
Deflation deflation_of(const MatrixPencil& pencil, Index dimension, const Prover& prover) {
  Wong wong(pencil.adjoint(), prover.meter);
  for (PrimeSource primes(prover.primes);;) {
    std::optional<ReducingPair> pair;
    try {
      pair = wong.limit(wong.next(primes), prover);
    } catch (const UnluckyPrime&) {
      continue;
    }
    if (!pair || pair->annihilator.vectors.cols() != dimension) continue;
    Krylov images({pencil.E * pair->annihilator.vectors}, prover.meter);
    Elimination range = next_elimination(images, primes, prover.meter);
    if (std::ssize(range.pivots) + pair->subspace.vectors.cols() != pencil.E.rows()) continue;
    return {ReducingPair{std::move(pair->annihilator), std::move(pair->subspace)}, std::move(range)};
  }
}

}  // namespace

ProvedKronecker prove_kronecker(const MatrixPencil& pencil, const Prover& prover, Index* least_rank) {
  const bool wide = pencil.E.cols() > pencil.E.rows();
  const MatrixPencil tall = wide ? pencil.adjoint() : pencil;
  Index unused = 0;
  ProvedKronecker result = prove_with_any_prime(tall, prover, true, least_rank != nullptr ? *least_rank : unused);
  if (wide) result.structure = result.structure.adjoint();
  return result;
}

std::pair<Index, KroneckerProof> prove_infinite_count(const MatrixPencil& pencil, const Prover& prover) {
  Index unused = 0;
  ProvedKronecker result = prove_with_any_prime(pencil, prover, false, unused);
  return {sum_of(result.structure.infinite_blocks), std::move(result.proof)};
}

FinitePart finite_part(const MatrixPencil& pencil, const KroneckerStructure& structure, const Prover& prover) {
  const Index count = structure.finite_count();
  if (count == 0) return {MatrixPencil(), ExactMatrix(structure.rows, 0)};
  if (count == structure.rows && count == structure.cols) return {pencil, ExactMatrix::identity(count)};
  const auto with_blocks = [&](const std::vector<Index>& indices) {
    return count + sum_of(indices) + std::ssize(indices);
  };
  Deflation columns = deflation_of(pencil, with_blocks(structure.right_indices), prover);
  Deflation rows = deflation_of(pencil.adjoint(), with_blocks(structure.left_indices), prover);
  const ExactMatrix E = rows.pair.subspace.vectors.adjoint() * (pencil.E * columns.pair.subspace.vectors);
  Elimination core = elimination_of_rank(E, count, prover);
  const ExactMatrix X = columns.pair.subspace.vectors.select_columns(core.pivots);
  const ExactMatrix Y = rows.pair.subspace.vectors.select_columns(core.rows);
  MatrixPencil finite{E.select_rows(core.rows).select_columns(core.pivots), Y.adjoint() * (pencil.A * X)};
  return {std::move(finite), Y, FinitePartProof{std::move(columns), std::move(rows), std::move(core)}};
}

}  // namespace hypocert::detail
