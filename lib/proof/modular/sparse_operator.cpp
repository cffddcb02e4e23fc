#include "proof/modular/sparse_operator.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>
#include <algorithm>
#include <queue>

#include "proof/modular/sparse_algebra.hpp"

namespace hypocert::detail {
namespace {

/// Eliminates the rows of D in turn. Basis row i is 1 at pivots[i], which is not stored, and 0 at the earlier pivots.
class RowFactorisation {
 public:
  RowFactorisation(const Divisor& D, const Embedding& embedding)
      : D_(D.matrix),
        field_(embedding.field()),
        reduce_(embedding),
        place_(D_.cols()),
        row_of_(D_.cols(), -1),
        sums_(D_.cols()),
        used_(D_.cols()) {
    for (Index i = 0; i < D_.cols(); ++i) place_[D.order[i]] = i;
  }

  /// Adds the basis row scale * (that row of D + the sum of `multiples` of earlier basis rows), and returns the scale.
  std::uint32_t add(Index row, SparseRow<std::uint32_t>& multiples) {
    for (const auto k : D_.row(row)) accumulate(D_.column(k), reduce_(D_, k).a);
    for (multiples.clear(); !pending_.empty(); pending_.pop()) {
      const Index i = pending_.top();
      const auto value = static_cast<std::uint32_t>(std::exchange(sums_[pivots[i]], 0) % field_.prime());
      if (value == 0) continue;
      append(multiples, i, field_.prime() - value);
      for (const auto& [j, x] : basis[i]) accumulate(j, std::uint64_t{x} * (field_.prime() - value));
      work += static_cast<double>(basis[i].size());
    }
    return keep_remainder();
  }

  SparseRows<std::uint32_t> basis;
  std::vector<Index> pivots;
  double work = 0;

 private:
  void accumulate(Index j, std::uint64_t value) {
    sums_[j] += value;
    if (std::exchange(used_[j], 1) != 0) return;
    touched_.push_back(j);
    if (row_of_[j] >= 0) pending_.push(row_of_[j]);
  }

  std::uint32_t keep_remainder() {
    SparseRow<std::uint32_t> row;
    for (const Index j : touched_) {
      used_[j] = 0;
      const auto value = static_cast<std::uint32_t>(std::exchange(sums_[j], 0) % field_.prime());
      if (value != 0) append(row, j, value);
    }
    touched_.clear();
    if (row.empty()) throw UnluckyPrime();
    const auto pivot = std::ranges::min_element(row, {}, [&](const auto& entry) { return place_[entry.index]; });
    const std::uint32_t scale = field_.inverse(pivot->value);
    row_of_[pivot->index] = std::ssize(pivots);
    pivots.push_back(pivot->index);
    row.erase(pivot);
    for (auto& entry : row) entry.value = field_.times(entry.value, scale);
    basis.push_back(std::move(row));
    return scale;
  }

  const ExactMatrix& D_;
  Field field_;
  Reducer reduce_;
  std::vector<Index> place_;
  std::vector<Index> row_of_;
  std::vector<std::uint64_t> sums_;
  std::vector<char> used_;
  std::vector<Index> touched_;
  std::priority_queue<Index, std::vector<Index>, std::greater<>> pending_;
};

}  // namespace

Divisor::Divisor(ExactMatrix square) : matrix(std::move(square)) {
  const Index n = matrix.rows();
  // The ordering takes a row without a diagonal entry for a dense one.
  const ExactMatrix& D = matrix;
  Eigen::SparseMatrix<double> pattern(n, n);
  pattern.reserve(static_cast<Index>(D.nonzeros()) + n);
  for (Index i = 0; i < n; ++i) {
    std::vector<Index> columns{i};
    for (const auto k : D.row(i)) {
      if (D.column(k) != i) columns.push_back(D.column(k));
    }
    std::ranges::sort(columns);
    pattern.startVec(i);
    for (const Index j : columns) pattern.insertBack(j, i) = 1;
  }
  pattern.finalize();
  Eigen::AMDOrdering<int>::PermutationType permutation;
  Eigen::AMDOrdering<int>()(pattern, permutation);
  order.assign(permutation.indices().begin(), permutation.indices().end());
}

SparseOperator::SparseOperator(const ExactMatrix& W, const std::optional<Divisor>& D, const Embedding& embedding,
                               const Meter& meter, double max_work)
    : remainder_(embedding.field().prime()), outputs_(W.rows()), cells_(W.cols() + (D ? 2 : 1) * W.rows()) {
  const Field& field = embedding.field();
  Reducer reduce(embedding);
  std::optional<RowFactorisation> factors;
  if (D) factors.emplace(*D, embedding);
  const Index forward = W.cols();
  SparseRow<std::uint32_t> multiples;
  double held = 0;
  for (Index i = 0; i < outputs_; ++i) {
    const Index row = D ? D->order[i] : i;
    const std::uint32_t scale = D ? factors->add(row, multiples) : 1;
    for (const auto k : W.row(row)) add_term(W.column(k), remainder_(std::uint64_t{reduce(W, k).a} * scale));
    for (const auto& [earlier, factor] : multiples) add_term(forward + earlier, field.times(factor, scale));
    end_sum(forward + i);
    if (!D) continue;
    if (factors->work > max_work) throw TooDense();
    held += static_cast<double>(multiples.size() + factors->basis.back().size());
    meter.check_memory(32 * held);
    if (i % 64 == 0) meter.check_time();
  }
  const Index image = forward + outputs_;
  for (Index i = outputs_ - 1; D && i >= 0; --i) {
    add_term(forward + i, 1);
    for (const auto& [j, value] : factors->basis[i]) add_term(image + j, field.prime() - value);
    end_sum(image + factors->pivots[i]);
  }
}

void SparseOperator::end_sum(Index target) {
  // So many products of two residues fit 64 bits.
  constexpr std::size_t longest_sum = std::size_t{1} << 20U;
  if (terms_.size() - (sums_.empty() ? 0 : sums_.back().end) > longest_sum) throw TooDense();
  sums_.push_back({static_cast<std::size_t>(target), terms_.size()});
}

std::span<const std::uint32_t> SparseOperator::operator()(std::span<const std::uint32_t> x) {
  std::ranges::copy(x, cells_.begin());
  const Remainder remainder = remainder_;
  std::uint32_t* const cells = cells_.data();
  const Term* const terms = terms_.data();
  std::size_t k = 0;
  for (const auto [target, end] : sums_) {
    std::uint64_t sum = 0;
    for (; k < end; ++k) sum += std::uint64_t{terms[k].factor} * cells[terms[k].cell];
    cells[target] = remainder(sum);
  }
  return std::span(cells_).last(outputs_);
}

}  // namespace hypocert::detail
