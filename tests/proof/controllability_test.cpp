#include "hypocert/proof/controllability.hpp"

#include "hypocert/staircase/kalman.hpp"
#include "support/plantings.hpp"
#include "support/throws.hpp"

using namespace hypocert;
using namespace hypocert::test;

BOOST_AUTO_TEST_CASE(random_pairs_match_the_rational_reference) {
  std::mt19937_64 random(7);
  const auto entry = [&](Index, Index) {
    return random() % 4 == 0 ? GaussianRational(static_cast<int>(random() % 5) - 2, random() % 8 / 7) : 0;
  };
  for (int trial = 0; trial < 300; ++trial) {
    const Index n = trial % 11;
    const auto A = detail::tabulate<GaussianRational>(n, n, entry);
    const auto B = detail::tabulate<GaussianRational>(n, trial % 4, entry);
    const ControllabilityOptions options{.primes = {.first = {3, 5, 13}}, .hidden_basis = trial % 2 == 0};
    const auto verdict = controllability(A, B, options);
    BOOST_REQUIRE(verdict.block_sizes == kalman_test(A, B).block_sizes);
    BOOST_REQUIRE(observability(A.transpose(), B.transpose()).block_sizes == verdict.block_sizes);
    if (!verdict.hidden_basis) continue;
    BOOST_REQUIRE(verdict.hidden_basis->cols() == n - verdict.controllable_dimension.value());
    ExactMatrix power = B;
    for (Index k = 0; k < n; ++k, power = A * power) BOOST_REQUIRE((verdict.hidden_basis->adjoint() * power).is_zero());
  }
}

BOOST_AUTO_TEST_CASE(a_heated_rod_hides_the_modes_with_a_node_at_the_input) {
  // Mode k of 200 is sin(k pi j / 201), which vanishes at j = 67 for the 66 multiples of 3.
  std::vector<ExactMatrix::Triplet> entries;
  for (Index i = 0; i < 200; ++i) {
    entries.push_back({i, i, -808.02});
    if (i > 0) entries.insert(entries.end(), {{i, i - 1, 404.01}, {i - 1, i, 404.01}});
  }
  const auto verdict = controllability({200, 200, entries}, {200, 1, {{66, 0, 1}}});
  BOOST_CHECK(verdict.controllable_dimension == 134 && verdict.controllable == false);
}

BOOST_AUTO_TEST_CASE(indices_are_the_chain_lengths) {
  const System system = models::planted({.block_sizes = {3, 2, 2, 1}});
  BOOST_CHECK(controllability(*system.J, *system.R).controllability_indices == (Sizes{4, 3, 1}));
  CHECK_THROWS_WITH(controllability(ExactMatrix(2, 2), ExactMatrix(3, 1)), InputError, "B has size 3 x 1");
  const auto stopped = controllability(*system.J, *system.R, {.budget = {.seconds = 0}});
  BOOST_CHECK(!stopped.controllable && stopped.controllable_dimension_bounds == (Range{0, 8}));
}
