#pragma once

// One rank decision, by a tolerance or exactly.

#include "hypocert/detail/normalised.hpp"
#include "hypocert/detail/solve.hpp"
#include "hypocert/detail/svd.hpp"
#include "hypocert/staircase/decisions.hpp"
#include "hypocert/system/system.hpp"

namespace hypocert::detail {

/// Throws InputError unless the matrix has this size, and finite entries that arithmetic in T can hold.
template <Scalar T>
void require_matrix(const Matrix<T>& a, const std::string& name, Index rows, Index cols) {
  if (a.rows() != rows || a.cols() != cols) {
    throw InputError(name + " has size " + std::to_string(a.rows()) + " x " + std::to_string(a.cols()) +
                     ", but must have size " + std::to_string(rows) + " x " + std::to_string(cols));
  }
  for (Index k = 0; FloatingScalar<T> && k < a.size(); ++k) {
    if (!is_finite(a(k))) throw InputError(entry_name(name, k % rows, k / rows) + " is not finite in this scalar");
    if (exceeds_default_precision(a(k))) {
      throw InputError(entry_name(name, k % rows, k / rows) + " has more digits than default_precision(); raise that");
    }
  }
}

/// The working precision for these matrices; 0 for exact scalars.
template <Scalar T, class... More>
int working_precision(const Matrix<T>& first, const More&... more) {
  if constexpr (ExactScalar<T>) {
    return 0;
  } else {
    const int bits = std::max({precision_of(first, 0), precision_of(more, 0)...});
    return bits > 0 ? bits : precision_of(first);
  }
}

/// Makes the rank decisions of one run and logs them.
template <Scalar T>
class RankDecider {
 public:
  using Real = RealOf<T>;

  RankDecider(StaircaseOptions options, Index n, int bits) : options_(std::move(options)), n_(n), bits_(bits) {}

  int bits() const { return bits_; }
  const StaircaseOptions& options() const { return options_; }
  /// A decider with the same settings and an empty log, for matrices derived from checked ones.
  RankDecider for_derived() const {
    RankDecider result(options_, n_, bits_);
    result.options_.check_structure = false;
    return result;
  }
  BigFloat tolerance(const std::string& name) const { return decision_tolerance(options_, name, n_, bits_); }

  /// The part of the SVD of a block whose values exceed the tolerance times `norm`.
  Svd<T> truncated_svd(const Matrix<T>& block, const std::string& name, const Real& norm) requires FloatingScalar<T> {
    const BigFloat relative = tolerance(name);
    const Real threshold = from_big_float<Real>(relative) * norm;
    const Real noise = epsilon<Real>(bits_) * norm * Real(static_cast<double>(4 * n_));
    Svd<T> parts = svd(block, std::min<Real>(threshold / Real(4), noise));
    RankDecision decision{name, block.rows(), block.cols(), 0, relative};
    for (const Real& value : parts.values) {
      decision.rank += value > threshold ? 1 : 0;
      decision.singular_values.push_back(value == Real(0) ? BigFloat() : to_big_float<Real>(value / norm));
    }
    if (const auto fixed = options_.ranks.find(name); fixed != options_.ranks.end()) {
      const Index nonzero = std::ranges::count_if(parts.values, [](const Real& value) { return value > Real(0); });
      decision.rank = std::clamp<Index>(fixed->second, 0, std::min(nonzero, parts.U.cols()));
    }
    parts.values.resize(decision.rank, Real(0));
    parts.U = part(parts.U, 0, 0, block.rows(), decision.rank);
    parts.V = part(parts.V, 0, 0, block.cols(), decision.rank);
    decisions.push_back(std::move(decision));
    return parts;
  }

  /// As many columns as the rank of the block, with the same range; floating scalars keep the singular values too.
  Matrix<T> range(const Matrix<T>& block, const std::string& name, const Real& norm) {
    if constexpr (ExactScalar<T>) {
      const std::vector<Index> pivots = RowEchelon<T>(block, block.cols()).pivots;
      decisions.push_back({name, block.rows(), block.cols(), std::ssize(pivots)});
      return tabulate<T>(block.rows(), std::ssize(pivots), [&](Index i, Index j) { return block(i, pivots[j]); });
    } else {
      const Svd<T> kept = truncated_svd(block, name, norm);
      return tabulate<T>(block.rows(), kept.U.cols(),
                         [&](Index i, Index j) -> T { return kept.U(i, j) * T(kept.values[j]); });
    }
  }

  /// Checks the symmetry as the options ask (sign 1: Hermitian, -1: skew-Hermitian), then makes it exact.
  void symmetrise(Normalised<T>& x, const std::string& name, int sign) const {
    const Real allowed = slack(x);
    for (Index j = 0; options_.check_structure && j < x.matrix.cols(); ++j) {
      for (Index i = 0; i <= j; ++i) {
        if (rough_size(T(x.matrix(i, j) - T(sign) * conjugate(x.matrix(j, i)))) <= allowed) continue;
        throw StructureError(name + " is not " + (sign > 0 ? "Hermitian" : "skew-Hermitian") + " at " +
                             entry_name(name, i, j));
      }
    }
    x.matrix = symmetrised(x.matrix, sign);
  }

  /// Checks, as the options ask, that a Hermitian matrix is semi-definite, given its nonsingular leading block.
  void require_definite(const Normalised<T>& x, Index rank, const std::string& name) const {
    if (!options_.check_structure) return;
    if (!diagonalise(plus(part(x.matrix, 0, 0, rank, rank), identity<T>(rank), T(slack(x))))) {
      throw StructureError("the system is not semi-dissipative: " + name + " is not positive semi-definite");
    }
  }

  /// The same for a Hermitian matrix in any coordinates.
  void require_semidefinite(Normalised<T> x, const std::string& name) const {
    Index rank = x.matrix.rows();
    if constexpr (ExactScalar<T>) {
      if (!options_.check_structure) return;
      const std::vector<Index> pivots = RowEchelon<T>(x.matrix, rank).pivots;
      rank = std::ssize(pivots);
      x.matrix = tabulate<T>(rank, rank, [&](Index i, Index j) { return x.matrix(pivots[i], pivots[j]); });
    }
    require_definite(x, x.norm == Real(0) ? 0 : rank, name);
  }

  std::vector<RankDecision> decisions;

 private:
  Real slack(const Normalised<T>& x) const {
    if constexpr (ExactScalar<T>) {
      return Real(0);
    } else {
      const BigFloat rounding = std::max(sqrt(ldexp(BigFloat(1), 1 - bits_)), ldexp(BigFloat(n_), 3 - bits_));
      return from_big_float<Real>(std::max(tolerance(""), rounding)) * x.norm;
    }
  }

  StaircaseOptions options_;
  Index n_;
  int bits_;
};

/// J and R, checked and normalised.
template <Scalar T>
std::pair<Normalised<T>, Normalised<T>> prepare(const Matrix<T>& J, const Matrix<T>& R, const RankDecider<T>& decider) {
  require_matrix(J, "J", J.rows(), J.rows());
  require_matrix(R, "R", J.rows(), J.rows());
  Normalised<T> skew(J, decider.bits());
  Normalised<T> hermitian(R, decider.bits());
  if (FloatingScalar<T> && decider.options().common_norm) {
    skew.raise_norm(hermitian.full_norm());
    hermitian.raise_norm(skew.full_norm());
  }
  decider.symmetrise(skew, "J", -1);
  decider.symmetrise(hermitian, "R", 1);
  return {std::move(skew), std::move(hermitian)};
}

}  // namespace hypocert::detail
