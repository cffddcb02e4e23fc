#include "verifier/plant.hpp"

#include <numeric>

#include "verifier/kronecker.hpp"
#include "verifier/modes.hpp"
#include "verifier/ranks.hpp"

namespace hypocert::verifier {
namespace {

struct Plant {
  Matrix E, A, B, C;

  Plant dual() const { return {adjoint(E), adjoint(A), adjoint(C), adjoint(B)}; }
};

Plant plant_of(const Input& input) {
  const Matrix& A = input.at("A");
  const auto given = [&](const char* name, const Matrix& otherwise) {
    return input.contains(name) ? input.at(name) : otherwise;
  };
  Plant x{given("E", identity(A.cols)), A, given("B", zero(A.height(), 0)), given("C", zero(0, A.cols))};
  require(x.E.cols == A.cols && x.E.height() == A.height() && x.B.height() == A.height() && x.C.cols == A.cols,
          "the sizes of the plant do not fit");
  return x;
}

void add_modes(Json& claim, const MatrixPencil& x, long count, const Json& evidence) {
  if (!evidence.contains("modes")) return;
  claim["modes"] = step(evidence, "modes", [&](const Json& json) { return check_modes(x, count, json); });
}

Json check_system_pencil(const Plant& x, const Input& input, const Json& evidence) {
  const Matrix corner = zero(x.C.height(), x.B.cols);
  const MatrixPencil pencil{blocks(x.E, zero(x.B.height(), x.B.cols), zero(x.C.height(), x.C.cols), corner),
                            blocks(x.A, x.B, x.C, input.contains("D") ? input.at("D") : corner)};
  const Kronecker found = step(evidence, "kronecker", [&](const Json& json) { return check_kronecker(pencil, json); });
  Json claim{{"normal_rank", found.rank},
             {"right_indices", found.right},
             {"left_indices", found.left},
             {"infinite_blocks", found.infinite},
             {"finite_count", found.finite}};
  add_modes(claim, pencil, found.finite, evidence);
  return claim;
}

/// The chains of the infinite blocks of ([U; C], [D; 0]) have F x_(k+1) = x_k and C x_k = 0, so no C F^k sees them.
void require_hidden_at_infinity(const Problem& problem, long count, const Json& json) {
  const MatrixPencil pencil{stack(*problem.U, problem.C), stack(*problem.D, zero(problem.C.height(), problem.C.cols))};
  const std::vector<long> sizes = check_right_side(pencil, json).infinite;
  require(std::accumulate(sizes.begin(), sizes.end(), 0L) == count, "the blocks do not hold all that the ranks leave");
}

/// D times the reachable space is the Krylov space of (U D^-1, B), for (D, U) = (E, A) or, with a shift, (A - aE, E).
struct Reach {
  Reach(const Plant& x, const Json& json, bool with_hidden) : D(x.E) {
    const long n = x.A.cols;
    require(x.A.height() == n, "A is not square");
    if (json.contains("shift")) D = x.A - read_count(json["shift"], -(1 << 22), 1 << 22) * x.E;
    const bool plain = (D - identity(n)).is_zero() && !json.contains("shift");
    require(plain || check_least_rank(D, json) == n, "D is not shown nonsingular");
    const Matrix C = adjoint(x.B);
    const Matrix U = adjoint(json.contains("shift") ? x.E : x.A);
    const Matrix divisor = adjoint(D);
    const Problem problem{C, &U, plain ? nullptr : &divisor};
    if (json.contains("algebraic") && json.contains("shift") && !with_hidden) {
      dimension = step(json, "limit", [&](const Json& own) { return check_least_limit(problem, own); });
      step(json, "algebraic", [&](const Json& own) { require_hidden_at_infinity(problem, n - dimension, own); });
      return;
    }
    const char* name = json.contains("limit") ? "limit" : "kalman";
    step(json, name, [&](const Json& own) {
      if (!json.contains("limit")) stairs = check_block_sizes(problem, C.height(), 0, own);
      if (!stairs || with_hidden) hidden = check_hidden(problem, own);
    });
    dimension = stairs ? std::accumulate(stairs->begin(), stairs->end(), 0L) : n - hidden.cols;
  }

  Matrix D;
  std::optional<std::vector<long>> stairs;
  /// Independent columns that annihilate the Krylov space, as many as there are.
  Matrix hidden;
  long dimension = 0;
};

Reach reach_step(const Plant& x, const Json& evidence, const char* name, bool with_hidden) {
  return step(evidence, name, [&](const Json& json) { return Reach(x, json, with_hidden); });
}

/// [E 0 0; A E B] has at most the rank n + rank E, and reaches it exactly for an impulse controllable pair.
bool check_impulse(const Plant& x, const Json& evidence) {
  const long n = x.A.cols;
  const long rank_E = step(evidence, "rank_E", [&](const Json& json) { return check_plain_rank(x.E, json); });
  require(rank_E < n, "rank_E: E is nonsingular, so there are stairs");
  const Matrix H =
      stack(blocks(adjoint(x.E), adjoint(x.A), zero(n, n), adjoint(x.E)), adjoint(stack(zero(n, x.B.cols), x.B)));
  return step(evidence, "impulse", [&](const Json& json) {
    if (json.contains("nullity")) return check_plain_rank(H, json) == n + rank_E;
    require(check_least_rank(H, json) == n + rank_E, "the rank falls short, and has no bound");
    return true;
  });
}

/// X^H E and X^H A vanish on the reachable space, so on columns where X^H D is nonsingular they hold all hidden modes.
MatrixPencil hidden_pencil(const Plant& x, const Reach& reach, const Json& json) {
  const Matrix rows = adjoint(reach.hidden);
  const std::vector<long> pivots = check_elimination({rows * reach.D}, json).front();
  require(std::ssize(pivots) == rows.height(), "the columns are too few");
  const Matrix columns = adjoint(selection(pivots, x.A.cols));
  return {rows * x.E * columns, rows * x.A * columns};
}

Json check_descriptor_pair(const Plant& x, const Json& evidence) {
  const long n = x.A.cols;
  const bool shifted = evidence.at("reach").contains("shift");
  const bool at_infinity = shifted && evidence["reach"].contains("algebraic");
  const bool with_hidden = !at_infinity && (shifted || evidence.contains("hidden"));
  const Reach reach = reach_step(x, evidence, "reach", with_hidden);
  require(shifted || reach.stairs, "reach: the stairs are missing");
  Json claim{{"n", n},
             {"block_sizes", shifted ? Json() : Json(*reach.stairs)},
             {"controllable_dimension", reach.dimension},
             {"controllable", reach.dimension == n},
             {"hidden_count", at_infinity ? 0 : n - reach.dimension},
             {"impulse_controllable", !shifted || check_impulse(x, evidence)}};
  if (at_infinity) add_modes(claim, {}, 0, evidence);
  if (!with_hidden) return claim;
  const MatrixPencil hidden = step(evidence, "hidden", [&](const Json& json) { return hidden_pencil(x, reach, json); });
  const long count =
      step(evidence, "kronecker", [&](const Json& json) { return check_kronecker(hidden, json).finite; });
  claim["hidden_count"] = count;
  add_modes(claim, hidden, count, evidence);
  return claim;
}

/// The plant on a basis R of the reachable space. Its pencil is later shown regular, so the rows that are kept are
/// coordinates of D R, where E R, A R and B lie.
Plant restricted(const Plant& x, const Reach& reach, const Json& json) {
  const Matrix R =
      step(json, "states", [&](const Json& own) { return check_rank(adjoint(reach.hidden) * reach.D, own).kernel; });
  const Matrix rows = selection(read_counts(json.at("rows"), 0, x.A.cols - 1), x.A.cols);
  require(rows.height() == R.cols, "the rows are not as many as the states");
  return {rows * x.E * R, rows * x.A * R, rows * x.B, x.C * R};
}

Json check_minimal(const Plant& x, const Json& evidence) {
  const Reach reach = reach_step(x, evidence, "reach", true);
  const auto restrict = [&](const Json& json) { return restricted(x, reach, json); };
  const Plant part = reach.hidden.cols == 0 ? x : step(evidence, "restriction", restrict);
  return {{"n", x.A.cols},
          {"controllable_dimension", reach.dimension},
          {"minimal_order", reach_step(part.dual(), evidence, "dual_reach", false).dimension}};
}

}  // namespace

Json check_plant(const std::string& subject, const Input& input, const Json& evidence) {
  const Plant x = plant_of(input);
  if (subject == "pencil") require(x.B.cols + x.C.height() == 0, "input: a pencil has no B or C");
  if (subject == "pencil" || subject == "zeros") return check_system_pencil(x, input, evidence);
  if (subject == "minimal") return check_minimal(x, evidence);
  return check_descriptor_pair(subject == "observability" ? x.dual() : x, evidence);
}

}  // namespace hypocert::verifier
