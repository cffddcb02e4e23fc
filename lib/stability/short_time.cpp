#include "linalg/compiled.hpp"
#include "proof/exact/kalman_ranks.hpp"
#include "proof/exact/witness.hpp"
#include "stability/propagator.hpp"

namespace hypocert::detail {
namespace {

/// A basis of the x with R F^k x = 0 for k < m: as many checked vectors of depth m as the last stair is wide.
ExactMatrix last_stair(const Triple& triple, const std::vector<Index>& sizes, const Prover& prover) {
  const Index m = std::ssize(sizes) - 1;
  if (m == 0) return ExactMatrix::identity(sizes[0]);
  Krylov krylov({triple.R, triple.J, triple.E.is_identity() ? std::nullopt : std::optional(triple.E)}, prover.meter);
  PrimeSource primes(prover.primes);
  while (true) {
    const Elimination reference = next_elimination(krylov, primes, prover.meter);
    if (increments(reference.ranks) != sizes) continue;
    const auto witness = find_witness(krylov, reference, m, prover.primes, prover.meter);
    std::vector<Index> deepest;
    for (Index j = 0; witness && j < witness->vectors.cols(); ++j) {
      if (witness->depths[j] == m) deepest.push_back(j);
    }
    if (std::ssize(deepest) == sizes.back()) return witness->vectors.select_columns(deepest);
  }
}

std::optional<RationalRange> least_damping(const Triple& triple, const ExactMatrix& stair, Index m, int bits,
                                           const Meter& meter) {
  const Whitened system = whiten_surely(triple, bits, meter);
  // T^-1 x = (T^H E T)^-1 T^H E x.
  Ball X = system.solve(system.T.adjoint() * Ball::around(triple.E * stair, bits)).rounded(bits);
  const auto orthonormal = prove_definite(congruent(system.E, X), bits);
  if (!orthonormal) return std::nullopt;
  X = (X * orthonormal->adjoint()).rounded(bits);
  const Ball G = congruent(system.E, X).rounded(bits);
  for (Index k = 0; k < m; ++k) {
    meter.check_time();
    X = system.solve(system.J * X).rounded(bits);
  }
  return least_quotient(congruent(system.R, X).rounded(bits), G, bits);
}

}  // namespace

Enclosure short_time_constant(const Triple& triple, const std::vector<Index>& block_sizes, const Prover& prover) {
  constexpr Index max_small_stair = 48;
  const Index m = std::ssize(block_sizes) - 1;
  const ExactMatrix stair = last_stair(triple, block_sizes, prover);
  Integer factorial;
  Integer binomial;
  mpz_fac_ui(factorial.backend().data(), 2 * m + 1);
  mpz_bin_uiui(binomial.backend().data(), 2 * m, m);
  // A wide last stair makes do with the digits that double gives, if they are enough to be of use.
  const bool wide = stair.cols() > max_small_stair;
  for (int bits = wide ? double_bits : 128;; bits = next_precision(bits)) {
    const double cubes = triple.E.is_identity() ? 0 : 10;
    prover.meter.check_forecast(forecast_seconds(cubes, stair.rows(), bits) + forecast_seconds(40, stair.cols(), bits),
                                "an enclosure at " + std::to_string(bits) + " bits");
    const auto range = least_damping(triple, stair, m, bits, prover.meter);
    if (range && range->upper - range->lower < times_power_of_two(range->lower, wide ? -20 : -72)) {
      return enclosure(range->lower / (factorial * binomial), range->upper / (factorial * binomial));
    }
  }
}

}  // namespace hypocert::detail
