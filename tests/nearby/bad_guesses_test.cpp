// Floating point only proposes. Each check here gets a good guess, which it must take, and bad ones.

#include <boost/test/unit_test.hpp>

#include "proof/distance/attainer.hpp"
#include "proof/nearby/radius.hpp"
#include "support/plantings.hpp"

using namespace hypocert;

BOOST_AUTO_TEST_SUITE(bad_guesses)

BOOST_AUTO_TEST_CASE(no_guess_at_the_modes_proves_too_large_a_radius) {
  // Without the coupling of 2^-20 the index is infinite, so no true radius is larger.
  const System system = test::chain({1, 0x1p-20});
  const detail::Given given(system);
  const detail::ResolventProof good = guess_resolvents(given, certify(system, {.exact = true}), 53).value();
  detail::ResolventProof proof = good;
  BOOST_CHECK(settle_radius(proof, given, 2) && proof.radius > 0x1p-26 && proof.radius < 0x1p-20);
  BOOST_TEST(!settle_radius(proof, given, 1));
  for (detail::RadiusNode& node : proof.nodes) node.level *= 64;
  BOOST_TEST(!settle_radius(proof, given, 2));
  // All else is right for a chain with a strong coupling.
  const System other = test::chain({1, 0.5});
  proof = guess_resolvents(detail::Given(other), certify(other, {.exact = true}), 53).value();
  BOOST_TEST(!settle_radius(proof, given, 2));
  proof = good;
  proof.frequencies[0] += Rational(1) / 1000;
  BOOST_TEST(!settle_radius(proof, given, 2));
}

BOOST_AUTO_TEST_CASE(a_system_without_the_degeneracy_bounds_no_distance) {
  const System system = test::chain({1, 0.25});
  const detail::Given given(system);
  const detail::UnitTriple unit(given, 53);
  const Verdict reference = certify(system, {.exact = true});
  const auto upper_from = [&](const System& guess, Degeneracy to) {
    const Triple x = to_triple(guess);
    const Triple form{x.E, scaled(x.J, Surd(unit.factors.J.value)), scaled(x.R, Surd(unit.factors.R.value))};
    detail::Prover prover{detail::Meter({}), {}};
    const auto verdict = prove_attainer({form, x.E}, unit, given, to, reference, 16, prover);
    return verdict ? verdict->backward_error : std::nullopt;
  };
  for (const Degeneracy to : {Degeneracy::undamped_mode, Degeneracy::larger_index}) {
    const auto cut = upper_from(test::chain({1, 0}), to);
    BOOST_CHECK(cut && *cut > 0.2 && *cut < 0.4);
    BOOST_TEST(!upper_from(test::chain({1, 0x1p-200}), to));
    BOOST_TEST(!upper_from({.J = test::chain({1, 0}).J, .R = -*system.R}, to));
  }
}

BOOST_AUTO_TEST_CASE(no_guess_excludes_a_mode_that_is_there) {
  const ExactMatrix J{{0, 1}, {-1, 0}};
  const auto excludes = [&](const ExactMatrix& R, const Rational& level, const ExactMatrix& guess) {
    const detail::UnitTriple unit(detail::Given({.J = J, .R = R}), 53);
    return excludes_mode(unit, false, level, detail::Ball::around(guess, 53));
  };
  BOOST_TEST(excludes(ExactMatrix::identity(2), 0.5, ExactMatrix(2, 2)));
  BOOST_TEST(!excludes(ExactMatrix::identity(2), 1.0625, ExactMatrix(2, 2)));
  // A guess that is not Hermitian could cancel the term that carries the mode.
  for (const ExactMatrix& guess : {ExactMatrix(2, 2), ExactMatrix::identity(2), -J}) {
    BOOST_TEST(!excludes(ExactMatrix(2, 2), 0.125, guess));
  }
}

BOOST_AUTO_TEST_CASE(an_eigenvalue_that_is_guessed_too_high_bounds_no_distance) {
  const std::vector grams{detail::Ball::around(ExactMatrix{{1, 0}, {0, 0}}, 53),
                          detail::Ball::around(ExactMatrix{{0, 0}, {0, 1}}, 53)};
  const Rational bound = weighted_lower_bound(grams, {0.75, 0.25}, 0.25, 53).value;
  BOOST_CHECK(bound > 0.49 && bound < 0.5);
  BOOST_CHECK(weighted_lower_bound(grams, {0.75, 0.25}, 0.26, 53).value == 0);
  // Weights that add up to more than 1 gain nothing.
  BOOST_CHECK(weighted_lower_bound(grams, {3, 1}, 1, 53).value < 0.5);
}

BOOST_AUTO_TEST_SUITE_END()
