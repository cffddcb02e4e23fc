#include "hypocert/proof/certify.hpp"

#include "proof/exact/exact_verdict.hpp"
#include "proof/nearby/nearby_verdict.hpp"
#include "proof/nearby/search.hpp"
#include "proof/undecided.hpp"

namespace hypocert {
namespace {

/// Exact if the data allows it, otherwise nearby. If neither works, the exact error says more.
void prove_by_default(Verdict& verdict, const System& system, const CertifyOptions& options, detail::Prover& prover) {
  try {
    detail::prove_exact(verdict, system, options.undamped_basis, prover);
  } catch (const StructureError& exact) {
    try {
      verdict.basis = Basis::nearby;
      verdict = detail::prove_nearby(system, default_tolerance, options, prover);
      return;
    } catch (const StructureError& nearby) {
      throw StructureError(std::string(exact.what()) + "\nNor is it rounding: " + nearby.what(), exact.direction());
    }
  }
  detail::note_fragility(verdict, system, prover);
}

}  // namespace

Verdict certify(const System& system, const CertifyOptions& options) {
  if (options.exact && options.tolerance) throw InputError("an exact answer takes no tolerance");
  if (options.tolerance) detail::require_tolerance(*options.tolerance);
  Verdict verdict;
  verdict.n = state_dimension(system);
  detail::Prover prover{detail::Meter(options.budget), options.primes};
  detail::or_undecided(verdict, [&] {
    if (options.exact) return detail::prove_exact(verdict, system, options.undamped_basis, prover);
    if (!options.tolerance) return prove_by_default(verdict, system, options, prover);
    verdict.basis = Basis::nearby;
    verdict = detail::prove_nearby(system, *options.tolerance, options, prover);
  });
  return verdict;
}

}  // namespace hypocert
