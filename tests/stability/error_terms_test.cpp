// Each bound against the input that attains it.

#include "evidence.hpp"
#include "proof/nearby/closeness.hpp"
#include "stability/propagator.hpp"
#include "support/plantings.hpp"
#include "support/rounded.hpp"

using namespace hypocert;
using namespace hypocert::test;
using detail::Ball;

namespace {

Ball interval(const Rational& centre, const Rational& radius) {
  return Ball::around(multiple(Surd(centre)), 100).widened(radius);
}

bool has_member(const Ball& ball, const Rational& x) {
  return abs(ball.exact_centre()(0, 0).real().as_rational() - x) <= ball.radius();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(error_terms)

BOOST_AUTO_TEST_CASE(operations_on_balls_hold_their_outermost_members) {
  const Ball a = interval(2, 0.25);
  const Ball b = interval(3, 0.5);
  const Ball zero = interval(0, 1);
  const std::vector<std::pair<Ball, double>> results{{a + b, 5.75},      {a - b, -1.75},
                                                     {a + zero, 3.25},   {zero - a, -3.25},
                                                     {a * b, 7.875},     {rowwise_products(a, b), 7.875},
                                                     {b.gram(), 12.25},  {b.times(-3), -10.5},
                                                     {b.shifted(2), 14}, {b.rounded(1), 3.5}};
  for (const auto& [ball, member] : results) BOOST_CHECK_MESSAGE(has_member(ball, member), member);
  for (const int squarings : {0, 1}) BOOST_CHECK(b.norm_above(squarings) >= 3.5 && b.norm_within(squarings) >= 3.5);
  BOOST_CHECK(b.length_below() <= 2.5 && norm_below(b).value <= 2.5);
  BOOST_CHECK(tight_norm_above(Ball::identity(2).widened(0.25), 1e-6).value >= 1.25);
  BOOST_CHECK_THROW(a.times(Rational(1) / 3), std::logic_error);
  for (int k = 2; k < 20; ++k) {
    const Rational above = detail::root_above(k);
    const Rational below = detail::root_below(k);
    BOOST_CHECK(above * above >= k && below * below <= k);
  }
}

BOOST_AUTO_TEST_CASE(a_short_product_counts_the_bits_that_it_cuts) {
  // The product cancels to 65 bits, of which the last is cut.
  const ExactMatrix row{{0x1p40 + 1, 0x1p40}};
  const Ball column = Ball::around(ExactMatrix{{0x1p40 + 1, 0x1p24 - 0x1p40}}.transpose(), 53);
  const Rational exact = Rational(0x1p64) + Rational(0x1p41 + 1);
  for (int bits = 1; bits <= 48; ++bits) {
    BOOST_CHECK(has_member(short_product(Ball::around(row, 53), column, bits), exact));
    BOOST_CHECK(has_member(short_product(Ball::around(row, 53).widened(1), column, bits), exact + Rational(0x1p40)));
  }
}

BOOST_AUTO_TEST_CASE(a_congruence_is_square_and_serves_every_member_at_any_size) {
  BOOST_CHECK(!shows_definite(Ball::around(ExactMatrix{{1, 0}, {0, -1}}, 53), Ball::around(ExactMatrix{{1, 0}}, 53)));
  for (const Index n : {2, 40}) {
    BOOST_CHECK(prove_definite(Ball::identity(n), 53));
    BOOST_CHECK(!prove_definite(Ball::identity(n).widened(1), 53));
  }
}

BOOST_AUTO_TEST_CASE(a_sparse_distance_is_at_least_the_true_one) {
  const auto bound = [](const ExactMatrix& data, const ExactMatrix& change) {
    return Surd(detail::bound_sparse_distance({data}, {data + change}).value().distance);
  };
  const Surd root = Surd::root(2);
  const ExactMatrix I = multiple(1, 2);
  const ExactMatrix row{{1, 1}, {0, 0}};
  BOOST_CHECK(bound(I, row) >= root && bound(I, row.transpose()) >= root && bound(I, multiple(Exact(0, 1), 2)) >= 1);
  // The approximations of these entries lie on the wrong side.
  const Surd tight = Surd(1) + (root - Surd(root.approximate(200))) * 0x1p100;
  BOOST_CHECK(bound(I, multiple(tight, 2)) >= tight && bound(multiple(2 - root, 2), I) * (2 - root) >= 1);
  BOOST_CHECK(!detail::bound_sparse_distance({ExactMatrix(2, 2)}, {I}));
}

BOOST_AUTO_TEST_CASE(quotients_and_solutions_hold_for_every_member) {
  const Ball near_one = interval(1, 0x1p-10);
  const auto range = least_quotient(near_one, near_one, Ball::identity(1), 53).value();
  BOOST_CHECK(range.upper >= Rational(1025) / 1023 && range.lower <= Rational(1023) / 1025);
  const Ball one = Ball::identity(1);
  const detail::Whitened light{one, interval(0.75, 0), one, one, 0.25};
  BOOST_CHECK(has_member(light.solve(one), Rational(4) / 3));
}

BOOST_AUTO_TEST_CASE(a_propagator_holds_the_tail_of_its_series_and_the_errors_of_its_factors) {
  const detail::Meter meter({});
  const detail::Propagator propagator(to_triple({.A = multiple(-1)}), 53, meter);
  BOOST_CHECK(has_member(propagator.at(0x1p-200), 1 - Rational(0x1p-200)));
  // Each has a centre, and a member that is a contraction. The last product is smaller than its error.
  for (const auto& [centre, member] : {std::pair(1.25, 1.0), std::pair(0.875, 1.0), std::pair(0.625, 0.875)}) {
    const Ball S = interval(centre, std::abs(centre - member));
    BOOST_CHECK(has_member(propagator.compose(S, S), member * member));
  }
}

BOOST_AUTO_TEST_CASE(the_error_of_a_state_covers_its_digits_and_the_way_back_from_a_form) {
  const DecaySample start = decay({.A = multiple(-1)}, {.steps = 1, .initial = multiple(0.1)}).grid[0];
  BOOST_CHECK(start.state_error.to_rational() >= Rational(0.1) - Rational(1) / 10);
  const ExactMatrix x(8, 1, {{0, 0, 1}});
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    const System data = rotated_and_rounded(chain(std::vector<Exact>(7, 1)), seed);
    const DecaySample sample = decay(data, {.steps = 1, .until = Rational(1) / 8, .initial = x}).grid[0];
    BOOST_CHECK((sample.state.value() - x).to_dense<double>().norm() <= sample.state_error);
  }
}

BOOST_AUTO_TEST_SUITE_END()
