#include "proof/exact/short_stairs.hpp"

#include <algorithm>
#include <numeric>

#include "proof/exact/definite_blocks.hpp"

namespace hypocert::detail {
namespace {

/// The order of the columns of [J Z, E Z] that puts those of E Z at the leads of Z, which has n / 2 columns. For a
/// system of second order, that makes it two copies of the stiffness, up to a sign.
std::vector<Index> columns_by_leads(const std::vector<Index>& leads) {
  const Index half = std::ssize(leads);
  std::vector<Index> columns(2 * half, -1);
  for (Index j = 0; j < half; ++j) columns[leads[j]] = half + j;
  Index next = 0;
  for (Index& column : columns) column = column < 0 ? next++ : column;
  return columns;
}

/// Seeks the proof only where it is cheap: for few columns, or where they form a definite matrix.
std::optional<SecondStair> prove_second_stair(const Triple& triple, const Witness& kernel, const Prover& prover) {
  constexpr Index max_thin_columns = 32;
  const ExactMatrix& Z = kernel.vectors;
  const bool thin = Z.cols() <= max_thin_columns;
  if (!thin && 2 * Z.cols() != Z.rows()) return std::nullopt;
  std::vector<Index> columns(2 * Z.cols());
  std::iota(columns.begin(), columns.end(), 0);
  if (!thin) columns = columns_by_leads(kernel.leads);
  const ExactMatrix JZ = triple.J * Z;
  const int sign = JZ(std::ranges::find(columns, 0) - columns.begin(), 0).real().sign() < 0 ? -1 : 1;
  const ExactMatrix both = assemble({{sign < 0 ? -JZ : JZ, triple.E * Z}}).select_columns(columns);
  auto proof = thin ? prove_rank(both, prover) : quick_rank_by_blocks(both, prover.meter);
  if (!proof || proof->rank() < both.cols()) return std::nullopt;
  return SecondStair{sign, std::move(columns), std::move(*proof)};
}

}  // namespace

std::optional<SettledRanks> prove_short_stairs(const Pencil& pencil, const Prover& prover, Evidence& evidence) {
  const RankProof& R = evidence.R->rank;
  if (!R.blocks) return std::nullopt;
  const ExactMatrix& J = pencil.triple.J;
  const ExactMatrix& Z = R.kernel.vectors;
  const Index n1 = pencil.blocks[0];
  const Index n2 = pencil.blocks[1];
  const Index q = pencil.N.cols();
  ShortStairs proof;
  if (q > 0) {
    // K has at least Z.cols() - q columns.
    if (Z.cols() - q > n1 && !J.is_zero()) return std::nullopt;
    proof.first = prove_rank(pencil.N.adjoint() * J * Z, prover);
  }
  const ExactMatrix K = proof.first ? Z * proof.first->kernel.vectors : Z;
  SettledRanks settled{{n2 + n1 - K.cols()}, ExactMatrix(J.rows(), 0), "the exact kernel of R holds no dynamic state"};
  if (K.cols() > n1 && (J * K).is_zero()) {
    settled.undamped = K;
    settled.reason = "the states that R leaves undamped are at rest, checked exactly";
  } else if (K.cols() > n1) {
    if (q == 0) proof.second = prove_second_stair(pencil.triple, R.kernel, prover);
    if (!proof.second) return std::nullopt;
    settled.ranks.push_back(n2);
    settled.reason = "J moves every state of the exact kernel of R out of it, by a proved rank";
  }
  if (Z.cols() == 0) settled.reason = "R is proved positive definite";
  std::erase(settled.ranks, 0);
  evidence.short_stairs = std::move(proof);
  return settled;
}

}  // namespace hypocert::detail
