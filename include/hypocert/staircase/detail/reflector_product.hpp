#pragma once

// A unitary matrix that is kept as its factors until it is needed.

#include <span>
#include <vector>

#include "hypocert/detail/reflectors.hpp"

namespace hypocert::detail {

/// Q_1 Q_2 ... Q_s diag(phases). Multiplied out from the right, each factor meets only the corner that the later ones
/// have filled, and thin factors can be joined into one that BLAS applies at the speed of a matrix product.
template <class T>
class ReflectorProduct {
 public:
  explicit ReflectorProduct(Index n) : phases_(n, T(1)) {}

  /// Multiplies from the right by reflectors on the coordinates from `first` on.
  void append(Index first, Reflectors<T> Q) {
    // D (I - V S V^H) = (I - D V S (D V)^H) D for a unitary D.
    for (Index i = 0; i < Q.V.rows(); ++i) {
      for (Index j = 0; !(phases_[first + i] == T(1)) && j < Q.V.cols(); ++j) Q.V(i, j) *= phases_[first + i];
    }
    factors_.push_back({first, std::move(Q)});
  }

  /// Multiplies column i by a number of size 1.
  void turn(Index i, const T& phase) { phases_[i] *= phase; }

  Matrix<T> matrix() const {
    constexpr Index panel = has_lapack<T> ? 48 : 1;
    const Index n = std::ssize(phases_);
    Matrix<T> result = zeros<T>(n, n);
    for (Index i = 0; i < n; ++i) result(i, i) = phases_[i];
    Index corner = n;
    for (auto last = factors_.end(); last != factors_.begin();) {
      auto first = last - 1;
      Index width = first->Q.V.cols();
      while (first != factors_.begin() && width + (first - 1)->Q.V.cols() <= panel) width += (--first)->Q.V.cols();
      const Factor factor = last - first == 1 ? *first : joined({first, last}, width);
      corner = std::min(corner, factor.first);
      factor.Q.apply_left(result, factor.first, corner, n - corner, false);
      last = first;
    }
    return result;
  }

 private:
  struct Factor {
    Index first;
    Reflectors<T> Q;
  };

  /// (I - V S V^H) (I - v s v^H) = I - [V v] [S, -S V^H v s; 0, s] [V v]^H.
  Factor joined(std::span<const Factor> factors, Index width) const {
    Index top = std::ssize(phases_);
    for (const Factor& factor : factors) top = std::min(top, factor.first);
    Reflectors<T> all{zeros<T>(std::ssize(phases_) - top, width), zeros<T>(width, width), {}};
    Index done = 0;
    for (const auto& [first, Q] : factors) {
      const Matrix<T> overlaps = product(Operand(all.V, first - top, 0, Q.V.rows(), done).H(), Q.V);
      multiply_add(all.S, 0, done, -1, part(all.S, 0, 0, done, done), product(overlaps, Q.S));
      put(all.S, done, done, Q.S);
      put(all.V, first - top, done, Q.V);
      done += Q.V.cols();
    }
    return {top, std::move(all)};
  }

  std::vector<Factor> factors_;
  std::vector<T> phases_;
};

}  // namespace hypocert::detail
