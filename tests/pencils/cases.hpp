#pragma once

// What the tests of pencils and plants share.

#include <boost/test/unit_test.hpp>

#include "hypocert/certificate/certificate.hpp"
#include "hypocert/certificate/verify.hpp"
#include "hypocert/staircase/run.hpp"
#include "support/pencils.hpp"
#include "support/setting.hpp"

namespace hypocert::test {

/// Every other planting has links that vanish modulo each of the primes that `primes_for` forces.
inline PencilPlanting planting_for(std::uint64_t seed) {
  return {.seed = seed,
          .regular = seed % 7 == 0,
          .entries = static_cast<Entries>(seed % 5 < 3 ? 0 : seed % 5 - 2),
          .link = seed % 2 == 0 ? 3 * 5 * 13 * 73 : 1};
}

inline PrimeChoice primes_for(std::uint64_t seed) {
  return {seed, seed % 2 == 0 ? std::vector<std::uint32_t>{3, 5, 13, 73} : std::vector<std::uint32_t>()};
}

inline TimeDomain time_for(std::uint64_t seed) { return seed % 3 == 0 ? TimeDomain::discrete : TimeDomain::continuous; }

/// Calls the test for the seeds that HYPOCERT_FIRST_SEED and the variable `count` give.
template <class Test>
void for_each_seed(const char* count, std::uint64_t otherwise, const Test& test) {
  const std::uint64_t first = setting("HYPOCERT_FIRST_SEED", 0);
  for (std::uint64_t seed = first; seed < first + setting(count, otherwise); ++seed) {
    BOOST_TEST_CONTEXT("seed " << seed) { test(seed); }
  }
}

inline Plant plant_with(const MatrixPencil& pencil) { return {.E = pencil.E, .A = pencil.A}; }

inline std::array<Index, 3> counts_of(const Modes& modes) { return {modes.stable, modes.marginal, modes.unstable}; }

template <class Answer>
void check_verifies(const Answer& answer, const Plant& plant) {
  BOOST_CHECK_EQUAL(verify_plant(certificate(answer), plant).refutation, "");
}

/// With these entries below, on and above the diagonal.
inline ExactMatrix tridiagonal(Index n, const Exact& below, const Exact& diagonal, const Exact& above) {
  std::vector<ExactMatrix::Triplet> entries;
  for (Index i = 0; i < n; ++i) {
    entries.push_back({i, i, diagonal});
    if (i > 0) entries.insert(entries.end(), {{i, i - 1, below}, {i - 1, i, above}});
  }
  return {n, n, std::move(entries)};
}

}  // namespace hypocert::test
