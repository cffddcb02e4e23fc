// The HC-index exceeds m exactly if there are orthonormal x_0, ..., x_m in ker R with each J x_k, k < m, in the span
// of x_0, ..., x_(k+1). Two searches suggest such a chain: a staircase whose tolerance is just high enough to lengthen
// it, and a descent along the direction that limits the robust radius.

#include "proof/distance/turned.hpp"
#include "proof/nearby/nodes.hpp"

namespace hypocert::detail {
namespace {

/// The data in a basis in which E is the identity, and the way back from there.
template <class T>
struct PlainOde {
  PlainOde(const Given& given, const UnitTriple& unit) : data(given, unit), back(identity<T>(given.size())) {
    if (!std::exchange(data.has_E, false)) return;
    const auto metric = diagonalise(data.E);
    if (!metric) throw InputError("E is singular at this precision");
    data.E = identity<T>(given.size());
    data.J = symmetrised(congruent(data.J, adjoint(metric->W)), -1);
    data.R = symmetrised(congruent(data.R, adjoint(metric->W)), 1);
    back = inverse(adjoint(metric->W));
  }

  /// Makes the columns such a chain, with a change of about `distance`.
  Attainer with_chain(const Matrix<T>& chain, const RealOf<T>& distance) const {
    Turned<T> x(data, chain, distance * largest_entry(data.R));
    x.undamp(chain.cols());
    for (Index k = 0; k + 1 < chain.cols(); ++k) Turned<T>::clear(x.J, k, k + 2);
    Attainer attainer = x.finish();
    attainer.P = on_grid(product(H(x.basis), back), data.bits);
    return attainer;
  }

  FloatTriple<T> data;
  Matrix<T> back;
};

/// Orthonormal Krylov vectors of a unit start.
template <class T>
Matrix<T> krylov_chain(const Matrix<T>& J, Matrix<T> chain, Index length) {
  while (chain.cols() < length) {
    Matrix<T> next = product(J, Operand(chain, 0, chain.cols() - 1, J.rows(), 1));
    for (int pass = 0; pass < 2; ++pass) multiply_add(next, 0, 0, -1, chain, product(H(chain), next));
    chain = side_by_side(chain, divided(next, frobenius_norm(next)));
  }
  return chain;
}

/// The least of the singular values that a run kept.
BigFloat weakest_link(const ComputedStructure& run) {
  BigFloat least = 1;
  for (const RankDecision& decision : run.decisions) least = std::min(least, decision.smallest_kept().value_or(least));
  return least;
}

template <class T>
std::optional<Attainer> chain_by_staircase(const Given& given, const UnitTriple& unit, Index index) {
  constexpr int max_tries = 40;
  const PlainOde<T> ode(given, unit);
  StaircaseOptions options{.common_norm = given.as_A, .check_structure = false};
  BigFloat tolerance = 0;
  for (int attempt = 0; attempt < max_tries && tolerance < 1; ++attempt) {
    const Staircase<T> form = staircase(ode.data.J, ode.data.R, options);
    if (!form.hc_index->is_finite()) break;
    if (form.hc_index > index) {
      const Matrix<T> chain = krylov_chain(form.J, part(identity<T>(form.n), 0, form.n - 1, form.n, 1), index + 1);
      return ode.with_chain(product(H(form.P), chain), from_big_float<RealOf<T>>(tolerance));
    }
    options.tolerance = tolerance = weakest_link(form) * 1.001;
  }
  return std::nullopt;
}

/// The y_j = (z_j - J)^-1 u of any u span a chain of J. Newton's steps in J shrink the R y_j of the weakest u, until
/// taking the rest out of R costs no more than they did.
class ChainDescent {
 public:
  using Z = std::complex<double>;

  ChainDescent(const Given& given, const UnitTriple& unit, Index rank)
      : ode_(given, unit), rank_(rank), J_(ode_.data.J), change_{0, estimate_norm(J_), estimate_norm(ode_.data.R)} {
    if (given.as_A) change_.J = change_.R = estimate_norm(minus(J_, ode_.data.R));
  }

  std::optional<Attainer> descend(Index index) && {
    const int rounds = static_cast<int>(
        std::clamp(0.2 / forecast_seconds(4.0 * rank_ * (index + 1) / J_.rows(), J_.rows(), double_bits), 4.0, 40.0));
    std::optional<Point> best;
    for (int round = 0; round < rounds; ++round) {
      const auto point = step(index, rounds);
      if (point && (!best || point->distance() < best->distance())) best = point;
      if (!point || point->seen <= point->moved) break;
    }
    if (!best) return std::nullopt;
    ode_.data.J = best->J;
    return ode_.with_chain(ordered(best->J, best->span), best->distance());
  }

 private:
  struct Point {
    Matrix<Z> J;
    Matrix<Z> span;
    /// The relative changes of J and R.
    double moved;
    double seen;

    double distance() const { return std::max(moved, seen); }
  };

  /// Judges the present J, and moves it.
  std::optional<Point> step(Index index, int tries) {
    const Index n = J_.rows();
    const Spectrum<Z> modes = spectrum(times(Z(0, -1), J_));
    const Matrix<Z> C = product(ode_.data.R, modes.vectors);
    const NodeSearch<Z> search(modes.values, C, rank_, change_, double_bits);
    const NodeSet<Z> set = nodes_.empty() ? search.best(index + 1, tries) : search.judged(nodes_);
    if (set.weakest.size() == 0) return std::nullopt;
    nodes_ = set.nodes;
    const Matrix<Z> G = search.resolvents(nodes_);
    const Matrix<Z> Y =
        tabulate<Z>(n, index + 1, [&](Index i, Index j) { return G(j, i) * set.weakest(i) * set.weight(j); });
    const Matrix<Z> Q = part(qr(Y).expand(identity<Z>(n)), 0, 0, n, index + 1);
    const Point point{J_, product(modes.vectors, Q),
                      estimate_norm(minus(J_, ode_.data.J)) / std::max(change_.J, 1e-300),
                      estimate_norm(product(C, Q)) / change_.R};
    const Matrix<Z> seen = product(C, Y);
    const Matrix<Z> pulled = product(H(C), seen);
    const auto pulled_back = [&](Index i, Index j) { return std::conj(G(j, i)) * pulled(i, j); };
    const Matrix<Z> slope = symmetrised(product(tabulate<Z>(n, index + 1, pulled_back), H(Y)), -1);
    const double length = seen.squaredNorm() / slope.squaredNorm();
    if (change_.J > 0 && length * slope.norm() < change_.J)
      J_ = symmetrised(plus(J_, congruent(slope, adjoint(modes.vectors)), Z(-length)), -1);
    return point;
  }

  /// J leads out of the span from one direction only. That is the end of the chain.
  static Matrix<Z> ordered(const Matrix<Z>& J, const Matrix<Z>& span) {
    const Index length = span.cols();
    const Matrix<Z> inner = congruent(J, span);
    const Matrix<Z> end = part(svd(minus(product(J, span), product(span, inner)), 0.0).V, 0, 0, length, 1);
    const Matrix<Z> chain = krylov_chain(inner, end, length);
    return product(span, tabulate<Z>(length, length, [&](Index i, Index j) { return chain(i, length - 1 - j); }));
  }

  PlainOde<Z> ode_;
  Index rank_;
  Matrix<Z> J_;
  Sensitivity<double> change_;
  std::vector<Z> nodes_;
};

}  // namespace

std::vector<Attainer> find_longer_chains(const Given& given, const UnitTriple& unit,
                                         const std::vector<Index>& block_sizes) try {
  const Index index = std::ssize(block_sizes) - 1;
  std::vector<Attainer> attainers;
  const auto by_staircase = [&]<class T>(std::type_identity<T>) { return chain_by_staircase<T>(given, unit, index); };
  if (auto found = at_precision(unit.bits, given.is_real(), by_staircase)) attainers.push_back(std::move(*found));
  if (unit.bits > double_bits) return attainers;
  if (auto found = ChainDescent(given, unit, block_sizes[0]).descend(index)) attainers.push_back(std::move(*found));
  return attainers;
} catch (const LimitError&) {
  throw;
} catch (const InputError&) {
  return {};  // This precision is too low for E.
}

}  // namespace hypocert::detail
