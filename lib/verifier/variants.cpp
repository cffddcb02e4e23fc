#include "verifier/variants.hpp"

#include <algorithm>

#include "verifier/ranks.hpp"

namespace hypocert::verifier {
namespace {

Rank rank_step(const Matrix& matrix, const Json& evidence, const char* name) {
  return step(evidence, name, [&](const Json& json) { return check_rank(matrix, json); });
}

bool is_shown_nonsingular(const Matrix& matrix, const Json& evidence) try {
  return rank_step(matrix, evidence, "multiplier").kernel.cols == 0;
} catch (const Refuted&) {
  return false;
}

}  // namespace

// With F = E^-1 A, the kernel of [E A^H; A E] holds the (x, -F x) on which F keeps the norm.
Json check_contraction(const Input& input, const Json& evidence) {
  const Triple parts = triple_of(input);
  const Matrix& A = input.at("A");
  const Matrix& E = parts.E;
  const long n = A.cols;
  require(semidefinite_rank(E, evidence, "E") == n, "E: it is singular");
  const bool plain = (E - identity(n)).is_zero();
  const Matrix O = zero(n, n);
  const Matrix H = plain ? E - adjoint(A) * A : blocks(E, adjoint(A), A, E);
  const Matrix U = plain ? A : blocks(A, O, O, A);
  const Matrix D = blocks(E, O, O, E);
  const long rank = semidefinite_rank(H, evidence, "R");
  const std::vector<long> sizes = step(evidence, "kalman", [&](const Json& json) {
    return check_block_sizes({H, &U, plain ? nullptr : &D}, rank, plain ? 0 : n, json);
  });
  if (!evidence.contains("equilibria")) return regular_claim(0, n, 0, sizes);
  const long kernel = rank_step(A - E, evidence, "equilibria").kernel.cols;
  Json claim = regular_claim(0, n - kernel, 0, sizes);
  claim["n"] = n;
  claim["kernel_dimension"] = kernel;
  return claim;
}

// The states outside the pivots of [E; J; R] can be made zero by adding common null vectors, which change nothing.
// The other equilibria are undamped states of what is left.
Json check_quotient(const Input& input, const Json& evidence) {
  const Triple x = triple_of(input);
  const long n = x.J.cols;
  require(has_symmetry(x.E, 1) && has_symmetry(x.J, -1) && has_symmetry(x.R, 1), "a symmetry fails");
  require(!input.contains("E") || !input.contains("Q") || is_shown_nonsingular(input.at("E"), evidence) ||
              is_shown_nonsingular(input.at("Q"), evidence),
          "multiplier: neither E nor Q is shown nonsingular");
  const long kernel = rank_step(stack(x.J, x.R), evidence, "equilibria").kernel.cols;
  Rank idle = rank_step(stack(x.E, stack(x.J, x.R)), evidence, "idle");
  std::ranges::sort(idle.pivots);
  const Matrix kept = selection(idle.pivots, n);
  const auto part = [&](const Matrix& matrix) { return kept * matrix * adjoint(kept); };
  const Json whole = check_system({part(x.E), part(x.J), part(x.R)}, evidence);
  const std::vector<long> sizes = whole.at("dae_blocks");
  Json claim = regular_claim(sizes[0], sizes[1] - (kernel - idle.kernel.cols), sizes[2], whole.at("block_sizes"));
  claim["n"] = n;
  claim["kernel_dimension"] = kernel;
  if (idle.kernel.cols > 0) claim["asymptotically_stable"] = nullptr;
  return claim;
}

}  // namespace hypocert::verifier
