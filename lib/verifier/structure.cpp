#include "verifier/structure.hpp"

#include <numeric>

#include "verifier/ranks.hpp"

namespace hypocert::verifier {
namespace {

long total(const std::vector<long>& sizes) { return std::accumulate(sizes.begin(), sizes.end(), 0L); }

const Matrix& nonsingular(const Matrix& matrix, const Json& evidence) {
  step(evidence, "multiplier",
       [&](const Json& json) { require(check_rank(matrix, json).kernel.cols == 0, "Q or K is singular"); });
  return matrix;
}

/// The block sizes of the dynamic part are those of C = [N^H J; R], U = J, D = E + N N^H A + J Y Y^H, whose ranks are
/// larger by dim ker E.
std::vector<long> check_dynamics(const Triple& x, const Pencil& pencil, const Json& json) {
  const Matrix& N = pencil.N;
  const Matrix C = stack(adjoint(N) * x.J, x.R);
  const Matrix D = x.E + N * pencil.NA + x.J * pencil.Y * adjoint(pencil.Y);
  const bool plain = (D - identity(D.cols)).is_zero();
  return check_block_sizes({C, &x.J, plain ? nullptr : &D}, pencil.rank_R + N.cols, N.cols, json);
}

}  // namespace

Triple check_triple(const Input& input, const Json& evidence) {
  const long n = input.begin()->second.cols;
  for (const auto& named : input)
    require(named.second.cols == n && named.second.height() == n, "the matrices differ in size");
  const Matrix O = zero(n, n);
  if (input.contains("M")) {
    const Matrix& K = nonsingular(input.at("K"), evidence);
    return {blocks(input.at("M"), O, O, K), blocks(O, -1 * K, K, O), blocks(input.at("D"), O, O, O)};
  }
  const Matrix E = input.contains("E") ? input.at("E") : identity(n);
  if (input.contains("A")) {
    const Matrix& A = input.at("A");
    return {E, mpq_class(1, 2) * (A - adjoint(A)), mpq_class(-1, 2) * (A + adjoint(A))};
  }
  if (!input.contains("Q")) return {E, input.at("J"), input.at("R")};
  const Matrix& Q = nonsingular(input.at("Q"), evidence);
  return {adjoint(Q) * E, adjoint(Q) * input.at("J") * Q, adjoint(Q) * input.at("R") * Q};
}

Pencil check_pencil(const Triple& x, const Json& evidence) {
  require(has_symmetry(x.J, -1), "J is not skew-Hermitian");
  const Rank E = step(evidence, "E", [&](const Json& json) { return check_semidefinite(x.E, json); });
  const Rank R = step(evidence, "R", [&](const Json& json) { return check_semidefinite(x.R, json); });
  const Matrix& N = E.kernel;
  const Matrix NA = adjoint(N) * x.J - adjoint(N) * x.R;
  const Rank algebraic = step(evidence, "algebraic", [&](const Json& json) { return check_rank(NA * N, json); });
  const Matrix Y = N * algebraic.kernel;
  const long n1 = step(evidence, "coupling", [&](const Json& json) { return check_rank(x.J * Y, json).value(); });
  return {N, NA, Y, R.value(), n1, algebraic.value()};
}

Json check_system(const Triple& x, const Json& evidence) {
  const Pencil pencil = check_pencil(x, evidence);
  const long n1 = pencil.n1;
  const long n2 = x.J.cols - pencil.N.cols - n1;
  const long n5 = pencil.Y.cols - n1;
  Json claim{{"n", x.J.cols}, {"regular", n5 == 0}, {"dae_blocks", {n1, n2, pencil.n3, n1, n5}}};
  if (n5 > 0) return claim;

  const auto sizes = step(evidence, "kalman", [&](const Json& json) { return check_dynamics(x, pencil, json); });
  claim["dae_index"] = n1 > 0 ? 2 : std::min(pencil.n3, 1L);
  claim["block_sizes"] = sizes;
  claim["undamped_dimension"] = n2 - total(sizes);
  claim["asymptotically_stable"] = total(sizes) == n2;
  claim["hc_index"] = total(sizes) == n2 ? Json(std::max(std::ssize(sizes) - 1, 0L)) : Json("inf");
  return claim;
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
