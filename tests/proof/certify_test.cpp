#include "hypocert/proof/certify.hpp"

#include <random>

#include "hypocert/staircase/kalman.hpp"
#include "support/plantings.hpp"
#include "support/throws.hpp"

using namespace hypocert;
using namespace hypocert::test;

namespace {

Verdict certify_exactly(const System& system, CertifyOptions options = {}) {
  options.exact = true;
  return certify(system, options);
}

const PrimeChoice tiny_primes{.first = {3, 5, 7, 11, 13, 17}};

Index exact_rank(const ExactMatrix& matrix) {
  return std::ssize(detail::RowEchelon<Exact>(matrix.to_dense<Exact>(), matrix.cols()).pivots);
}

void check_planted(const models::Planting& planting, const PrimeChoice& primes) {
  const System system = models::planted(planting);
  const auto [E, J, R] = to_triple(system);
  const Verdict verdict = certify_exactly(system, {.primes = primes, .undamped_basis = planting.seed % 2 == 0});
  BOOST_TEST_INFO_SCOPE("seed " << planting.seed);
  BOOST_REQUIRE(verdict.status == Status::proved);
  BOOST_REQUIRE(verdict.dae_blocks == planted_blocks(planting));
  if (planting.n5 > 0) {
    const ExactMatrix x = verdict.common_null_vector.value();
    BOOST_REQUIRE(!verdict.hc_index && !x.is_zero() && (E * x).is_zero() && (J * x).is_zero() && (R * x).is_zero());
    return;
  }
  BOOST_REQUIRE(verdict.block_sizes == planting.block_sizes);
  BOOST_REQUIRE(verdict.hc_index == planted_index(planting));
  if (!verdict.undamped_basis) return;
  const ExactMatrix& X = *verdict.undamped_basis;
  BOOST_REQUIRE(X.cols() == planting.undamped && (R * X).is_zero() && exact_rank(E * X) == X.cols());
  BOOST_REQUIRE(exact_rank(assemble({{E * X, J * X}})) == X.cols());
}

/// The direction of the StructureError that `certify` throws.
ExactMatrix refuting_direction(const ExactMatrix& R) {
  try {
    certify_exactly({.J = ExactMatrix(R.rows(), R.rows()), .R = R});
  } catch (const StructureError& error) {
    return error.direction();
  }
  return ExactMatrix(R.rows(), 1);
}

}  // namespace

BOOST_AUTO_TEST_CASE(planted_odes_are_proved_also_after_unlucky_primes) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    models::Planting planting = random_planting(seed, false);
    if (seed % 4 == 1) planting.weak_coupling = Surd(power_of_ten(-60));
    if (seed % 4 == 2) planting.weak_coupling = 3 * 5 * 7 * 11 * 13;
    check_planted(planting, seed % 3 == 0 ? PrimeChoice{} : tiny_primes);
  }
}

BOOST_AUTO_TEST_CASE(planted_daes_are_proved_also_after_unlucky_primes) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    check_planted(random_planting(seed, true), seed % 3 == 0 ? PrimeChoice{} : tiny_primes);
  }
}

BOOST_AUTO_TEST_CASE(a_larger_hidden_staircase_is_proved) {
  check_planted({.block_sizes = {20, 20, 12, 12, 5, 1}, .undamped = 70, .seed = 2}, {});
}

BOOST_AUTO_TEST_CASE(sparse_random_systems_match_the_exact_reference) {
  std::mt19937_64 random(6);
  for (int trial = 0; trial < 150; ++trial) {
    const Index n = 3 + trial % 9;
    const unsigned roots = std::array{1U, 3U, 6U, 40U}[trial % 4];
    std::vector<ExactMatrix::Triplet> entries;
    for (Index k = 0; k < n; ++k) {
      const Exact value = Exact(1, static_cast<int>(trial % 3 == 0)) * Surd::root(1 + random() % roots);
      entries.push_back({static_cast<Index>(random() % n), static_cast<Index>(random() % n), value});
    }
    const ExactMatrix half(n, n, entries);
    const ExactMatrix factor(n, 2, {{0, 0, 1}, {1, 0, Surd::root(roots)}, {2, 1, trial % 2}});
    const System system{.J = half - half.adjoint(), .R = factor * factor.adjoint()};
    const auto reference = kalman_test(system.J->to_dense<Exact>(), system.R->to_dense<Exact>());
    BOOST_REQUIRE(certify_exactly(system, {.primes = tiny_primes}).block_sizes == reference.block_sizes);
  }
}

BOOST_AUTO_TEST_CASE(the_index_drops_for_any_delta) {
  BOOST_CHECK(certify_exactly(index_drop(0)).hc_index == 2);
  BOOST_CHECK(certify_exactly(index_drop(Surd(power_of_ten(-400)))).hc_index == 1);
  BOOST_CHECK(certify_exactly(index_drop(Surd(power_of_ten(100000) + 1))).hc_index == 1);
}

BOOST_AUTO_TEST_CASE(scaling_changes_no_answer) {
  const System system = models::planted({.block_sizes = {3, 2, 1}, .undamped = 2});
  const Verdict verdict = certify_exactly(
      {.J = scaled(*system.J, Surd(power_of_ten(-700))), .R = scaled(*system.R, Surd(power_of_ten(900)))});
  BOOST_CHECK(verdict.block_sizes == (Sizes{3, 2, 1}) && verdict.undamped_dimension == 2);
}

BOOST_AUTO_TEST_CASE(long_chains_with_many_roots_stay_sparse) {
  std::vector<Exact> couplings;
  for (int k = 1; k < 3000; ++k) couplings.emplace_back(0, Surd::root(k));
  BOOST_CHECK(certify_exactly(chain(couplings), {.budget = {.megabytes = 20}}).hc_index == 2999);
  // Mirrored about the damped state, the chain keeps its antisymmetric half undamped.
  couplings.resize(40);
  for (int k = 0; k < 40; ++k) couplings.push_back(couplings[39 - k]);
  BOOST_CHECK(certify_exactly(chain(couplings, 40)).undamped_dimension == 40);
}

BOOST_AUTO_TEST_CASE(an_indefinite_matrix_comes_with_its_direction) {
  const Exact below_one = Surd(1 - power_of_ten(-40));
  const Exact root = Surd::root(15);
  const Exact i(0, 1);
  for (const ExactMatrix& R : {ExactMatrix{{1, 1}, {1, below_one}}, ExactMatrix{{0, i}, {-i, 7}},
                               ExactMatrix{{1, i}, {-i, below_one}}, ExactMatrix{{5, root}, {root, 3 * below_one}},
                               ExactMatrix{{1, 1, 0}, {1, 1, 1}, {0, 1, 1}}, ExactMatrix{{1, 0}, {0, -1e-300}},
                               ExactMatrix{{1e-300, 1e300}, {1e300, 1e-300}}, ExactMatrix{{1, 1}, {1, 1 - 0x1p-53}}}) {
    const ExactMatrix x = refuting_direction(R);
    BOOST_CHECK((x.adjoint() * R * x)(0, 0).real() < 0);
  }
}

BOOST_AUTO_TEST_CASE(a_barely_definite_matrix_is_proved) {
  const ExactMatrix R{{1, 1}, {1, Surd(1 + power_of_ten(-500))}};
  BOOST_CHECK(certify_exactly({.J = ExactMatrix(2, 2), .R = R}).hc_index == 0);
  const auto hilbert = detail::tabulate<Rational>(25, 25, [](Index i, Index j) { return Rational(1) / (i + j + 1); });
  BOOST_CHECK(certify_exactly({.J = ExactMatrix(25, 25), .R = hilbert}).hc_index == 0);
}

BOOST_AUTO_TEST_CASE(broken_symmetry_names_the_entry) {
  const ExactMatrix swap{{0, 1}, {1, 0}};
  CHECK_THROWS_WITH(certify_exactly({.J = swap, .R = ExactMatrix(2, 2)}), StructureError, "skew-Hermitian: J(1, 2)");
  CHECK_THROWS_WITH(certify_exactly({.J = ExactMatrix(1, 1), .R = ExactMatrix{{Exact(1, 1)}}}), StructureError,
                    "R(1, 1)");
  CHECK_THROWS_WITH(certify_exactly({.A = ExactMatrix{{-19, 6}, {-6, 1}}}), StructureError, "not semi-dissipative");
}

BOOST_AUTO_TEST_CASE(second_order_and_port_hamiltonian_forms_agree) {
  const ExactMatrix I = ExactMatrix::identity(3);
  const ExactMatrix O(3, 3);
  const ExactMatrix K{{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}};
  const ExactMatrix D(3, 3, {{1, 1, 1}});
  const System hamiltonian{
      .J = assemble({{O, I}, {-I, O}}), .R = assemble({{O, O}, {O, D}}), .Q = assemble({{K, O}, {O, I}})};
  BOOST_CHECK(certify_exactly({.M = I, .D = D, .K = K}).undamped_dimension == 2);
  BOOST_CHECK(certify_exactly(hamiltonian).undamped_dimension == 2);
  CHECK_THROWS_WITH(certify_exactly({.M = I, .D = D, .K = D}), InputError, "K is singular");
  CHECK_THROWS_WITH(certify_exactly({.M = I, .D = D, .K = -K}), StructureError, "diag(M, K)");
  CHECK_THROWS_WITH(certify_exactly({.J = O, .R = I, .Q = D}), InputError, "Q is singular");
}

BOOST_AUTO_TEST_CASE(a_spent_budget_gives_true_bounds_and_no_answer) {
  const Verdict at_once = certify_exactly(index_drop(0), {.budget = {.seconds = 0}});
  BOOST_CHECK(at_once.status == Status::undecided && !at_once.hc_index && !at_once.evidence);
  BOOST_CHECK(at_once.reason.find("time limit") != std::string::npos);

  const Sizes ranks{4, 8, 10, 11};
  const System system = models::planted({.block_sizes = {4, 4, 2, 1}, .undamped = 70, .reflections = 4});
  const Verdict partial = certify_exactly(system, {.budget = {.megabytes = 1}});
  BOOST_REQUIRE(partial.status == Status::undecided && !partial.hc_index);
  BOOST_CHECK(partial.reason.find("memory limit") != std::string::npos);
  BOOST_REQUIRE_EQUAL(partial.kalman_rank_bounds.size(), 5);
  for (std::size_t k = 0; k < ranks.size(); ++k) {
    BOOST_CHECK(partial.kalman_rank_bounds[k].lower == ranks[k] && partial.kalman_rank_bounds[k].upper >= ranks[k]);
  }
  BOOST_CHECK(partial.kalman_rank_bounds[2].upper > 10 && !partial.hc_index_upper.is_finite());
}
