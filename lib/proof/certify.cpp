#include "hypocert/proof/certify.hpp"

#include "proof/exact/exact_verdict.hpp"
#include "proof/exact/variants.hpp"
#include "proof/nearby/degeneracy.hpp"
#include "proof/nearby/nearby_verdict.hpp"
#include "proof/nearby/search.hpp"
#include "proof/undecided.hpp"

namespace hypocert {
namespace {

void prove_as_asked(Verdict& verdict, const System& system, const CertifyOptions& options, detail::Prover& prover) {
  if (options.time == TimeDomain::discrete) return detail::prove_contraction(verdict, system, options, prover);
  if (options.modulo_kernel) return detail::prove_modulo_kernel(verdict, system, prover);
  if (options.tolerance) {
    verdict.basis = Basis::nearby;
    verdict = detail::prove_nearby(system, *options.tolerance, options, prover);
    return;
  }
  if (options.exact) {
    try {
      detail::prove_exact(verdict, system, options.undamped_basis, prover);
    } catch (const StructureError& error) {
      detail::reject_as_inexact(system, error);
    }
  } else {
    detail::prove_exact_or_nearby(verdict, system, options, prover);
  }
  if (verdict.basis != Basis::exact) return;
  verdict.has_equilibria = verdict.asymptotically_stable != true && detail::seems_to_have_equilibria(system, prover);
  if (options.exact) return;
  if (options.before_search) options.before_search(verdict);
  detail::note_fragility(verdict, system, prover);
}

}  // namespace

Verdict certify(const System& system, const CertifyOptions& options) {
  if (options.exact && options.tolerance) throw InputError("an exact answer takes no tolerance");
  if (options.tolerance && (options.time == TimeDomain::discrete || options.modulo_kernel)) {
    throw InputError("an answer in discrete time or modulo the kernel is exact, and takes no tolerance");
  }
  if (options.modulo_kernel && options.undamped_basis) throw InputError("modulo the kernel there is no undamped basis");
  if (options.tolerance) detail::require_tolerance(*options.tolerance);
  Verdict verdict;
  verdict.n = state_dimension(system);
  verdict.time = options.time;
  detail::Prover prover{detail::Meter(options.budget), options.primes};
  detail::or_undecided(verdict, [&] { prove_as_asked(verdict, system, options, prover); });
  return verdict;
}

}  // namespace hypocert
