// Inputs for which the first prime, lift or precision suggests a false answer.

#include "cases.hpp"
#include "proof/exact/krylov.hpp"
#include "proof/exact/lifting.hpp"
#include "support/messages.hpp"

using namespace hypocert;
using namespace hypocert::test;

namespace {

ExactMatrix with_diagonal(const std::vector<Exact>& entries) {
  std::vector<ExactMatrix::Triplet> triplets;
  for (Index i = 0; i < std::ssize(entries); ++i) triplets.push_back({i, i, entries[i]});
  return {std::ssize(entries), std::ssize(entries), std::move(triplets)};
}

/// The product of the first primes that the default seed gives for rational entries, and of those that lift after it.
Exact product_of_first_primes(int count) {
  const auto base = std::make_shared<const detail::RootBase>(std::vector<ExactMatrix>());
  detail::PrimeSource first{PrimeChoice()};
  const detail::Embedding reference = detail::next_embedding(first, base, true);
  detail::PrimeSource lifting(detail::primes_after({}, reference));
  Exact product = static_cast<Index>(reference.field().prime());
  for (int k = 0; k < 2 * count; ++k)
    product *= static_cast<Index>(detail::next_embedding(k % 2 == 0 ? first : lifting, base, true).field().prime());
  return product;
}

Modes verified_modes(const Plant& plant, const PrimeChoice& primes = {}) {
  const KroneckerVerdict verdict = kronecker(plant, {.modes = ModeRequest::yes, .primes = primes});
  BOOST_REQUIRE_MESSAGE(verdict.modes, verdict.reason);
  check_verifies(verdict, plant);
  return *verdict.modes;
}

void check_counts(const Plant& plant, const std::array<Index, 3>& expected, const PrimeChoice& primes = {}) {
  BOOST_CHECK(counts_of(verified_modes(plant, primes)) == expected);
}

}  // namespace

BOOST_AUTO_TEST_CASE(an_entry_whose_conjugate_alone_survives_the_prime_changes_no_structure) {
  const KroneckerOptions options{.primes = {.first = {5}}};
  for (const Exact& z : {Exact(2, 1), Exact(2, -1)}) {
    const Plant tall{ExactMatrix(2, 1), ExactMatrix(2, 1, {{0, 0, z}})};
    BOOST_CHECK((kronecker(tall, options).structure == KroneckerStructure{2, 1, {}, {0}, {1}}));
    const Plant square{with_diagonal({z}), with_diagonal({1})};
    check_verifies(kronecker(square, options), square);
  }
}

BOOST_AUTO_TEST_CASE(a_prime_that_lowers_a_rank_changes_no_answer_about_a_pair) {
  const PrimeChoice primes{.first = {7}};
  const ExactMatrix first(2, 1, {{0, 0, 1}});
  const Plant ode{with_diagonal({1, 7}), with_diagonal({-1, 1}), first, first.transpose()};
  const auto stairs = plant_controllability(ode, {.primes = primes, .modes = ModeRequest::yes});
  BOOST_CHECK(!stairs.singular_E && stairs.hidden_count == 1 && stairs.modes->unstable == 1);
  check_verifies(stairs, ode);
  check_verifies(minimal(ode, {.primes = primes}), ode);
  const Plant dae{with_diagonal({1, 0}), with_diagonal({-1, 7}), first};
  const auto impulse = plant_controllability(dae, {.primes = primes});
  BOOST_CHECK(impulse.impulse_controllable == true);
  check_verifies(impulse, dae);
}

BOOST_AUTO_TEST_CASE(primes_that_move_an_eigenvalue_to_infinity_change_no_finite_part) {
  const ExactMatrix A = with_diagonal({-1, 1});
  check_counts({with_diagonal({7, 0}), A}, {1, 0, 0}, {.first = {7}});
  check_counts({with_diagonal({7, 0}), A}, {1, 0, 0}, {.first = {11, 7}});
  check_counts({with_diagonal({7, 0}), with_diagonal({-1, 0})}, {1, 0, 0}, {.first = {7}});
  check_counts({with_diagonal({product_of_first_primes(8), 0}), A}, {1, 0, 0});
}

BOOST_AUTO_TEST_CASE(a_polynomial_that_many_primes_suggest_is_not_taken) {
  const Exact product = product_of_first_primes(8);
  check_counts({.A = with_diagonal({product - 1})}, {0, 0, 1});
  check_counts({.A = with_diagonal({1 / (product - 1)})}, {0, 0, 1});
}

BOOST_AUTO_TEST_CASE(a_subspace_serves_only_the_longest_chains) {
  // Two symmetric rods that are heated in the middle, with the right indices 9 and 31.
  const auto rods = [](const Exact& side, const Exact& diagonal) {
    return assemble({{tridiagonal(17, side, diagonal, side), ExactMatrix(17, 61)},
                     {ExactMatrix(61, 17), tridiagonal(61, side, diagonal, side)}});
  };
  const Plant plant{rods(1, 4), rods(1, -2), ExactMatrix(78, 2, {{8, 0, 1}, {47, 1, 1}})};
  const KroneckerVerdict verdict = kronecker(plant, {.zeros = true});
  BOOST_CHECK((verdict.structure == KroneckerStructure{78, 80, {9, 31}}));
  check_verifies(verdict, plant);
}

BOOST_AUTO_TEST_CASE(roots_that_the_first_precision_cannot_tell_apart) {
  const Exact i(0, 1);
  for (const double gap : {0x1p-58, 0x1p-61, 0x1p-64, 0x1p-70, 0x1p-126, 0x1p-300}) {
    BOOST_TEST_CONTEXT("gap " << gap) {
      check_counts({.A = with_diagonal({i + gap, i - gap})}, {1, 0, 1});
      check_counts({.A = with_diagonal({i + gap, i - gap, i})}, {1, 1, 1});
      check_counts({.A = with_diagonal({i - gap})}, {1, 0, 0});
    }
  }
  BOOST_CHECK(verified_modes({.A = ExactMatrix{{0, 1}, {-1, 0}}}).eigenvalues.at(0).imag_lower > 0);
  // Only the roots of a real polynomial are real when their discs meet the axis.
  const Modes tilted = verified_modes({.A = with_diagonal({Exact(-1, 0x1p-300)})});
  BOOST_CHECK(tilted.eigenvalues.at(0).imag_upper > 0);
}

BOOST_AUTO_TEST_CASE(a_rectangle_counts_all_the_roots_of_its_kind_that_it_holds) {
  // The root -1 is in two factors: once as the mirror image of 1, and once more.
  const Modes modes = verified_modes({.A = with_diagonal({-1, -1, 1})});
  BOOST_REQUIRE_EQUAL(modes.eigenvalues.size(), 2);
  BOOST_CHECK_EQUAL(modes.eigenvalues[1].count, 2);
  // Two discs that meet hold two eigenvalues together, but perhaps not one each.
  std::vector<Exact> many(25, Exact(-1));
  for (int k = 2; k < 25; ++k) many[k] = -k;
  BOOST_CHECK_EQUAL(verified_modes({.A = with_diagonal(many)}).eigenvalues.at(0).count, 2);
}

BOOST_AUTO_TEST_CASE(discs_are_given_up_where_double_does_not_decide) {
  std::vector<Exact> far;
  for (int k = 1; k <= 25; ++k) far.emplace_back(-k);
  // At some power this eigenvalue lies between one and three radii from the one at rest.
  for (double gap = 0x1p-68; gap < 0x1p-60; gap *= 2) {
    far[0] = 0;
    far[1] = -gap;
    check_counts({.A = with_diagonal(far)}, {24, 1, 0});
  }
  far[0] = -1;
  far[1] = -2;
  // The eigenvectors of these are all but dependent.
  for (const double link : {2.0, 8.0, 32.0, 128.0}) {
    const ExactMatrix mix = tridiagonal(25, 1, 3, -1);
    const ExactMatrix A = with_diagonal(far) + tridiagonal(25, 0, 0, link);
    check_counts({.A = A}, {25, 0, 0});
    check_counts({mix, A * mix}, {25, 0, 0});
  }
}

BOOST_AUTO_TEST_CASE(a_tolerance_is_refused_where_the_answer_would_ignore_it) {
  const ExactMatrix one = ExactMatrix::identity(1);
  ControllabilityOptions options;
  options.tolerance = BigFloat(1e-9);
  check_refused([&] { plant_controllability({with_diagonal({0}), one, one}, options); }, "needs E = I");
  options.modes = ModeRequest::yes;
  check_refused([&] { controllability(one, one, options); }, "take no tolerance");
}

BOOST_AUTO_TEST_CASE(a_cancelled_proof_about_a_pair_has_no_answer) {
  Budget budget;
  budget.cancelled = [] { return true; };
  const ExactMatrix one = ExactMatrix::identity(1);
  for (const Plant& plant : {Plant{.A = one, .B = one}, Plant{with_diagonal({0}), one, one}}) {
    const ControllabilityVerdict verdict = plant_controllability(plant, {.budget = budget});
    BOOST_CHECK(verdict.status != Status::proved && !verdict.controllable.has_value());
  }
}
