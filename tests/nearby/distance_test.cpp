#include "hypocert/proof/distance.hpp"

#include <boost/test/unit_test.hpp>

#include "support/plantings.hpp"
#include "support/rounded.hpp"

using namespace hypocert;
using namespace hypocert::test;

namespace {

/// The bracket, after a check that its system lies between the bounds; `attained` gets that system's verdict.
DistanceBracket checked_bracket(const System& data, Degeneracy to, Verdict& attained) {
  const Distances result = distance(data, {.to = {to}});
  BOOST_REQUIRE(result.status == Status::proved);
  const DistanceBracket& bracket = result.brackets.at(0);
  const double measured = measured_distance(data, bracket.system.value());
  BOOST_CHECK(bracket.lower <= measured && measured <= bracket.upper.value());
  attained = certify(*bracket.system, {.exact = true});
  BOOST_TEST_MESSAGE(to_string(to) << " ratio " << static_cast<double>(*bracket.upper / bracket.lower));
  return bracket;
}

}  // namespace

BOOST_AUTO_TEST_CASE(odes_get_tight_brackets_below_a_planted_distance) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    const Exact coupling = Surd(power_of_ten(-2 * static_cast<int>(seed % 6)));
    models::Planting planting{
        .block_sizes = {2, 2, 2}, .complex = seed % 4 == 0, .weak_coupling = coupling, .seed = seed};
    const System data = models::planted(planting);
    planting.weak_coupling = Surd(power_of_ten(-60));
    const double planted = measured_distance(data, models::planted(planting));
    Verdict attained;
    const DistanceBracket undamped = checked_bracket(data, Degeneracy::undamped_mode, attained);
    BOOST_CHECK(attained.undamped_dimension > 0 && undamped.lower <= planted && *undamped.upper <= 2 * undamped.lower);
    const DistanceBracket larger = checked_bracket(data, Degeneracy::larger_index, attained);
    BOOST_CHECK(attained.hc_index > 2 && larger.lower > 0 && *larger.upper <= *undamped.upper);
    checked_bracket({.A = *data.J - *data.R}, Degeneracy::undamped_mode, attained);
  }
}

BOOST_AUTO_TEST_CASE(daes_get_brackets_on_singularity_and_index_two) {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    const System data = models::planted({.block_sizes = {2, 1}, .n3 = 2, .complex = seed % 4 == 0, .seed = seed});
    Verdict attained;
    const DistanceBracket singular = checked_bracket(data, Degeneracy::singular_pencil, attained);
    BOOST_CHECK(attained.regular == false && *singular.upper <= 2 * singular.lower);
    BOOST_CHECK(checked_bracket(data, Degeneracy::dae_index_two, attained).lower > 0 && attained.dae_index == 2);
    BOOST_CHECK(checked_bracket(data, Degeneracy::undamped_mode, attained).lower > 0 &&
                attained.undamped_dimension > 0);
  }
}

BOOST_AUTO_TEST_CASE(no_lower_bound_reaches_the_system_that_was_rounded) {
  const System singular = models::planted({.block_sizes = {1, 1}, .undamped = 2, .n1 = 1, .n5 = 1});
  for (const int bits : {40, 53}) {
    for (const DistanceBracket& bracket : distance(rotated_and_rounded(singular, 1, bits)).brackets) {
      BOOST_CHECK(bracket.to == Degeneracy::larger_index || bracket.lower < std::ldexp(1, 5 - bits));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_index_drop_is_as_far_as_its_delta) {
  const Rational delta = power_of_ten(-400);
  const DistanceBracket bracket = distance(index_drop(Surd(delta)), {.to = {Degeneracy::larger_index}}).brackets[0];
  BOOST_CHECK(bracket.lower.to_rational() > delta / 10 && bracket.lower.to_rational() < delta / Rational(std::sqrt(2)));
  BOOST_CHECK(bracket.upper.value().to_rational() < delta);
}

BOOST_AUTO_TEST_CASE(a_radius_is_within_a_hundredth_of_the_distance_on_chains) {
  for (const Index n : {2, 9, 32}) {
    const System system = chain(std::vector<Exact>(n - 1, 1));
    const DistanceBracket bracket = distance(system, {.to = {Degeneracy::undamped_mode}}).brackets[0];
    const BigFloat radius = certify(system, {.tolerance = 1e-10}).robust_radius.value();
    BOOST_CHECK(radius <= *bracket.upper && 100 * radius >= *bracket.upper && *bracket.upper <= 2 * bracket.lower);
  }
}

BOOST_AUTO_TEST_CASE(degeneracies_that_hold_or_cannot_are_named) {
  const std::vector<DistanceBracket> brackets = distance(chain({1, 1}, 1)).brackets;
  BOOST_CHECK(brackets[0].upper == 0 && !isfinite(brackets[1].lower) && !isfinite(brackets[2].lower));
  // The mass of a massless, undamped state can be any small number, and its mode any fast one.
  const System massless{
      .E = ExactMatrix{{1, 0}, {0, 0}}, .J = ExactMatrix{{0, 1}, {-1, 0}}, .R = ExactMatrix{{1, 0}, {0, 0}}};
  const DistanceBracket fast = distance(massless, {.to = {Degeneracy::undamped_mode}}).brackets[0];
  BOOST_CHECK(fast.lower == 0 && fast.upper == 0 && measured_distance(massless, fast.system.value()) < 1e-6);
  BOOST_CHECK(certify(*fast.system, {.exact = true}).undamped_dimension > 0);
}
