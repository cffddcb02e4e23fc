#include "hypocert/proof/certify.hpp"

#include "proof/exact/exact_verdict.hpp"
#include "proof/nearby/nearby_verdict.hpp"
#include "proof/nearby/search.hpp"
#include "proof/undecided.hpp"

namespace hypocert {
Verdict certify(const System& system, const CertifyOptions& options) {
  if (options.exact && options.tolerance) throw InputError("an exact answer takes no tolerance");
  if (options.tolerance) detail::require_tolerance(*options.tolerance);
  Verdict verdict;
  verdict.n = state_dimension(system);
  detail::Prover prover{detail::Meter(options.budget), options.primes};
  detail::or_undecided(verdict, [&] {
    if (options.exact) return detail::prove_exact(verdict, system, options.undamped_basis, prover);
    if (!options.tolerance) {
      detail::prove_exact_or_nearby(verdict, system, options, prover);
      if (verdict.basis != Basis::exact) return;
      if (options.before_search) options.before_search(verdict);
      return detail::note_fragility(verdict, system, prover);
    }
    verdict.basis = Basis::nearby;
    verdict = detail::prove_nearby(system, *options.tolerance, options, prover);
  });
  return verdict;
}

}  // namespace hypocert
