#include "proof/exact/structure.hpp"

#include <fmt/format.h>

#include "proof/exact/definite.hpp"
#include "proof/exact/definite_blocks.hpp"

namespace hypocert::detail {
namespace {

/// What the user calls the E and the R of the triple.
struct Names {
  std::string E = "E";
  std::string R = "R";
};

Names names_for(const System& system, Form form) {
  if (form == Form::a) return {"E", "R = -(A + A^H)/2"};
  if (form == Form::mdk) return {"diag(M, K)", "diag(D, 0)"};
  if (form == Form::jrq && !system.Q->is_identity()) return {system.E ? "Q^H E" : "Q^H", "Q^H R Q"};
  return {};
}

void require_symmetries(const System& system, const Triple& triple, const Names& names) {
  if (system.J) require_skew_hermitian(*system.J, "J");
  if (system.R) require_hermitian(*system.R, "R");
  if (system.M) require_hermitian(*system.M, "M");
  if (system.D) require_hermitian(*system.D, "D");
  if (system.K) require_hermitian(*system.K, "K");
  require_hermitian(triple.E, names.E == "E" ? names.E : "(" + names.E + ")");
}

SemidefiniteProof require_semidefinite(const ExactMatrix& H, const std::string& name, bool with_kernel,
                                       Prover& prover) {
  if (!H.is_identity()) prover.meter.begin("proving " + name + " semi-definite");
  auto outcome = decide_semidefinite(H, with_kernel, prover);
  if (const auto* found = std::get_if<NegativeDirection>(&outcome)) {
    const Exact value = (found->x.adjoint() * H * found->x)(0, 0);
    throw StructureError(fmt::format("the system is not semi-dissipative: {} is not positive semi-definite, as its "
                                     "quadratic form is {} on the vector x",
                                     name, describe(value)),
                         found->x);
  }
  return std::get<SemidefiniteProof>(std::move(outcome));
}

}  // namespace

Triple triple_of(const System& system) {
  if (form_of(system) != Form::a || *system.A != system.A->adjoint()) return to_triple(system);
  const Index n = system.A->rows();
  return {system.E ? *system.E : ExactMatrix::identity(n), ExactMatrix(n, n), -*system.A};
}

Triple symmetric_triple_of(const System& system) {
  Triple triple = triple_of(system);
  require_symmetries(system, triple, names_for(system, form_of(system)));
  return triple;
}

std::optional<RankProof> prove_multiplier(const System& system, Prover& prover) {
  const std::optional<ExactMatrix>& matrix = system.Q ? system.Q : system.K;
  if (!matrix) return std::nullopt;
  const char* name = system.Q ? "Q" : "K";
  prover.meter.begin(fmt::format("proving {} nonsingular", name));
  auto quick = quick_rank_by_blocks(*matrix, prover.meter);
  RankProof proof = quick ? std::move(*quick) : prove_rank(*matrix, prover);
  if (proof.rank() < matrix->rows()) {
    throw InputError(
        fmt::format("{0} is singular (rank {1} of {2}), but the form {3} needs a {4} {0}; `certify --modulo-kernel` "
                    "divides its kernel out",
                    name, proof.rank(), matrix->rows(), system.Q ? "(J, R, Q)" : "(M, D, K)",
                    system.Q ? "nonsingular" : "positive definite"));
  }
  return proof;
}

Triple prove_structure(const System& system, bool with_kernel, Prover& prover, Evidence& evidence) {
  const Names names = names_for(system, form_of(system));
  Triple triple = symmetric_triple_of(system);
  evidence.multiplier = prove_multiplier(system, prover);
  evidence.E = require_semidefinite(triple.E, names.E, with_kernel, prover);
  evidence.R = require_semidefinite(triple.R, names.R, false, prover);
  return triple;
}

}  // namespace hypocert::detail
