#include "proof/exact/relations.hpp"

#include <algorithm>

#include "proof/exact/krylov.hpp"
#include "proof/exact/lifting.hpp"
#include "proof/exact/rescaled.hpp"
#include "proof/exact/sequence.hpp"
#include "proof/modular/sparse_algebra.hpp"

namespace hypocert::detail {
namespace {

SequenceSize relation_size(const Elimination& reference, Index degree) {
  const Index m = std::ssize(reference.rows);
  return {m, degree + reference.ranks.back() / m + 6};
}

double relation_work(const RankProblem& problem, SequenceSize size) {
  constexpr double load_work = 20;
  const auto solved = static_cast<double>(problem.D ? problem.D->nonzeros() : 0);
  const double factoring = solved * solved / static_cast<double>(problem.C.cols());
  return sequence_work(problem, size) + load_work * (static_cast<double>(problem.U->nonzeros()) + solved) + factoring;
}

/// The relation whose weights, `length` of them row by row, are followed in `entries` by its iterates.
Relation unpacked_relation(const RankProblem& problem, const SparseRow<Exact>& entries, Index length) {
  const Index m = problem.C.rows();
  const Index n = problem.C.cols();
  const Index degree = (length - 1) / m;
  std::vector<ExactMatrix::Triplet> weights;
  std::vector<ExactMatrix::Triplet> iterates;
  for (const auto& [k, value] : entries) {
    if (k < length) weights.push_back({k / m, k % m, value});
    if (k >= length) iterates.push_back({(k - length) / n, (k - length) % n, value});
  }
  const ExactMatrix P(degree + 1, m, std::move(weights));
  // Integers are quicker to check.
  const Surd scale{Rational(common_denominator(P))};
  Relation relation{scaled(P, scale)};
  if (problem.D) relation.iterates = scaled(ExactMatrix(degree, n, std::move(iterates)), scale);
  return relation;
}

}  // namespace

/// The lifting, for the simplest problem that has the ranks of the chosen rows.
class RelationSearch::Run {
 public:
  Run(const RankProblem& chosen, RelationSearch& search)
      : search_(search),
        rescaled_(Rescaled::simpler(chosen, *base_of(chosen))),
        problem_(rescaled_ ? rescaled_->problem() : chosen),
        base_(base_of(problem_)),
        D_(problem_.D),
        size_(relation_size(search.reference_, search.degree_)) {
    if (D_) back_.emplace(problem_);
  }

  /// Takes one more prime, and says whether there is a use in going on.
  bool step() {
    if (!lifting_ && !begin()) return false;
    return lifting_->step() == Lifting::State::running;
  }

  double step_work() const { return lifting_->step_work(relation_work(problem_, size_)); }

 private:
  /// Learns the lengths of the relations from the first prime that agrees with the reference.
  bool begin() {
    const Meter& meter = search_.meter_;
    const auto n = static_cast<double>(problem_.C.cols());
    const double longest = static_cast<double>(search_.degree_ + 1) * (D_ ? 2 * n : static_cast<double>(size_.probes));
    const double bytes = sequence_bytes(size_) + 100 * longest * static_cast<double>(size_.probes);
    // The lifter counts the parts of the entries in 31 bits.
    if (base_->generators.size() > max_lifted_generators || longest > 0x1p26 || !meter.has_memory(bytes)) return false;
    const PrimeChoice choice = primes_after({.seed = search_.choice_.seed}, search_.reference_.embedding);
    PrimeSource primes(choice);
    for (int attempt = 0; attempt < 3 && lengths_.empty(); ++attempt) {
      try {
        if (const auto embedding = primes.next(base_, true)) lengths_ = lengths_of(weights(*embedding));
      } catch (const UnluckyPrime&) {
        continue;
      }
    }
    if (lengths_.empty()) return false;
    lifting_.emplace(
        base_, choice, problem_.C.cols(), [this](const Embedding& embedding) { return images(embedding); },
        [this](const SparseRows<Exact>& guess) { return accept(guess); }, meter);
    return true;
  }

  static std::vector<Index> lengths_of(const std::vector<Residues>& relations) {
    std::vector<Index> lengths;
    lengths.reserve(relations.size());
    for (const Residues& relation : relations) lengths.push_back(std::ssize(relation));
    return lengths;
  }

  /// The relations modulo a prime, shortest first. Throws UnluckyPrime if the ranks are not those of the reference.
  std::vector<Residues> weights(const Embedding& embedding) const {
    const Meter& meter = search_.meter_;
    SparseOperator F(*problem_.U, D_, embedding, meter);
    HankelEchelon echelon(probe_sequences(problem_.C, F, size_, embedding, meter), size_.probes, embedding.field(),
                          true);
    for (Index level = 0; level < search_.degree_ && echelon.advance(); ++level) meter.check_time();
    const std::vector<Index>& expected = search_.reference_.ranks;
    const auto levels = std::span(expected).first(std::min(std::ssize(expected), search_.degree_ + 1));
    if (!std::ranges::equal(echelon.ranks(), levels)) throw UnluckyPrime();
    std::vector<Residues> relations = echelon.relations();
    std::erase_if(relations, [](const Residues& relation) { return relation.empty(); });
    std::ranges::sort(relations, {}, [](const Residues& relation) { return relation.size(); });
    return relations;
  }

  /// Appends z_0, ..., z_(degree - 1) to the weights of a relation.
  void append_iterates(Residues& relation, SparseOperator& back) const {
    const Index n = problem_.C.cols();
    const Index m = problem_.C.rows();
    const Index length = std::ssize(relation);
    const Index degree = (length - 1) / m;
    relation.resize(length + degree * n);
    Residues z(n + m);
    for (Index j = degree; j > 0; --j) {
      search_.meter_.check_time();
      for (Index a = 0; a < m; ++a) z[n + a] = j * m + a < length ? relation[j * m + a] : 0;
      std::ranges::copy(back(z), z.begin());
      std::copy_n(z.begin(), n, relation.begin() + length + (j - 1) * n);
    }
  }

  SparseRows<Residue> images(const Embedding& embedding) const {
    std::vector<Residues> relations = weights(embedding);
    if (lengths_of(relations) != lengths_) throw UnluckyPrime();
    if (back_) {
      SparseOperator back = back_->modulo(embedding, search_.meter_);
      for (Residues& relation : relations) append_iterates(relation, back);
    }
    SparseRows<Residue> vectors(relations.size());
    for (std::size_t v = 0; v < relations.size(); ++v) {
      for (Index k = 0; k < std::ssize(relations[v]); ++k) {
        if (relations[v][k] != 0) append(vectors[v], k, Residue{relations[v][k], 0});
      }
    }
    return vectors;
  }

  bool accept(const SparseRows<Exact>& guess) {
    std::vector<Relation> relations;
    std::vector<char> ended(problem_.C.rows());
    for (std::size_t v = 0; v < guess.size(); ++v) {
      Relation relation = unpacked_relation(problem_, guess[v], lengths_[v]);
      const Positions last = relation.weights.row(relation.degree());
      if (last.size() == 0 || std::exchange(ended[relation.weights.column(last.last - 1)], 1) != 0) return false;
      if (!is_relation(problem_, relation, search_.meter_)) return false;
      relations.push_back(rescaled_ ? rescaled_->restored(std::move(relation)) : std::move(relation));
    }
    search_.found_ = std::move(relations);
    return true;
  }

  RelationSearch& search_;
  std::optional<Rescaled> rescaled_;
  RankProblem problem_;
  std::shared_ptr<const RootBase> base_;
  std::optional<Divisor> D_;
  std::optional<RowStep> back_;
  SequenceSize size_;
  std::vector<Index> lengths_;
  std::optional<Lifting> lifting_;
};

RelationSearch::RelationSearch(const RankProblem& problem, const Elimination& reference, Index degree,
                               const PrimeChoice& choice, const Meter& meter)
    : problem_(problem), reference_(reference), degree_(degree), choice_(choice), meter_(meter) {
  over_ = degree < 1 || reference.rows.empty();
  // Nothing is prepared before the work of the first two images is paid for.
  if (!over_) credit_ = -2 * relation_work(problem, relation_size(reference, degree));
}

RelationSearch::~RelationSearch() = default;

bool RelationSearch::advance(double work) {
  try {
    for (credit_ += work; !over_ && credit_ > 0;) {
      if (!run_) {
        run_ =
            std::make_unique<Run>(RankProblem{problem_.C.select_rows(reference_.rows), problem_.U, problem_.D}, *this);
      }
      over_ = !run_->step();
      if (!over_) credit_ -= run_->step_work();
    }
  } catch (const TooDense&) {
    over_ = true;
  }
  if (over_) run_.reset();
  return !found_.empty();
}

}  // namespace hypocert::detail
