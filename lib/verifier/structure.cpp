#include "verifier/structure.hpp"

#include <numeric>

#include "verifier/late_kernel.hpp"
#include "verifier/rank_lifting.hpp"
#include "verifier/ranks.hpp"
#include "verifier/short_stairs.hpp"

namespace hypocert::verifier {
namespace {

long total(const std::vector<long>& sizes) { return std::accumulate(sizes.begin(), sizes.end(), 0L); }

/// The block sizes of the dynamic part are those of C = [N^H J; R], U = J, D = E + N N^H A + J Y Y^H, whose ranks are
/// larger by dim ker E.
std::vector<long> check_dynamics(const Triple& x, const Pencil& pencil, const Json& json) {
  const Matrix& N = pencil.N;
  const Matrix C = stack(adjoint(N) * x.J, x.R);
  const Matrix D = x.E + N * pencil.NA + x.J * pencil.Y * adjoint(pencil.Y);
  const bool plain = (D - identity(D.cols)).is_zero();
  return check_block_sizes({C, &x.J, plain ? nullptr : &D}, pencil.rank_R + N.cols, N.cols, json);
}

/// The ascending pivots of a semi-definite matrix, as many as its rank, and its kernel unless the step does without.
struct Semidefinite {
  std::vector<long> pivots;
  std::optional<Matrix> kernel;
};

Semidefinite semidefinite_step(const Matrix& H, const Json& evidence, const char* name) {
  return step(evidence, name, [&](const Json& json) -> Semidefinite {
    if (json.contains("lifting")) return {check_lifted_semidefinite(H, json), std::nullopt};
    Rank rank = check_semidefinite(H, json);
    return {std::move(rank.pivots), std::move(rank.kernel)};
  });
}

Json check_late_system(const Triple& x, const Json& evidence) {
  require(has_symmetry(x.J, -1), "J is not skew-Hermitian");
  const std::vector<long> rows = semidefinite_step(x.E, evidence, "E").pivots;
  const long rank_R = semidefinite_rank(x.R, evidence, "R");
  return regular_claim(0, std::ssize(rows), x.E.cols - std::ssize(rows), step(evidence, "late", [&](const Json& json) {
                         return check_late_kernel(x, rows, rank_R, json);
                       }));
}

}  // namespace

Json regular_claim(long n1, long n2, long n3, const std::vector<long>& sizes) {
  return {{"n", 2 * n1 + n2 + n3},
          {"regular", true},
          {"dae_blocks", {n1, n2, n3, n1, 0}},
          {"dae_index", n1 > 0 ? 2 : std::min(n3, 1L)},
          {"block_sizes", sizes},
          {"undamped_dimension", n2 - total(sizes)},
          {"asymptotically_stable", total(sizes) == n2},
          {"hc_index", total(sizes) == n2 ? Json(std::max(std::ssize(sizes) - 1, 0L)) : Json("inf")}};
}

long semidefinite_rank(const Matrix& H, const Json& evidence, const char* name) {
  return std::ssize(semidefinite_step(H, evidence, name).pivots);
}

Triple triple_of(const Input& input) {
  const long n = input.begin()->second.cols;
  for (const auto& named : input)
    require(named.second.cols == n && named.second.height() == n, "the matrices differ in size");
  const Matrix O = zero(n, n);
  if (input.contains("M")) {
    const Matrix& K = input.at("K");
    return {blocks(input.at("M"), O, O, K), blocks(O, -1 * K, K, O), blocks(input.at("D"), O, O, O)};
  }
  const Matrix E = input.contains("E") ? input.at("E") : identity(n);
  if (input.contains("A")) {
    const Matrix& A = input.at("A");
    return {E, mpq_class(1, 2) * (A - adjoint(A)), mpq_class(-1, 2) * (A + adjoint(A))};
  }
  if (!input.contains("Q")) return {E, input.at("J"), input.at("R")};
  const Matrix& Q = input.at("Q");
  return {adjoint(Q) * E, adjoint(Q) * input.at("J") * Q, adjoint(Q) * input.at("R") * Q};
}

Triple check_triple(const Input& input, const Json& evidence) {
  Triple triple = triple_of(input);
  for (const char* name : {"Q", "K"}) {
    if (!input.contains(name)) continue;
    step(evidence, "multiplier",
         [&](const Json& json) { require(check_rank(input.at(name), json).kernel.cols == 0, "Q or K is singular"); });
  }
  return triple;
}

Pencil check_pencil(const Triple& x, const Json& evidence) {
  require(has_symmetry(x.J, -1), "J is not skew-Hermitian");
  const Rank E = step(evidence, "E", [&](const Json& json) { return check_semidefinite(x.E, json); });
  Semidefinite R = semidefinite_step(x.R, evidence, "R");
  const Matrix& N = E.kernel;
  const Matrix NA = adjoint(N) * x.J - adjoint(N) * x.R;
  const Rank algebraic = step(evidence, "algebraic", [&](const Json& json) { return check_rank(NA * N, json); });
  const Matrix Y = N * algebraic.kernel;
  const long n1 = step(evidence, "coupling", [&](const Json& json) { return check_rank(x.J * Y, json).value(); });
  return {N, NA, Y, std::ssize(R.pivots), n1, algebraic.value(), std::move(R.kernel)};
}

Json check_system(const Triple& x, const Json& evidence) {
  if (evidence.contains("late")) return check_late_system(x, evidence);
  const Pencil pencil = check_pencil(x, evidence);
  const long n1 = pencil.n1;
  const long n2 = x.J.cols - pencil.N.cols - n1;
  const long n5 = pencil.Y.cols - n1;
  if (n5 > 0) return {{"n", x.J.cols}, {"regular", false}, {"dae_blocks", {n1, n2, pencil.n3, n1, n5}}};
  const auto short_stairs = [&](const Json& json) { return check_short_stairs(x, pencil, json); };
  const auto kalman = [&](const Json& json) { return check_dynamics(x, pencil, json); };
  return regular_claim(n1, n2, pencil.n3,
                       evidence.contains("short_stairs") ? step(evidence, "short_stairs", short_stairs)
                                                         : step(evidence, "kalman", kalman));
}

Json check_pair(const Matrix& A, const Matrix& B, const Json& evidence) {
  require(A.cols == A.height() && B.height() == A.cols, "the sizes of the pair do not fit");
  const Matrix C = adjoint(B);
  const Matrix U = adjoint(A);
  const auto sizes = step(evidence, "kalman", [&](const Json& json) {
    return check_block_sizes({C, &U}, C.height(), 0, json);
  });
  return {{"n", A.cols},
          {"block_sizes", sizes},
          {"controllable_dimension", total(sizes)},
          {"controllable", total(sizes) == A.cols}};
}

}  // namespace hypocert::verifier
