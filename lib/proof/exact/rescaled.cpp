#include "proof/exact/rescaled.hpp"

#include <algorithm>

#include "proof/exact/krylov.hpp"
#include "system/diagonal.hpp"

namespace hypocert::detail {
namespace {

/// first, first * ratio, first * ratio^2, ... on the diagonal.
ExactMatrix geometric_diagonal(Index n, Exact first, const Exact& ratio) {
  return diagonal_of(n, [&](Index) { return std::exchange(first, first * ratio); });
}

/// The radicand of a number of one term, and 0 for a sum.
Integer sole_radicand(const Surd& x) {
  if (x.is_double()) return 1;
  return x.stored_terms().size() == 1 ? x.stored_terms().front().radicand : Integer(0);
}

/// The root, perhaps times i, that makes z rational or at least free of roots. Empty if there is none.
std::optional<Exact> irrational_part(const Exact& z) {
  const Integer radicand = sole_radicand(z.real().is_zero() ? z.imag() : z.real());
  if (radicand == 0 || (!z.imag().is_zero() && sole_radicand(z.imag()) != radicand)) return std::nullopt;
  const Surd root = Surd::root(radicand);
  return z.real().is_zero() ? Exact(0, root) : Exact(root);
}

/// The scales of the rows and then the columns of a matrix that make a spanning forest of its entries rational.
std::vector<Exact> forest_scales(const ExactMatrix& matrix) {
  const Index rows = matrix.rows();
  const ExactMatrix columns = matrix.transpose();
  std::vector<Exact> scales(rows + matrix.cols());
  std::vector<Index> reached;
  std::size_t next = 0;
  for (Index start = std::ssize(scales) - 1; start >= 0; --start) {
    if (!is_zero(scales[start])) continue;
    scales[start] = 1;
    for (reached.push_back(start); next < reached.size(); ++next) {
      const Index node = reached[next];
      const ExactMatrix& edges = node < rows ? matrix : columns;
      for (const auto k : edges.row(node < rows ? node : node - rows)) {
        const Index other = edges.column(k) + (node < rows ? rows : 0);
        const auto part = is_zero(scales[other]) ? irrational_part(edges.value(k) * scales[node]) : std::nullopt;
        if (!part) continue;
        scales[other] = *part;
        reached.push_back(other);
      }
    }
  }
  return scales;
}

/// The entries of `top`, and those of `bottom` where it has none.
ExactMatrix overlaid(const ExactMatrix& top, const ExactMatrix& bottom) {
  std::vector<ExactMatrix::Triplet> entries = top.triplets();
  for (auto& entry : bottom.triplets()) {
    if (is_zero(top(entry.row, entry.col))) entries.push_back(std::move(entry));
  }
  return {top.rows(), top.cols(), std::move(entries)};
}

/// Whether the only generator is i, and an entry with two parts shows that no such scaling removes it.
bool stays_gaussian(const RankProblem& problem, const RootBase& base) {
  if (base.generators.size() != 1 || base.generators.front() != -1) return false;
  for (const ExactMatrix& matrix : {problem.C, problem.U.value_or(ExactMatrix())}) {
    for (std::size_t k = 0; k < matrix.nonzeros(); ++k) {
      if (!is_one_term(matrix.value(k))) return true;
    }
  }
  return false;
}

/// A factor common to all of U is beyond a diagonal similarity.
std::vector<Exact> speeds_to_try(const RankProblem& problem) {
  std::vector<Exact> speeds{1};
  if (!problem.U || problem.U->is_zero()) return speeds;
  if (!problem.U->is_real()) speeds.emplace_back(0, 1);
  const auto first = irrational_part(problem.U->value(0));
  if (first && std::ranges::find(speeds, *first) == speeds.end()) speeds.push_back(*first);
  return speeds;
}

bool has_simple_inverse(const ExactMatrix& D) {
  bool simple = D.is_diagonal() && D.nonzeros() == static_cast<std::size_t>(D.rows());
  for (std::size_t k = 0; simple && k < D.nonzeros(); ++k) simple = is_one_term(D.value(k));
  return simple;
}

}  // namespace

bool is_one_term(const Exact& z) {
  return z.real().is_zero() != z.imag().is_zero() && sole_radicand(z.real().is_zero() ? z.imag() : z.real()) != 0;
}

Rescaled::Rescaled(const RankProblem& problem)
    : problem_(problem),
      T_(ExactMatrix::identity(problem.C.rows())),
      L_(ExactMatrix::identity(problem.C.cols())),
      S_(L_) {}

Rescaled::Rescaled(const RankProblem& problem, Exact speed) : speed_(std::move(speed)) {
  const Index n = problem.C.cols();
  const Index m = problem.C.rows();
  const ExactMatrix D = problem.D.value_or(ExactMatrix::identity(n));
  const ExactMatrix U = problem.U ? scaled(*problem.U, speed_) : ExactMatrix(n, n);
  const std::vector<Exact> scales = forest_scales(assemble({{problem.C}, {overlaid(D, U)}}));
  T_ = diagonal_of(m, [&](Index i) { return scales[i]; });
  S_ = diagonal_of(n, [&](Index i) { return scales[m + n + i]; });
  L_ = diagonal_of(n, [&](Index i) { return problem.D ? scales[m + i] : Exact(1) / scales[m + n + i]; });
  problem_.C = T_ * problem.C * S_;
  if (problem.U) problem_.U = L_ * U * S_;
  if (problem.D) problem_.D = L_ * D * S_;
}

std::optional<Rescaled> Rescaled::simpler(const RankProblem& problem, const RootBase& base) {
  std::optional<Rescaled> best;
  // A scale is a product of generators, so very many would make long radicands.
  constexpr std::size_t max_generators = 128;
  const bool hopeless = base.generators.size() > max_generators || stays_gaussian(problem, base);
  std::size_t fewest = hopeless ? 0 : base.generators.size();
  for (const Exact& speed : speeds_to_try(problem)) {
    if (fewest == 0) break;
    Rescaled candidate(problem, speed);
    const std::size_t generators = base_of(candidate.problem_)->generators.size();
    if (generators >= fewest) continue;
    fewest = generators;
    best = std::move(candidate);
  }
  if (!problem.D || !has_simple_inverse(*problem.D)) return best;
  if (!best) best = Rescaled(problem);
  const ExactMatrix inverse = diagonal_inverse(*best->problem_.D);
  best->problem_ = {best->problem_.C, inverse * *best->problem_.U};
  best->L_ = inverse * best->L_;
  best->D_removed_ = true;
  return best;
}

// X = S X' G, where G keeps the lead entries as they are.
Witness Rescaled::restored(Witness witness) const {
  const Index count = std::ssize(witness.leads);
  const auto lead_scale = [&](Index j) { return S_(witness.leads[j], witness.leads[j]); };
  const ExactMatrix G = diagonal_of(count, [&](Index j) { return Exact(1) / lead_scale(j); });
  const Exact slowing = Exact(1) / speed_;
  witness.vectors = S_ * witness.vectors * G;
  if (witness.annihilator) witness.annihilator = L_.adjoint() * *witness.annihilator;
  if (!witness.steps.is_zero()) witness.steps = diagonal_of(count, lead_scale) * witness.steps * scaled(G, slowing);
  ExactMatrix slowed = G;
  for (ExactMatrix& X : witness.iterates) X = S_ * X * (slowed = scaled(slowed, slowing));
  witness.iterates_implied = witness.plain && D_removed_;
  return witness;
}

Relation Rescaled::restored(Relation relation) const {
  const Index degree = relation.degree();
  relation.weights = geometric_diagonal(degree + 1, 1, speed_) * relation.weights * T_;
  if (relation.iterates) relation.iterates = geometric_diagonal(degree, speed_, speed_) * *relation.iterates * L_;
  return relation;
}

}  // namespace hypocert::detail
