#pragma once

// The staircase form of any pencil, which shows its Kronecker structure (Van Dooren's algorithm).

#include "hypocert/staircase/detail/rank_decider.hpp"
#include "hypocert/system/kronecker_structure.hpp"

namespace hypocert {

/// The staircase form of sE - A, with the right and the infinite blocks first, and the left ones last:
///
///                        [ right and infinite    *        *   ]
///     Q^H (sE - A) Z  =  [                     finite     *   ]
///                        [                               left ]
///
/// Q and Z are unitary for a floating scalar, and nonsingular for an exact one. Step k of the first part has the
/// decisions "E(k)" and "A(k)", and step k of the last "E^H(k)" and "A^H(k)".
template <Scalar T>
struct PencilStaircase {
  KroneckerStructure structure;
  std::vector<RankDecision> decisions;
  Matrix<T> Q;
  Matrix<T> Z;
  Matrix<T> E;
  Matrix<T> A;
};

namespace detail {

/// Splits the right and the infinite blocks off the top left of a pencil. Each step finds the columns on which what is
/// left of E vanishes, and then the rows that A has on them.
template <Scalar T>
class PencilSweep {
 public:
  using Real = RealOf<T>;

  /// `mark` follows the letter in the names of the decisions.
  PencilSweep(Matrix<T> mass, Matrix<T> state, const std::array<Real, 2>& norms, const std::string& mark,
              RankDecider<T>& decider)
      : E(std::move(mass)), A(std::move(state)), Q(identity<T>(E.rows())), Z(identity<T>(E.cols())), decider_(decider) {
    while (cols < E.cols()) {
      const std::string name = mark + "(" + std::to_string(steps.ranks.size() + 1) + ")";
      const auto [range, kernel] = split(rest(E), "E" + name, norms[0]);
      const Index nullity = kernel.cols();
      if (nullity == 0) return;
      if (!steps.ranks.empty() && nullity > steps.ranks.back()) reject_decisions();
      for (Matrix<T>* x : {&E, &A, &Z}) change_columns(*x, cols, side_by_side(kernel, range));
      const auto [kept, dropped] = split(adjoint(part(A, rows, cols, A.rows() - rows, nullity)), "A" + name, norms[1]);
      const Matrix<T> turn = side_by_side(kept, dropped);
      change_columns(Q, rows, turn);
      for (Matrix<T>* x : {&E, &A}) put(*x, rows, cols, product(H(turn), rest(*x)));
      put(E, rows, cols, zeros<T>(E.rows() - rows, nullity));
      put(A, rows + kept.cols(), cols, zeros<T>(dropped.cols(), nullity));
      steps.nullities.push_back(nullity);
      steps.ranks.push_back(kept.cols());
      rows += kept.cols();
      cols += nullity;
    }
  }

  Matrix<T> rest(const Matrix<T>& x) const { return part(x, rows, cols, x.rows() - rows, x.cols() - cols); }

  /// Multiplies the columns of x from `first` on by W.
  static void change_columns(Matrix<T>& x, Index first, const Matrix<T>& W) {
    put(x, 0, first, product(Operand(x, 0, first, x.rows(), W.rows()), W));
  }

  [[noreturn]] static void reject_decisions() {
    throw InputError("the rank decisions contradict each other, so no pencil has them; take other tolerances");
  }

  Matrix<T> E, A, Q, Z;
  PencilSteps steps;
  /// The size of what has been split off.
  Index rows = 0;
  Index cols = 0;

 private:
  /// Decides the rank of a block. Returns as many columns on which it has that rank, and a basis of its kernel.
  std::pair<Matrix<T>, Matrix<T>> split(const Matrix<T>& block, const std::string& name, const Real& norm) {
    const Index n = block.cols();
    if (block.size() == 0) return {zeros<T>(n, 0), identity<T>(n)};
    if constexpr (ExactScalar<T>) {
      const RowEchelon<T> echelon(block, n);
      const Index rank = std::ssize(echelon.pivots);
      decider_.decisions.push_back({name, block.rows(), n, rank});
      Matrix<T> range = zeros<T>(n, rank);
      for (Index k = 0; k < rank; ++k) range(echelon.pivots[k], k) = T(1);
      return {range, kernel(echelon.rows)};
    } else {
      const Matrix<T> range = decider_.truncated_svd(block, name, norm).V;
      return {range, range.cols() == n ? zeros<T>(n, 0) : complement(range)};
    }
  }

  RankDecider<T>& decider_;
};

}  // namespace detail

/// Each step decomposes all that is left of E, so an index or block of size k costs O(k n^3) operations.
/// Throws InputError if the sizes differ.
template <Scalar T>
PencilStaircase<T> pencil_staircase(const Matrix<T>& E, const Matrix<T>& A, const StaircaseOptions& options = {}) {
  using namespace detail;
  using Pass = PencilSweep<T>;
  require_matrix(A, "A", A.rows(), A.cols());
  require_matrix(E, "E", A.rows(), A.cols());
  RankDecider<T> decider(options, std::max(A.rows(), A.cols()), working_precision(E, A));
  Normalised<T> mass(E, decider.bits());
  Normalised<T> state(A, decider.bits());
  const std::array norms{mass.norm, state.norm};
  Pass right(mass.matrix, state.matrix, norms, "", decider);
  const Pass left(adjoint(right.rest(right.E)), adjoint(right.rest(right.A)), norms, "^H", decider);
  if (left.E.rows() - left.rows != left.E.cols() - left.cols || !left.steps.infinite_blocks().empty()) {
    Pass::reject_decisions();
  }
  // The adjoint of the second form is lower triangular, so its rows and columns are taken backwards.
  const auto backwards = [](const Matrix<T>& x) {
    return tabulate<T>(x.rows(), x.cols(), [&](Index i, Index j) { return x(i, x.cols() - 1 - j); });
  };
  Pass::change_columns(right.Q, right.rows, backwards(left.Z));
  for (Matrix<T>* x : {&right.E, &right.A, &right.Z}) Pass::change_columns(*x, right.cols, backwards(left.Q));
  put(right.E, right.rows, right.cols, backwards(adjoint(backwards(left.E))));
  put(right.A, right.rows, right.cols, backwards(adjoint(backwards(left.A))));
  mass.matrix = std::move(right.E);
  state.matrix = std::move(right.A);
  return {KroneckerStructure{A.rows(), A.cols(), right.steps.right_indices(), left.steps.right_indices(),
                             right.steps.infinite_blocks()},
          std::move(decider.decisions),
          std::move(right.Q),
          std::move(right.Z),
          mass.restored(),
          state.restored()};
}

#define HYPOCERT_PENCIL_TEMPLATES(PREFIX, T) \
  PREFIX template PencilStaircase<T> pencil_staircase(const Matrix<T>&, const Matrix<T>&, const StaircaseOptions&);
HYPOCERT_FOR_EACH_SCALAR(HYPOCERT_PENCIL_TEMPLATES, extern)

}  // namespace hypocert
