#pragma once

// Floating-point guesses at the nodes of a robust radius; resolvents.hpp has the argument.

#include <numbers>
#include <random>

#include "linalg/compiled.hpp"

namespace hypocert::detail {

/// How much a relative change of the data moves E, J and R in the basis of the modes.
template <class Real>
struct Sensitivity {
  Real E, J, R;
};

/// Nodes, each with the level that its resolvent may reach for a change of 1, and what they promise together.
template <class Z>
struct NodeSet {
  std::vector<Z> nodes;
  std::vector<RealOf<Z>> slopes{};
  /// The levels can be up to `reach` times the slopes. It is 0 if this precision shows no such number.
  RealOf<Z> reach = 0;
  /// The radius that this would give.
  RealOf<Z> promise = 0;
  /// The direction that limits the reach.
  Matrix<Z> weakest{};
  /// The root of the diagonal that the levels take from H at a reach of 1, and the W that whitens the rest of H once
  /// its rows and columns are divided by that.
  std::vector<RealOf<Z>> noise{};
  Matrix<Z> W{};

  RealOf<Z> weight(std::size_t j) const { return nodes[j].real() / slopes[j]; }
};

/// Fits nodes to the frequencies of the undamped system, whose modes R takes to the columns of C.
template <class Z>
class NodeSearch {
 public:
  using Real = RealOf<Z>;

  NodeSearch(std::vector<Real> frequencies, const Matrix<Z>& C, Index rank, Sensitivity<Real> change, int bits)
      : frequencies_(std::move(frequencies)),
        U_(range_of(C, rank)),
        C_(product(H(U_), C)),
        C_norm_(estimate_norm(C_)),
        change_(std::move(change)),
        bits_(bits) {}

  /// Orthonormal columns that span the range of C. The search sees U^H C alone.
  const Matrix<Z>& U() const { return U_; }

  /// The best of about `tries` sets: first some that follow the spectrum, and then random changes of the best.
  NodeSet<Z> best(Index count, int tries) const {
    const Real top = std::max<Real>({-frequencies_.front(), frequencies_.back(), change_.J});
    if (count == 1) return judged({Z(top > Real(0) ? Real(1024) * top : Real(1))});
    NodeSet<Z> found;
    const auto offer = [&](std::vector<Z> nodes) {
      NodeSet<Z> next = judged(std::move(nodes));
      if (next.promise > found.promise || found.nodes.empty()) found = std::move(next);
    };
    constexpr std::array<std::array<double, 2>, 6> starts{
        {{0, 0.3}, {0, 0.8}, {0.5, 0.2}, {0.5, 0.6}, {1, 0.6}, {0, 0.1}}};
    int done = 0;
    for (; done < tries && done < std::ssize(starts); ++done) offer(spread(count, starts[done][0], starts[done][1]));
    std::mt19937_64 random(1);
    const auto draw = [&] { return static_cast<double>(random() >> 11U) * 0x1p-52 - 1; };
    for (; done < tries && found.promise > Real(0); ++done) {
      std::vector<Z> nodes = found.nodes;
      for (Index moved = 0; moved <= count / 8; ++moved) {
        Z& node = nodes[random() % nodes.size()];
        const Real imag = node.imag() + node.real() * Real(1.5 * draw());
        node = Z(node.real() * Real(std::exp(draw())), imag);
      }
      offer(std::move(nodes));
    }
    return found;
  }

  /// Row j is the diagonal of the resolvent at node j.
  Matrix<Z> resolvents(const std::vector<Z>& nodes) const {
    return tabulate<Z>(std::ssize(nodes), std::ssize(frequencies_),
                       [&](Index j, Index i) { return Z(1) / (nodes[j] - Z(Real(0), frequencies_[i])); });
  }

  NodeSet<Z> judged(std::vector<Z> nodes) const {
    using std::sqrt;
    const Index n = C_.cols();
    NodeSet<Z> set{.nodes = std::move(nodes), .noise = std::vector<Real>(n, Real(0))};
    const Matrix<Z> G = resolvents(set.nodes);
    std::vector<Real> damping;
    for (Index i = 0; i < n; ++i) damping.push_back(squared_length(C_, i));
    Real steepest(0);
    for (Index j = 0; j < G.rows(); ++j) {
      const Real& width = set.nodes[j].real();
      const Real shift = change_.J + sqrt(squared_size(set.nodes[j])) * change_.E;
      Real seen(0);
      for (Index i = 0; i < n; ++i) {
        seen += damping[i] * squared_size(G(j, i));
        set.noise[i] += width * width * squared_size(G(j, i));
      }
      set.slopes.push_back(change_.R + std::min<Real>(sqrt(seen), C_norm_ / width) * shift);
      steepest = std::max<Real>(steepest, shift / width);
    }
    for (Real& x : set.noise) x = sqrt(x);
    const Index rank = C_.rows();
    const auto entry = [&](Index row, Index i) {
      return C_(row % rank, i) * G(row / rank, i) * Z(set.weight(row / rank) / set.noise[i]);
    };
    if (rank * G.rows() >= n) find_weakest(set, tabulate<Z>(rank * G.rows(), n, entry));
    set.promise = set.reach / (Real(1) + set.reach * steepest);
    return set;
  }

 private:
  static Matrix<Z> range_of(const Matrix<Z>& C, Index rank) {
    if (2 * rank > C.rows()) return identity<Z>(C.rows());
    std::mt19937_64 random(2);
    const auto draw = [&](Index, Index) { return Z(Real(static_cast<double>(random() >> 11U) * 0x1p-52 - 1)); };
    return qr(product(C, tabulate<Z>(C.cols(), rank, draw))).expand(part(identity<Z>(C.rows()), 0, 0, C.rows(), rank));
  }

  /// Inverse iteration with the triangular factor. The reach stays 0 if the least singular value is lost in rounding.
  void find_weakest(NodeSet<Z>& set, const Matrix<Z>& stacked) const {
    using std::sqrt;
    const Index n = stacked.cols();
    const Real rounding = largest_entry(stacked) * epsilon<Real>(bits_);
    Matrix<Z> R = qr(stacked).R;
    for (Index i = 0; i < n; ++i) {
      if (rough_size(R(i, i)) <= rounding) R(i, i) = Z(rounding);
    }
    Matrix<Z> W = adjoint(inverse(R));
    Matrix<Z> u = tabulate<Z>(n, 1, [](Index i, Index) { return Z(Real(std::sin(i * i + 1.0))); });
    Real growth = frobenius_norm(u);
    for (int step = 0; step < 12 && is_finite(growth); ++step) {
      u = product(H(W), product(W, times(Z(Real(1) / growth), u)));
      growth = frobenius_norm(u);
    }
    if (!is_finite(growth)) return;
    if (sqrt(growth) * rounding * Real(64.0 * n) < Real(1)) set.reach = Real(1) / sqrt(growth);
    set.weakest = tabulate<Z>(n, 1, [&](Index i, Index) { return u(i) / Z(growth * set.noise[i]); });
    set.W = std::move(W);
  }

  /// Nodes at equal shares of the frequencies, moved by `blend` towards Chebyshev's, and off the axis by `width` times
  /// their spacing.
  std::vector<Z> spread(Index count, double blend, double width) const {
    const Index n = std::ssize(frequencies_);
    const Real span = frequencies_.back() - frequencies_.front();
    std::vector<Real> places;
    for (Index j = 0; j < count; ++j) {
      const double share = (static_cast<double>(j) + 0.5) / static_cast<double>(count);
      const double position = std::clamp(share * static_cast<double>(n) - 0.5, 0.0, n - 1.0);
      const Index below = std::min(static_cast<Index>(position), n - 2);
      const Real quantile =
          frequencies_[below] + (frequencies_[below + 1] - frequencies_[below]) * Real(position - below);
      const Real chebyshev = frequencies_.front() + span * Real((1 - std::cos(std::numbers::pi * share)) / 2);
      places.push_back(quantile * Real(1 - blend) + chebyshev * Real(blend));
    }
    std::vector<Z> nodes;
    for (Index j = 0; j < count; ++j) {
      const Real left = j > 0 ? places[j] - places[j - 1] : places[1] - places[0];
      const Real right = j + 1 < count ? places[j + 1] - places[j] : left;
      const Real spacing = std::max<Real>(std::min(left, right), (left + right) / Real(8));
      // Nodes on one multiple frequency differ in their distance from the axis.
      const bool tied = spacing <= span * epsilon<Real>(bits_) * Real(64.0 * n);
      nodes.emplace_back(Real(width) * (tied ? span * Real((1.0 + j % 4) / count) : spacing), places[j]);
    }
    return nodes;
  }

  std::vector<Real> frequencies_;
  Matrix<Z> U_;
  Matrix<Z> C_;
  Real C_norm_;
  Sensitivity<Real> change_;
  int bits_;
};

}  // namespace hypocert::detail
