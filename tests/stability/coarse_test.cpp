// Inputs that the working precision barely resolves, so that each allowance for rounding counts.

#include "evidence.hpp"
#include "hypocert/proof/distance.hpp"
#include "proof/distance/unit_triple.hpp"
#include "stability/functional.hpp"
#include "stability/functional_proof.hpp"
#include "stability/propagator.hpp"
#include "support/rounded.hpp"

using namespace hypocert;
using namespace hypocert::test;

BOOST_AUTO_TEST_SUITE(coarse)

namespace {

Rational centre_entry(const detail::Ball& ball, Index i, Index j) {
  return ball.exact_centre()(i, j).real().as_rational();
}

/// A propagator at so few bits that its whitened E has one state heavier than the other.
struct Uneven {
  detail::Meter meter{Budget()};
  detail::Propagator propagator{to_triple({.E = ExactMatrix{{1, 0}, {0, 3}}, .A = multiple(-1, 2)}), 12, meter};

  Rational mass(Index k) const { return centre_entry(propagator.system().E, k, k); }
  Index heavy() const { return mass(0) > mass(1) ? 0 : 1; }
  Index light() const { return 1 - heavy(); }
  /// A little below the root of the ratio of the masses.
  Rational ratio() const { return detail::root_below(mass(heavy()) / mass(light()), 24); }
};

/// The system in a basis in which the energy has the condition 4^bits.
struct Squeezed {
  explicit Squeezed(double bits) {
    const Surd thin = std::exp2(-bits);
    const ExactMatrix turn = scaled(ExactMatrix{{3, 4}, {-4, 3}}, Surd(1) / 5);
    const ExactMatrix root = ExactMatrix{{1, 0}, {0, thin}} * turn;
    back = turn.adjoint() * ExactMatrix{{1, 0}, {0, 1 / thin}};
    data = in_basis(plain, root);
  }

  static System in_basis(const System& system, const ExactMatrix& basis) {
    const Triple x = detail::congruent_triple(to_triple(system), basis);
    return {x.E, x.J, x.R};
  }

  System plain{multiple(1, 2), ExactMatrix{{0, 0x1p-22}, {-0x1p-22, Exact(0, 1)}}, ExactMatrix{{1, 0}, {0, 0}}};
  System data;
  ExactMatrix back;
};

}  // namespace

BOOST_AUTO_TEST_CASE(an_energy_that_double_misjudges_is_not_whitened_in_double) {
  // Both round to the same definite matrix, whose determinant is u. Theirs are near u / 4 and -u / 8.
  const double u = 0x1p-52;
  const Surd off = Surd(1) + 0.375 * u;
  for (const double excess : {u, 0.625 * u}) {
    const Triple triple{ExactMatrix{{1, off}, {off, Surd(1) + excess}}, ExactMatrix(2, 2), multiple(1, 2)};
    BOOST_CHECK(!detail::whiten_energy(triple, 53));
    BOOST_CHECK_EQUAL(detail::whiten_energy(triple, 128).has_value(), excess == u);
  }
}

BOOST_AUTO_TEST_CASE(a_propagator_holds_at_times_that_are_not_dyadic) {
  const detail::Meter meter({});
  const detail::Propagator propagator(to_triple({.A = multiple(-1)}), 53, meter);
  for (int k = 1; k < 40; ++k) {
    // At these times the tail of the series is below the last bit of the time.
    const Rational t = times_power_of_two(Rational(997 + k) / 997, -38);
    const Rational cubic = 1 - t + t * t / 2 - t * t * t / 6;
    const detail::Ball S = propagator.at(t);
    BOOST_CHECK(abs(centre_entry(S, 0, 0) - cubic) <= S.radius() + t * t * t * t);
  }
}

BOOST_FIXTURE_TEST_CASE(a_contraction_of_the_energy_can_lengthen_an_error, Uneven) {
  BOOST_REQUIRE(ratio() > 1);
  const auto contraction = detail::Ball::around(ExactMatrix(2, 2, {{light(), heavy(), Surd(ratio())}}), 53);
  // The first factor holds 0, and so must the product.
  const detail::Ball product = propagator.compose(detail::Ball::identity(2).widened(1), contraction);
  BOOST_CHECK(centre_entry(product, light(), heavy()) <= product.radius());
}

BOOST_FIXTURE_TEST_CASE(the_norm_of_a_sample_is_that_of_the_energy, Uneven) {
  BOOST_REQUIRE(ratio() > 1);
  const auto S = detail::Ball::around(ExactMatrix(2, 2, {{heavy(), light(), 0.5}}), 53);
  BOOST_CHECK(propagator.sample(1, S).norm.upper.to_rational() >= ratio() / 2);
}

BOOST_AUTO_TEST_CASE(an_indefinite_functional_proves_no_rate) {
  // The first state grows. The functional is negative there, so it still falls along every solution.
  const auto signs = detail::Ball::around(ExactMatrix{{-1, 0}, {0, 1}}, 53);
  const auto I = detail::Ball::identity(2);
  const detail::Whitened system{I, I.times(1.25), I.times(0), signs, 0.375};
  LyapunovResult result;
  detail::LyapunovEvidence evidence;
  BOOST_CHECK(!prove_functional(result, evidence, system, {.rate = 0.125, .P = signs}, 53));
}

BOOST_AUTO_TEST_CASE(distances_are_bounded_on_the_hermitian_and_skew_parts_of_the_data) {
  const ExactMatrix corner{{0, 0x1p-50}, {0, 0}};
  const ExactMatrix tilted = multiple(1, 2) + corner;
  const detail::UnitTriple unit(detail::Given(System{tilted, multiple(Exact(0, 1), 2) + corner, tilted}), 128);
  for (const detail::Ball& miss : {unit.E - unit.E.adjoint(), unit.J + unit.J.adjoint(), unit.R - unit.R.adjoint()})
    BOOST_CHECK(miss.exact_centre().is_zero());
}

BOOST_AUTO_TEST_CASE(the_radius_of_a_dae_bounds_no_distance) {
  // A tiny mass makes the last two states oscillate undamped. As R is not quite semi-definite, no exact 0 is proved.
  const System data{ExactMatrix(3, 3, {{0, 0, 1}}), ExactMatrix(3, 3, {{1, 2, 1}, {2, 1, -1}}),
                    ExactMatrix(3, 3, {{0, 0, 1}, {1, 1, -0x1p-60}})};
  const Distances found = distance(data, {.to = {Degeneracy::undamped_mode}});
  BOOST_CHECK(found.status == Status::proved && found.brackets.at(0).lower <= 0x1p-60);
}

BOOST_AUTO_TEST_CASE(an_upper_bound_covers_the_way_back_from_an_ill_conditioned_energy) {
  // The way back is guessed in double for the first three, which barely serves. For the last two it would be singular.
  for (const double bits : {21.1, 21.4, 21.7, 44.3, 53.3, 56.3, 200.3}) {
    BOOST_TEST_CONTEXT("bits " << bits) {
      const Squeezed x(bits);
      const DistanceBracket bracket =
          distance(x.data, {.to = {Degeneracy::undamped_mode}, .norm = DistanceNorm::energy}).brackets.at(0);
      const double measured = measured_distance(x.plain, Squeezed::in_basis(bracket.system.value(), x.back));
      BOOST_CHECK(measured <= bracket.upper.value() && bracket.upper.value() <= 8 * bracket.lower);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
