#pragma once

// Large systems with a known structure, and what `verify` says of their certificates.

#include <nlohmann/json.hpp>

#include "hypocert/proof/certify.hpp"

namespace hypocert::test {

/// The tridiagonal matrix with `beside` below the diagonal and its conjugate above. `ends` is at both ends of the
/// diagonal.
ExactMatrix tridiagonal(Index n, const Exact& ends, const Exact& diagonal, const Exact& beside);

/// The five-point Laplacian of a square grid, with fixed or free edges.
ExactMatrix grid_laplacian(Index side, bool fixed);

ExactMatrix direct_sum(const ExactMatrix& a, const ExactMatrix& b);

/// Small integers, or Gaussian ones, that depend only on the seed.
ExactMatrix random_integers(Index rows, Index cols, std::uint64_t seed, bool complex = false);

/// The exact answer, with the unlucky primes 3, 5 and 13 first, after a check that its certificate verifies.
Verdict verified_verdict(const System& system);

/// Checks that `verify` refutes a certificate with these words, even with the digest of `system` put in.
void check_refuted(nlohmann::json certificate, const System& system, const std::string& words);

}  // namespace hypocert::test
