#include "proof/exact/rank.hpp"

#include "proof/exact/witness.hpp"

namespace hypocert::detail {

RankProof prove_rank(const ExactMatrix& matrix, const Prover& prover) {
  Krylov whole({matrix}, prover.meter);
  PrimeSource primes(prover.primes);
  Elimination elimination = next_elimination(whole, primes, prover.meter);
  return prove_rank(whole, std::move(primes), std::move(elimination), prover);
}

RankProof prove_rank(Krylov& whole, PrimeSource primes, Elimination elimination, const Prover& prover) {
  const ExactMatrix& matrix = whole.problem().C;
  for (;; elimination = next_elimination(whole, primes, prover.meter)) {
    const Index nullity = matrix.cols() - std::ssize(elimination.pivots);
    if (nullity == 0) return {std::move(elimination), with_columns({}, {}, matrix.cols())};
    // The independent rows alone determine the kernel, unless the prime was unlucky.
    Krylov independent({matrix.select_rows(elimination.rows)}, prover.meter);
    PrimeSource references = primes;
    const Elimination reference = next_elimination(independent, references, prover.meter);
    auto kernel = find_witness(independent, reference, 1, prover.primes, prover.meter);
    if (kernel && kernel->vectors.cols() == nullity && is_witness(whole.problem(), *kernel)) {
      return {std::move(elimination), std::move(*kernel)};
    }
  }
}

}  // namespace hypocert::detail
