#pragma once

// Changes of basis applied to several matrices at once.

#include "hypocert/staircase/detail/rank_decider.hpp"
#include "hypocert/staircase/detail/reflector_product.hpp"

namespace hypocert::detail {

/// Consecutive coordinates.
struct Span {
  Index first = 0;
  Index size = 0;

  Index end() const { return first + size; }
  Span head(Index count) const { return {first, count}; }
  Span after(Index count) const { return {first + count, size - count}; }
};

template <class T>
Matrix<T> part(const Matrix<T>& a, Span rows, Span cols) {
  return part(a, rows.first, cols.first, rows.size, cols.size);
}

/// How a matrix follows a change of coordinates P: as P X P^H, or as P X for an input matrix.
enum class Action { hermitian, skew, general, input };

/// A change of coordinates that grows step by step and is applied to some matrices as it grows: the one primitive
/// that every staircase algorithm is written over.
///
/// Its rows stay orthogonal: P P^H = diag(weights). Floating scalars use reflectors and keep the weights at 1. Exact
/// scalars use plane rotations without the square root, and the weights take up the lengths.
template <Scalar T>
class Congruence {
 public:
  using Real = RealOf<T>;

  Congruence(Index n, RankDecider<T>& decider)
      : weights(Vector<Real>::Constant(n, Real(1))),
        decider_(decider),
        basis_(identity<T>(ExactScalar<T> ? n : 0)),
        factors_(ExactScalar<T> ? 0 : n) {}

  void track(Normalised<T>& x, Action action) { tracked_.push_back({&x, action, weights.size()}); }

  /// Declares that x is zero outside its first `count` rows and columns, so that later steps can pass it over.
  void confine(const Normalised<T>& x, Index count) { find(x).support = count; }

  /// Declares that the rows of all later steps are zero in the first `count` columns.
  void settle(Index count) { settled_ = count; }

  /// Decides the rank r of a block of x, and changes the coordinates `rows` so that only its first r rows are nonzero.
  Index compress_rows(Normalised<T>& x, Span rows, Span cols, const std::string& name) {
    if (rows.size == 0 || cols.size == 0) return 0;
    Index rank = 0;
    if constexpr (ExactScalar<T>) {
      rank = rotate_away(part(x.matrix, rows, cols), rows.first);
      decider_.decisions.push_back({name, rows.size, cols.size, rank});
    } else {
      const Svd<T> kept = decider_.truncated_svd(part(x.matrix, rows, cols), name, x.norm);
      rank = kept.U.cols();
      const bool whole = rows.size == weights.size() && cols.size == rows.size && find(x).action == Action::hermitian;
      if (rank < rows.size && whole) return keep_only(x, kept);
      if (rank < rows.size) align(kept.U, rows.first);
      set_block(x, rows.first + rank, cols.first, zeros<T>(rows.size - rank, cols.size));
    }
    return rank;
  }

  /// The same, and also changes the coordinates `cols`, which lie apart, so that the block becomes [S 0; 0 0] with a
  /// nonsingular S. For a floating scalar S holds the singular values.
  Index compress(Normalised<T>& x, Span rows, Span cols, const std::string& name) {
    if (rows.size == 0 || cols.size == 0) return 0;
    if constexpr (ExactScalar<T>) {
      const Index rank = compress_rows(x, rows, cols, name);
      if (rank < cols.size) rotate_away(adjoint(part(x.matrix, rows.head(rank), cols)), cols.first);
      return rank;
    } else {
      const Svd<T> kept = decider_.truncated_svd(part(x.matrix, rows, cols), name, x.norm);
      align(kept.U, rows.first);
      align(kept.V, cols.first);
      Matrix<T> block = zeros<T>(rows.size, cols.size);
      for (Index k = 0; k < kept.U.cols(); ++k) block(k, k) = T(kept.values[k]);
      set_block(x, rows.first, cols.first, block);
      return kept.U.cols();
    }
  }

  /// A tracked matrix at its own scale, with its symmetry exact.
  Matrix<T> result(const Normalised<T>& x) {
    const int sign = symmetry(find(x).action);
    return sign == 0 || ExactScalar<T> ? x.restored() : symmetrised(x.restored(), sign);
  }

  /// P^H.
  Matrix<T> basis() const {
    if constexpr (ExactScalar<T>) {
      return basis_;
    } else {
      return factors_.matrix();
    }
  }

  Vector<Real> weights;

 private:
  struct Tracked {
    Normalised<T>* x;
    Action action;
    Index support;
  };

  static int symmetry(Action action) { return action == Action::hermitian ? 1 : action == Action::skew ? -1 : 0; }

  Tracked& find(const Normalised<T>& x) { return *std::ranges::find(tracked_, &x, &Tracked::x); }

  void set_block(Normalised<T>& x, Index row, Index col, const Matrix<T>& block) {
    put(x.matrix, row, col, block);
    if (const int sign = symmetry(find(x).action); sign != 0) put(x.matrix, col, row, times(T(sign), adjoint(block)));
  }

  /// Aligns the coordinates with U, for the kept part U S V^H of a whole Hermitian matrix, which becomes S V^H U.
  Index keep_only(Normalised<T>& x, const Svd<T>& kept) requires FloatingScalar<T> {
    const Index support = std::exchange(find(x).support, 0);
    align(kept.U, 0);
    find(x).support = support;
    const Index rank = kept.U.cols();
    const Matrix<T> signs = product(H(kept.V), kept.U);
    x.matrix = zeros<T>(weights.size(), weights.size());
    put(x.matrix, 0, 0,
        tabulate<T>(rank, rank, [&](Index i, Index j) -> T { return T(kept.values[i]) * signs(i, j); }));
    return rank;
  }

  /// Makes orthonormal columns the coordinate vectors from `first` on.
  void align(const Matrix<T>& columns, Index first) requires FloatingScalar<T> {
    if (columns.cols() == 0) return;
    Reflectors<T> Q = qr(columns);
    // The triangular factor of orthonormal columns is a diagonal of phases.
    std::vector<T> phases;
    for (Index k = 0; k < columns.cols(); ++k) {
      using std::sqrt;
      phases.push_back(Q.R(k, k) / T(sqrt(squared_size(Q.R(k, k)))));
    }
    for (const auto& [x, action, support] : tracked_) {
      if (first >= support) continue;
      Matrix<T>& X = x->matrix;
      const Index left = action == Action::input ? 0 : settled_;
      if (symmetry(action) != 0 && first >= settled_ && first + Q.V.rows() <= support) {
        Q.apply_both(X, first, settled_, support, symmetry(action));
      } else {
        Q.apply_left(X, first, left, X.cols() - left);
        const Index top = action == Action::general ? 0 : settled_;
        if (action != Action::input) Q.apply_right(X, top, first, X.rows() - top);
      }
      turn(X, first, phases, action != Action::input);
    }
    factors_.append(first, std::move(Q));
    for (Index k = 0; k < columns.cols(); ++k) factors_.turn(first + k, phases[k]);
  }

  /// Multiplies the rows from `first` on by the conjugates of these phases, and perhaps those columns by the phases.
  static void turn(Matrix<T>& X, Index first, const std::vector<T>& phases, bool columns_too) {
    checkpoint();
    const Index count = std::ssize(phases);
    for (Index j = 0; j < X.cols(); ++j) {
      for (Index k = 0; k < count; ++k) X(first + k, j) *= conjugate(phases[k]);
    }
    for (Index k = 0; columns_too && k < count; ++k) {
      for (Index i = 0; i < X.rows(); ++i) X(i, first + k) *= phases[k];
    }
  }

  /// Multiplies row i of P by a factor.
  void scale(Index i, const T& factor) requires ExactScalar<T> {
    checkpoint();
    const T mirrored = conjugate(factor);
    for (const auto& [x, action, support] : tracked_) {
      if (i >= support) continue;
      for (Index j = 0; j < x->matrix.cols(); ++j) x->matrix(i, j) *= factor;
      for (Index j = 0; action != Action::input && j < x->matrix.rows(); ++j) x->matrix(j, i) *= mirrored;
    }
    for (Index j = 0; j < basis_.rows(); ++j) basis_(j, i) *= mirrored;
    weights(i) *= squared_size(factor);
  }

  /// (u, v) becomes (a u + b v, c u + d v).
  struct Mix {
    T a, b, c, d;

    void operator()(T& u, T& v) const {
      if (u == T(0) && v == T(0)) return;
      checkpoint();
      std::tie(u, v) = std::pair<T, T>(a * u + b * v, c * u + d * v);
    }
  };

  /// Mixes rows i and j of P.
  void mix(Index i, Index j, const Mix& rows) {
    const Mix columns{conjugate(rows.a), conjugate(rows.b), conjugate(rows.c), conjugate(rows.d)};
    for (const auto& [x, action, support] : tracked_) {
      if (i >= support) continue;
      Matrix<T>& X = x->matrix;
      for (Index k = 0; k < X.cols(); ++k) rows(X(i, k), X(j, k));
      for (Index k = 0; action != Action::input && k < X.rows(); ++k) columns(X(k, i), X(k, j));
    }
    for (Index k = 0; k < basis_.rows(); ++k) columns(basis_(k, i), basis_(k, j));
    std::tie(weights(i), weights(j)) =
        std::pair<Real, Real>(squared_size(rows.a) * weights(i) + squared_size(rows.b) * weights(j),
                              squared_size(rows.c) * weights(i) + squared_size(rows.d) * weights(j));
  }

  /// Brings a block to echelon form by mixing neighbouring coordinates, and returns its rank.
  Index rotate_away(Matrix<T> block, Index first) requires ExactScalar<T> {
    Index rank = 0;
    for (Index col = 0; col < block.cols() && rank < block.rows(); ++col) {
      for (Index j = block.rows() - 1; j > rank; --j) {
        if (block(j, col) == T(0)) continue;
        // With m = upper / lower, (p_i - m p_j) annihilates the entry and (t p_i + p_j) is orthogonal to it.
        const T m = block(j - 1, col) / block(j, col);
        const Mix step{conjugate(m) * T(weights(first + j) / weights(first + j - 1)), T(1), T(1), -m};
        for (Index k = col; k < block.cols(); ++k) step(block(j - 1, k), block(j, k));
        mix(first + j - 1, first + j, step);
      }
      if (!(block(rank, col) == T(0))) ++rank;
    }
    // A leading 1 in each row of P keeps the fractions as short as its direction allows.
    for (Index i = first; i < first + block.rows(); ++i) {
      Index lead = 0;
      while (basis_(lead, i) == T(0)) ++lead;
      if (!(basis_(lead, i) == T(1))) scale(i, T(1) / conjugate(basis_(lead, i)));
    }
    return rank;
  }

  RankDecider<T>& decider_;
  Matrix<T> basis_;  // P^H for an exact scalar; `factors_` holds it for a floating one.
  ReflectorProduct<T> factors_;
  std::vector<Tracked> tracked_;
  Index settled_ = 0;
};

}  // namespace hypocert::detail
