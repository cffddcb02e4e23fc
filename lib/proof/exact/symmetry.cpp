#include "proof/exact/symmetry.hpp"

#include <array>
#include <map>
#include <random>

#include "proof/exact/lifting.hpp"
#include "proof/exact/sequence.hpp"
#include "proof/exact/witness.hpp"
#include "proof/modular/sparse_algebra.hpp"

namespace hypocert::detail {
namespace {

/// Two states of different classes look alike in so many rows with a chance of about p^-2.
using StateSamples = std::array<std::uint32_t, 3>;

/// The columns of a few random combinations of the rows C F^k with k < levels, by Horner's rule.
std::vector<StateSamples> sample_rows(const RankProblem& problem, const RowStep& step, Index levels,
                                      const Embedding& embedding, const Meter& meter) {
  const Index n = problem.C.cols();
  SparseOperator back = step.modulo(embedding, meter);
  SparseOperator times_D(problem.D.value_or(ExactMatrix::identity(n)).transpose(), std::nullopt, embedding, meter);
  std::mt19937_64 random(embedding.field().prime());
  std::vector<StateSamples> states(n);
  for (std::size_t sample = 0; sample < StateSamples().size(); ++sample) {
    Residues z(n + problem.C.rows());
    for (Index k = 0; k < levels; ++k) {
      meter.check_time();
      std::generate(z.begin() + n, z.end(), [&] { return random() % embedding.field().prime(); });
      std::ranges::copy(back(z), z.begin());
    }
    const auto row = times_D(std::span(z).first(n));
    for (Index j = 0; j < n; ++j) states[j][sample] = row[j];
  }
  return states;
}

/// For each state j but the first of its class, the vector e_j - c e_first that the samples do not see.
SparseRows<Residue> unseen_differences(std::vector<StateSamples> states, const Field& field) {
  std::map<StateSamples, SparseEntry<std::uint32_t>> firsts;  // With the inverse of their scale.
  SparseRows<Residue> vectors;
  for (std::int32_t j = 0; j < std::ssize(states); ++j) {
    const auto nonzero = std::ranges::find_if(states[j], [](std::uint32_t x) { return x != 0; });
    if (nonzero == states[j].end()) {
      vectors.push_back({{j, Field::one()}});
      continue;
    }
    const std::uint32_t scale = *nonzero;
    const std::uint32_t inverse = field.inverse(scale);
    for (std::uint32_t& x : states[j]) x = field.times(x, inverse);
    const auto [found, is_first] = firsts.insert({states[j], {j, inverse}});
    const auto& [first, first_inverse] = found->second;
    if (!is_first) vectors.push_back({{j, Field::one()}, {first, {field.times(field.prime() - scale, first_inverse)}}});
  }
  return vectors;
}

std::vector<Index> leads_of(const SparseRows<Residue>& vectors) {
  std::vector<Index> leads;
  leads.reserve(vectors.size());
  for (const auto& vector : vectors) leads.push_back(vector.front().index);
  return leads;
}

}  // namespace

std::optional<Witness> symmetry_witness(const Krylov& krylov, const Elimination& reference, const PrimeChoice& choice,
                                        const Meter& meter) try {
  const RankProblem& problem = krylov.problem();
  const Index n = problem.C.cols();
  if (krylov.base()->generators.size() > max_lifted_generators) return std::nullopt;
  const RankProblem reduced{problem.C.select_rows(reference.rows), problem.U, problem.D};
  const RowStep step(reduced);
  const auto differences = [&](const Embedding& embedding) {
    return unseen_differences(sample_rows(reduced, step, std::ssize(reference.ranks), embedding, meter),
                              embedding.field());
  };
  const SparseRows<Residue> first = differences(reference.embedding);
  if (std::ssize(first) != n - reference.ranks.back()) return std::nullopt;
  const Witness shape{
      .leads = leads_of(first), .depths = std::vector(first.size(), unlimited_depth), .annihilator = ExactMatrix()};
  const auto images = [&](const Embedding& embedding) {
    const bool known = embedding.field().prime() == reference.embedding.field().prime() &&
                       embedding.roots() == reference.embedding.roots();
    SparseRows<Residue> vectors = known ? first : differences(embedding);
    if (leads_of(vectors) != shape.leads) throw UnluckyPrime();
    return vectors;
  };
  std::optional<Witness> witness;
  const auto accept = [&](const SparseRows<Exact>& columns) {
    return (witness = completed_witness(problem, with_columns(shape, columns, n), choice, meter)).has_value();
  };
  PrimeChoice primes = primes_after(choice, reference.embedding);
  primes.first = {reference.embedding.field().prime()};
  Lifting lifting(krylov.base(), primes, n, images, accept, meter);
  // The proportions of a symmetry are quotients of a few entries.
  constexpr std::size_t max_primes = 32;
  while (lifting.step() == Lifting::State::running && lifting.primes() < max_primes) continue;
  return witness;
} catch (const TooDense&) {
  return std::nullopt;
}

}  // namespace hypocert::detail
