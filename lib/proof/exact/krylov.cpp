#include "proof/exact/krylov.hpp"

#include <algorithm>

#include "proof/exact/sequence.hpp"
#include "proof/modular/dense_algebra.hpp"
#include "proof/modular/sparse_algebra.hpp"

namespace hypocert::detail {
namespace {

/// A multiplication of the sparse elimination takes as long as this many of a plain loop.
constexpr double sparse_slowness = 10;

std::vector<Index> sorted(std::span<const Index> indices) {
  std::vector<Index> result(indices.begin(), indices.end());
  std::ranges::sort(result);
  return result;
}

/// The row spaces of [C; C F; ...; C F^k], one level at a time.
template <class Algebra>
class Levels {
 public:
  using Value = typename Algebra::Value;

  Levels(Algebra& algebra, const RankProblem& problem)
      : algebra_(algebra),
        problem_(problem),
        n_(problem.C.cols()),
        echelon_(algebra, n_, problem.U ? n_ : problem.C.rows()),
        rows_(echelon_.add(algebra.load(problem.C))),
        ranks_{std::ssize(rows_)} {}

  /// Goes on until `count` levels are done or the rank stops growing. Only the newest rows can bring more.
  void advance(Index count) {
    while (problem_.U && std::ssize(ranks_) < count && ranks_.back() < n_ && done_ < ranks_.back()) {
      echelon_.add(algebra_.multiply(echelon_.rows_from(done_), step()));
      done_ = ranks_.back();
      if (std::ssize(pivots()) > done_) ranks_.push_back(std::ssize(pivots()));
    }
  }

  std::span<const Index> pivots() const { return echelon_.pivots(); }
  const std::vector<Index>& ranks() const { return ranks_; }
  const std::vector<Index>& rows() const { return rows_; }

  Elimination finish(const Embedding& embedding) {
    advance(unlimited_depth);
    return {embedding, {pivots().begin(), pivots().end()}, ranks_, rows_};
  }

  /// The columns of a witness, if the pivots follow `expected`.
  SparseRows<Value> witness(const Witness& shape, std::span<const Index> expected, std::span<const Index> ranks) {
    SparseRows<Value> columns;
    Index checked = 0;
    for (auto first = shape.depths.begin(); first != shape.depths.end();) {
      const auto last = std::upper_bound(first, shape.depths.end(), *first);
      advance(*first);
      const Index rank = ranks[std::min(*first, std::ssize(ranks)) - 1];
      // Reading off vectors reduces the rows further, which can reorder the pivots of the next level.
      if (sorted(pivots().subspan(checked)) != sorted(expected.first(rank).subspan(checked))) throw UnluckyPrime();
      checked = rank;
      const auto leads = std::span(shape.leads).subspan(columns.size(), last - first);
      for (auto& vector : echelon_.kernel_vectors(leads)) columns.push_back(std::move(vector));
      first = last;
    }
    if (shape.plain && problem_.D) append_iterates(shape.depths.back(), columns);
    const bool with_steps = !shape.plain && !shape.annihilator && !shape.depths.empty() && shape.depths.back() > 1;
    if (with_steps) append_steps(shape, columns);
    return columns;
  }

 private:
  const typename Algebra::Rows& step() {
    if (!step_) {
      step_ = algebra_.load(*problem_.U);
      if (problem_.D) step_ = algebra_.solve(algebra_.load(*problem_.D), *step_);
    }
    return *step_;
  }

  void append_iterates(Index depth, SparseRows<Value>& columns) {
    const Index count = std::ssize(columns);
    auto X = algebra_.pack(transposed(columns, n_), count);
    for (Index k = 1; k < depth; ++k) {
      X = algebra_.multiply(step(), X);
      std::ranges::move(transposed(algebra_.unpack(X), count), std::back_inserter(columns));
    }
  }

  /// Solves X M = F X on the lead rows, where X is triangular.
  void append_steps(const Witness& shape, SparseRows<Value>& columns) {
    const Index count = std::ssize(columns);
    const auto X = algebra_.pack(transposed(columns, n_), count);
    const auto moved = algebra_.multiply(algebra_.select(step(), shape.leads), X);
    auto steps = transposed(algebra_.unpack(algebra_.solve(algebra_.select(X, shape.leads), moved)), count);
    for (Index j = 0; j < count; ++j) columns.push_back(shape.depths[j] > 1 ? std::move(steps[j]) : SparseRow<Value>());
  }

  Algebra& algebra_;
  const RankProblem& problem_;
  Index n_;
  typename Algebra::Echelon echelon_;
  std::vector<Index> rows_;
  std::vector<Index> ranks_;
  Index done_ = 0;  // The basis rows already multiplied by F.
  std::optional<typename Algebra::Rows> step_;
};

std::vector<ExactMatrix> matrices_of(const RankProblem& problem) {
  return {problem.C, problem.U.value_or(ExactMatrix()), problem.D.value_or(ExactMatrix())};
}

double dense_bytes(const RankProblem& problem) {
  const auto n = static_cast<double>(problem.C.cols());
  const auto rows = static_cast<double>(problem.C.rows());
  const double squares = problem.D ? 9 : 3;
  return sizeof(double) * n * (problem.U ? rows + squares * n : 2 * rows + 128);
}

bool looks_dense(const RankProblem& problem) {
  std::size_t nonzeros = 0;
  for (const ExactMatrix& matrix : matrices_of(problem)) nonzeros += matrix.nonzeros();
  const Index rows = problem.U ? problem.C.cols() : problem.C.rows();
  return 16 * nonzeros > static_cast<std::size_t>(rows * problem.C.cols());
}

ExactMatrix from_columns(std::span<const SparseRow<Exact>> columns, Index rows) {
  ExactMatrix::Builder builder(rows);
  std::vector<const SparseEntry<Exact>*> entries;
  for (const SparseRow<Exact>& column : columns) {
    entries.clear();
    for (const auto& entry : column) entries.push_back(&entry);
    std::ranges::sort(entries, {}, &SparseEntry<Exact>::index);
    for (const auto* entry : entries) builder.add(entry->index, entry->value);
    builder.end_row();
  }
  return std::move(builder).finish().transpose();
}

}  // namespace

Embedding next_embedding(PrimeSource& primes, const std::shared_ptr<const RootBase>& base, bool split) {
  auto embedding = primes.next(base, split);
  if (!embedding) throw Undecided("every prime between 2^21 and 2^22 is unlucky for these entries");
  return std::move(*embedding);
}

std::shared_ptr<const RootBase> base_of(const RankProblem& problem) {
  return std::make_shared<const RootBase>(matrices_of(problem));
}

Krylov::Krylov(RankProblem problem, const Meter& meter)
    : problem_(std::move(problem)),
      meter_(meter),
      base_(base_of(problem_)),
      dense_allowed_(needs_split() && meter.has_memory(dense_bytes(problem_))),
      dense_(dense_allowed_ && looks_dense(problem_)) {}

bool Krylov::needs_split() const { return base_->generators.size() <= max_split_generators; }

// In the multiplications of a plain loop.
double Krylov::dense_work() const {
  const auto n = static_cast<double>(problem_.C.cols());
  return n * n * (n / 4 + 20) * (problem_.D ? 2 : 1);
}

// About what the dense elimination costs, counted in sparse multiplications.
double Krylov::max_sparse_work() const {
  const auto n = static_cast<double>(problem_.C.cols());
  return dense_allowed_ ? n * n * (n / 200 + 2) : std::numeric_limits<double>::infinity();
}

template <class Job>
auto Krylov::run(const Embedding& embedding, const Job& job) {
  if (!dense_) {
    try {
      SparseAlgebra<Field> algebra(embedding.field(), Reducer(embedding), meter_, max_sparse_work());
      Levels levels(algebra, problem_);
      auto result = job(levels);
      work_ = sparse_slowness * algebra.work();
      return result;
    } catch (const TooDense&) {
      dense_ = true;
    }
  }
  work_ = dense_work();
  DenseAlgebra algebra(embedding, meter_);
  Levels levels(algebra, problem_);
  return job(levels);
}

Elimination Krylov::eliminate(const Embedding& embedding) {
  return run(embedding, [&](auto& levels) { return levels.finish(embedding); });
}

Elimination Krylov::bound(const Embedding& embedding) {
  constexpr Index min_sequence_size = 128;
  const Index n = problem_.C.cols();
  if (dense_ || !problem_.U || !needs_split() || n < min_sequence_size) return eliminate(embedding);
  std::vector<Index> rows;
  try {
    SparseAlgebra<Field> algebra(embedding.field(), Reducer(embedding), meter_, max_sparse_work());
    Levels levels(algebra, problem_);
    const SequenceSize size = level_stairs_size(n, std::max<Index>(levels.ranks().front(), 1));
    const double work = sequence_work(problem_, size);
    if ((!dense_allowed_ || work < dense_work()) && meter_.has_memory(sequence_bytes(size))) {
      // Rows that stay sparse are cheaper still, so they get a share of that work first.
      rows = levels.rows();
      algebra.limit(work / (2 * sparse_slowness), std::max(1e6 + 16.0 * problem_.U->nonzeros(), work / 2000));
    }
    Elimination elimination = levels.finish(embedding);
    work_ = sparse_slowness * algebra.work();
    return elimination;
  } catch (const TooDense&) {
    dense_ = rows.empty();
  }
  try {
    if (!rows.empty()) return sequence_ranks(problem_, rows, embedding, meter_, max_sparse_work());
  } catch (const TooDense&) {
    dense_ = dense_allowed_;
  }
  return eliminate(embedding);
}

SparseRows<Residue> Krylov::witness_images(const Embedding& embedding, const Witness& shape,
                                           const Elimination& reference) {
  return run(embedding, [&](auto& levels) { return levels.witness(shape, reference.pivots, reference.ranks); });
}

Witness Krylov::exact_witness(Index depth) const {
  SparseAlgebra<ExactField> algebra({}, &ExactMatrix::value, meter_);
  Levels scout(algebra, problem_);
  scout.advance(depth);
  const Index n = problem_.C.cols();
  const Witness shape = witness_shape(scout.pivots(), scout.ranks(), n, depth);
  const std::vector<Index> pivots(scout.pivots().begin(), scout.pivots().end());
  const std::vector<Index> ranks = scout.ranks();
  // Vectors of one depth come from the last level; shallower ones need the earlier levels again.
  if (shape.depths.empty() || shape.depths.front() == depth) {
    return with_columns(shape, scout.witness(shape, pivots, ranks), n);
  }
  return with_columns(shape, Levels(algebra, problem_).witness(shape, pivots, ranks), n);
}

Witness witness_shape(std::span<const Index> pivots, std::span<const Index> ranks, Index n, Index depth) {
  const Index levels = std::min(depth, std::ssize(ranks));
  Witness shape;
  // A column that becomes a pivot at level k is still free after k levels. An invariant subspace needs none of them.
  for (Index level = 1; depth != unlimited_depth && level < levels; ++level) {
    shape.leads.insert(shape.leads.end(), pivots.begin() + ranks[level - 1], pivots.begin() + ranks[level]);
    shape.depths.resize(shape.leads.size(), level);
  }
  std::vector<char> is_pivot(n);
  for (const Index pivot : pivots.first(ranks[levels - 1])) is_pivot[pivot] = 1;
  for (Index j = 0; j < n; ++j) {
    if (is_pivot[j] == 0) shape.leads.push_back(j);
  }
  shape.depths.resize(shape.leads.size(), depth);
  return shape;
}

Witness plain_shape(const Witness& shape) {
  const Index first = std::ranges::lower_bound(shape.depths, shape.depths.back()) - shape.depths.begin();
  return {.leads = {shape.leads.begin() + first, shape.leads.end()},
          .depths = {shape.depths.begin() + first, shape.depths.end()},
          .plain = true};
}

Witness with_columns(Witness shape, const SparseRows<Exact>& columns, Index n) {
  const Index count = std::ssize(shape.leads);
  const std::span all(columns);
  shape.vectors = from_columns(all.first(count), n);
  for (Index first = count; shape.plain && first < std::ssize(all); first += count) {
    shape.iterates.push_back(from_columns(all.subspan(first, count), n));
  }
  if (shape.plain) return shape;
  shape.steps = std::ssize(all) > count ? from_columns(all.subspan(count), count) : ExactMatrix(count, count);
  return shape;
}

}  // namespace hypocert::detail
