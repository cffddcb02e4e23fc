#include "proof/pencil/wong.hpp"

#include "proof/exact/krylov.hpp"
#include "proof/exact/lifting.hpp"
#include "proof/modular/dense_algebra.hpp"
#include "proof/modular/sparse_algebra.hpp"

namespace hypocert::detail {
namespace {

template <class Algebra>
class WongRun {
 public:
  using Value = typename Algebra::Value;

  /// For the adjoint of the pencil, whose rows are the vectors.
  WongRun(Algebra& algebra, const MatrixPencil& adjoint) : algebra_(algebra), n_(adjoint.E.rows()) {
    const Index m = adjoint.E.cols();
    typename Algebra::Echelon echelon(algebra, m + n_, m + n_, m);
    echelon.add(algebra.beside_identity(algebra.load(adjoint.E)));
    const auto A = algebra.load(adjoint.A);
    for (Index done = 0;;) {
      std::vector<Index> members;
      for (Index i = done; i < std::ssize(echelon.pivots()); ++i) {
        if (echelon.pivots()[i] >= m) members.push_back(i - done);
      }
      if (members.empty()) return;
      SparseRows<Value> fresh = algebra.unpack(algebra.select(echelon.rows_from(done), members));
      for (auto& row : fresh) {
        for (auto& entry : row) entry.index -= static_cast<std::int32_t>(m);
      }
      done = std::ssize(echelon.pivots());
      const auto moved = algebra.unpack(algebra.multiply(algebra.pack(fresh, n_), A));
      steps.nullities.push_back(std::ssize(members));
      steps.ranks.push_back(std::ssize(echelon.add(algebra.pack(moved, m + n_))));
      std::ranges::move(fresh, std::back_inserter(limit_));
    }
  }

  /// The reduced basis of the vectors orthogonal to the limit, and the rows in which they lead.
  std::pair<std::vector<Index>, SparseRows<Value>> normals() {
    typename Algebra::Echelon echelon(algebra_, n_, std::ssize(limit_));
    echelon.add(algebra_.pack(limit_, n_));
    const std::vector<Index> rank{std::ssize(echelon.pivots())};
    const std::vector<Index> leads = witness_shape(echelon.pivots(), rank, n_, 1).leads;
    return {leads, echelon.kernel_vectors(leads)};
  }

  PencilSteps steps;

 private:
  Algebra& algebra_;
  Index n_;
  SparseRows<Value> limit_;
};

double wong_size(const MatrixPencil& pencil) { return static_cast<double>(pencil.E.rows() + pencil.E.cols()); }

bool may_have_full_column_rank(const ExactMatrix& E) {
  std::vector<char> used(E.cols());
  for (std::size_t k = 0; k < E.nonzeros(); ++k) used[E.column(k)] = 1;
  return E.rows() >= E.cols() && std::ranges::count(used, 0) == 0;
}

}  // namespace

Wong::Wong(MatrixPencil pencil, const Meter& meter)
    : pencil_(std::move(pencil)),
      meter_(meter),
      base_(std::make_shared<const RootBase>(std::vector{pencil_.E, pencil_.A})),
      split_(base_->generators.size() <= max_split_generators),
      dense_allowed_(split_ && meter.has_memory(3 * sizeof(double) * std::pow(wong_size(pencil_), 2))),
      dense_(dense_allowed_ && 16 * (pencil_.E.nonzeros() + pencil_.A.nonzeros()) >
                                   static_cast<std::size_t>(pencil_.E.rows() * pencil_.E.cols())) {}

Embedding Wong::next(PrimeSource& primes) const {
  meter_.check_time();
  return next_embedding(primes, base_, split_);
}

template <class Job>
auto Wong::run(const Embedding& embedding, const Job& job) {
  if (!dense_) {
    const double size = wong_size(pencil_);
    try {
      SparseAlgebra<Field> algebra(embedding.field(), Reducer(embedding), meter_,
                                   dense_allowed_ ? size * size * (size / 400 + 2) : HUGE_VAL);
      return job(WongRun(algebra, *adjoint_));
    } catch (const TooDense&) {
      dense_ = true;
    }
  }
  DenseAlgebra algebra(embedding, meter_);
  return job(WongRun(algebra, *adjoint_));
}

PencilSteps Wong::steps(const Embedding& embedding) {
  // The usual case needs no more than the rank of E. A checker forms E^H, whose image is that of E only if E is real.
  const ExactMatrix& E = pencil_.E;
  if (may_have_full_column_rank(E)) {
    require_image(pencil_.A, embedding);
    const Elimination elimination = Krylov({E.is_real() ? E : E.adjoint()}, meter_).eliminate(embedding);
    if (std::ssize(elimination.pivots) == E.cols()) return {};
  }
  if (!adjoint_) adjoint_ = pencil_.adjoint();
  return run(embedding, [](auto&& wong) { return wong.steps; });
}

std::optional<ReducingPair> Wong::pair_for(const ExactMatrix& normals, Index image_dimension,
                                           const Prover& prover) const {
  Witness subspace = prove_rank(normals.adjoint(), prover).kernel;
  const ExactMatrix& X = subspace.vectors;
  RankProof images = prove_rank(assemble({{pencil_.E * X, pencil_.A * X}}).adjoint(), prover);
  if (images.rank() != image_dimension) return std::nullopt;
  return ReducingPair{std::move(subspace), std::move(images.kernel)};
}

std::optional<ReducingPair> Wong::limit(const Embedding& reference, const Prover& prover) {
  const Index n = pencil_.E.cols();
  if (!adjoint_) adjoint_ = pencil_.adjoint();
  const auto pair_from = [&](const PencilSteps& found, std::vector<Index> leads, const SparseRows<Exact>& columns) {
    return pair_for(with_columns({.leads = std::move(leads), .depths = {}}, columns, n).vectors,
                    std::accumulate(found.ranks.begin(), found.ranks.end(), Index{0}), prover);
  };
  if (base_->generators.size() > max_lifted_generators) {
    SparseAlgebra<ExactField> algebra({}, &ExactMatrix::value, meter_);
    WongRun wong(algebra, *adjoint_);
    const auto normals = wong.normals();
    return pair_from(wong.steps, normals.first, normals.second);
  }
  const auto shape = run(reference, [](auto&& wong) { return std::pair(wong.steps, wong.normals().first); });
  const auto images = [&](const Embedding& embedding) {
    return run(embedding, [&](auto&& wong) {
      auto normals = wong.normals();
      if (wong.steps != shape.first || normals.first != shape.second) throw UnluckyPrime();
      return std::move(normals.second);
    });
  };
  std::optional<ReducingPair> pair;
  const auto accept = [&](const SparseRows<Exact>& columns) {
    return (pair = pair_from(shape.first, shape.second, columns)).has_value();
  };
  Lifting lifting(base_, primes_after({.seed = prover.primes.seed}, reference), n, images, accept, meter_);
  while (lifting.step() == Lifting::State::running) continue;
  return pair;
}

}  // namespace hypocert::detail
