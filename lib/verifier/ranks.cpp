#include "verifier/ranks.hpp"

#include <algorithm>
#include <numeric>

#include "verifier/definite.hpp"
#include "verifier/relations.hpp"

namespace hypocert::verifier {
namespace {

/// Independent columns with C F^k x_j = 0 for k < depths[j]. A depth above n stands for all k.
struct Witness {
  Matrix vectors;
  std::vector<long> depths;
};

/// C F^k X = 0 for 0 < k < depth. With a D the list holds the F^k X, unless it is empty and D diagonal.
void check_iterates(const Problem& problem, Matrix X, long depth, const Json& list) {
  if (problem.D != nullptr && depth > 1 && list.empty()) {
    const Matrix F = diagonal_quotient(problem);
    return check_iterates({problem.C, &F}, std::move(X), depth, list);
  }
  for (long k = 1; k < depth; ++k) {
    const Matrix moved = *problem.U * X;
    X = problem.D != nullptr ? read_matrix(list.at(k - 1), X.height(), X.cols) : moved;
    require(problem.D == nullptr || (*problem.D * X - moved).is_zero(), "an iterate does not hold");
    require((problem.C * X).is_zero(), "an iterate is not in the kernel");
  }
}

/// The lead rows are triangular, C X = 0, and F x_j is a combination of vectors at most one level shallower.
Witness check_witness(const Problem& problem, const Json& json) {
  const long n = problem.C.cols;
  Witness witness{read_independent(json, n), {}};
  const Matrix& X = witness.vectors;
  const long count = X.cols;
  witness.depths.assign(count, 1);
  require((problem.C * X).is_zero(), "a vector is not in the kernel");
  if (problem.U == nullptr) return witness;

  const std::vector<long>& depths = witness.depths = read_counts(json.at("depths"), 1, n + 1);
  require(std::ssize(depths) == count && std::ranges::is_sorted(depths), "the depths do not fit the vectors");
  if (json.contains("iterates")) {
    require(count > 0 && depths.back() <= n, "iterates need vectors of finite depth");
    check_iterates(problem, X, depths.back(), json["iterates"]);
    return witness;
  }
  if (json.contains("annihilator")) {
    step(json, "annihilator", [&](const Json& annihilator) { check_annihilator(problem, X, annihilator); });
    return witness;
  }
  const Matrix steps = read_matrix(json.at("steps"), count, count);
  std::vector<mpq_class> deep;
  for (long i = 0; i < count; ++i) {
    deep.emplace_back(depths[i] > 1 ? 1 : 0);
    for (const Term& term : steps.rows[i]) {
      require(depths[i] >= depths[term.col] - (depths[term.col] > n ? 0 : 1),
              "a step leads to a vector that is too shallow");
    }
  }
  const Matrix moved = X * steps;
  require((*problem.U * (X * diagonal(deep)) - (problem.D != nullptr ? *problem.D * moved : moved)).is_zero(),
          "a step does not hold");
  return witness;
}

/// The gains of the ranks modulo a prime, level by level.
std::vector<long> check_lower_bounds(const Problem& problem, const Json& evidence) {
  if (evidence.contains("sequence"))
    return step(evidence, "sequence", [&](const Json& json) { return check_sequence(problem, json); });
  const auto levels = step(evidence, "elimination", [&](const Json& json) { return check_elimination(problem, json); });
  std::vector<long> gains(levels.size());
  std::ranges::transform(levels, gains.begin(), [](const auto& pivots) { return std::ssize(pivots); });
  return gains;
}

/// For k = 0, 1, ...: how many columns of C F^k can be nonzero for some power up to k. The last count stays.
std::vector<long> count_reachable(const Problem& problem) {
  std::vector<bool> seen(problem.C.cols);
  std::vector<long> reached;
  const auto visit = [&](const Row& row) {
    for (const Term& term : row) {
      if (!seen[term.col]) reached.push_back(term.col);
      seen[term.col] = true;
    }
  };
  std::ranges::for_each(problem.C.rows, visit);
  std::vector<long> counts{std::ssize(reached)};
  for (long i = 0; problem.D != nullptr && i < problem.D->height(); ++i) {
    if (std::ranges::any_of(problem.D->rows[i], [i](const Term& term) { return term.col != i; }))
      return {counts[0], problem.C.cols};
  }
  for (long next = 0; next < counts.back(); counts.push_back(std::ssize(reached))) {
    for (; next < counts.back(); ++next) visit(problem.U->rows[reached[next]]);
  }
  return counts;
}

}  // namespace

Rank check_rank(const Matrix& matrix, const Json& evidence) {
  if (evidence.contains("blocks")) {
    Matrix kernel = step(evidence, "kernel", [&](const Json& json) { return check_witness({matrix}, json).vectors; });
    const std::vector<long> leads = read_counts(evidence.at("kernel").at("leads"), 0, matrix.cols - 1);
    return {step(evidence, "blocks", [&](const Json& json) { return check_blocks(matrix, leads, json); }),
            std::move(kernel)};
  }
  Rank rank{step(evidence, "elimination", [&](const Json& json) { return check_elimination({matrix}, json).front(); }),
            step(evidence, "kernel", [&](const Json& json) { return check_witness({matrix}, json).vectors; })};
  require(rank.value() + rank.kernel.cols == matrix.cols, "the pivots and the kernel vectors do not fill the columns");
  return rank;
}

// The matrix has the rank of its definite principal submatrix, so the Schur complement of that is zero.
Rank check_semidefinite(const Matrix& matrix, const Json& evidence) {
  if (evidence.contains("blocks")) return check_rank(matrix, evidence);
  require(has_symmetry(matrix, 1), "the matrix is not Hermitian");
  Rank rank = check_rank(matrix, evidence);
  std::ranges::sort(rank.pivots);
  const Matrix pick = selection(rank.pivots, matrix.cols);
  step(evidence, "definite", [&](const Json& json) { check_definite(pick * matrix * adjoint(pick), json); });
  return rank;
}

std::vector<long> check_block_sizes(const Problem& problem, long first, long offset, const Json& evidence) {
  const long n = problem.C.cols;
  std::vector<long> gains = check_lower_bounds(problem, evidence);
  const std::vector<long> degrees = check_relations(problem, gains.front(), evidence);
  std::vector<std::vector<long>> depths;
  step(evidence, "witnesses", [&](const Json& list) {
    for (const Json& json : list) depths.push_back(check_witness(problem, json).depths);
  });
  const std::vector<long> reachable = count_reachable(problem);
  // One more level shows that the rank has stopped; then it never grows again.
  gains.push_back(0);
  std::vector<long> sizes;
  long rank = 0;
  long counted = first;
  for (long k = 0; k < std::ssize(gains); ++k) {
    const long gain = gains[k] - (k == 0 ? offset : 0);
    rank += gains[k];
    long upper = std::min({n, counted, reachable[std::min(k, std::ssize(reachable) - 1)]});
    for (const auto& list : depths) upper = std::min(upper, n - (list.end() - std::ranges::upper_bound(list, k)));
    if (upper != rank)
      throw Refuted("nothing bounds the rank at level " + std::to_string(k) + " by " + std::to_string(rank));
    counted = rank + std::min(gain, gains[0] - std::ranges::count_if(degrees, [k](long d) { return d <= k + 1; }));
    if (gain > 0) sizes.push_back(gain);
  }
  return sizes;
}

long check_least_limit(const Problem& problem, const Json& evidence) {
  const std::vector<long> gains = check_lower_bounds(problem, evidence);
  return std::accumulate(gains.begin(), gains.end(), 0L);
}

Matrix check_hidden(const Problem& problem, const Json& evidence) {
  const long n = problem.C.cols;
  const std::vector<long> gains = check_lower_bounds(problem, evidence);
  const long left = n - std::accumulate(gains.begin(), gains.end(), 0L);
  if (left == 0) return zero(n, 0);
  return step(evidence, "witnesses", [&](const Json& list) {
    for (const Json& json : list) {
      Witness witness = check_witness(problem, json);
      if (witness.vectors.cols == left && witness.depths.front() > std::min(n, std::ssize(gains)))
        return std::move(witness.vectors);
    }
    throw Refuted("none spans what the ranks leave");
  });
}

}  // namespace hypocert::verifier
