#include <boost/test/unit_test.hpp>
#include <random>

#include "linalg/compiled.hpp"
#include "proof/nearby/closeness.hpp"
#include "support/plantings.hpp"

using namespace hypocert;
using namespace hypocert::detail;

namespace {

ExactMatrix awkward_matrix(std::mt19937_64& random, Index n) {
  const auto entry = [&](Index, Index) {
    const Surd real = Surd(static_cast<int>(random() % 201) - 100) / 7 * Surd::root(1 + random() % 3);
    return Exact(real, random() % 2 == 0 ? Surd() : Surd(std::ldexp(0.3, -static_cast<int>(random() % 9))));
  };
  return tabulate<Exact>(n, n, entry);
}

double norm_of(const ExactMatrix& matrix) { return svd(matrix.to_dense<std::complex<double>>(), 0).values[0]; }

}  // namespace

BOOST_AUTO_TEST_CASE(balls_hold_the_exact_result_down_to_two_bits) {
  std::mt19937_64 random(8);
  for (int bits = 2; bits < 90; ++bits) {
    const ExactMatrix a = awkward_matrix(random, 1 + bits % 4);
    const ExactMatrix b = awkward_matrix(random, 1 + bits % 4);
    const ExactMatrix exact = scaled(a.adjoint() * b, 0.375) - b;
    const Ball ball =
        ((Ball::around(a, bits).adjoint() * Ball::around(b, bits)).times(0.375) - Ball::around(b, bits)).rounded(bits);
    BOOST_REQUIRE(norm_of(exact - ball.exact_centre()) <= to_double(ball.radius()));
    BOOST_REQUIRE(ball.radius() < times_power_of_two(1, 19 - bits));
    const double norm = norm_of(exact);
    BOOST_REQUIRE(to_double(ball.norm_above(bits % 5)) >= norm * (1 - 1e-14));
    BOOST_REQUIRE(to_double(norm_below(ball).value) <= norm * (1 + 1e-14));
    const double tight = to_double(tight_norm_above(ball, 1e-6).value);
    BOOST_REQUIRE(tight >= norm * (1 - 1e-14) && (bits < 60 || tight < norm * (1 + 2e-6)));
  }
}

BOOST_AUTO_TEST_CASE(bounds_survive_any_scale) {
  for (const int exponent : {-5000, -320, 310, 5000}) {
    const Rational scale = test::power_of_ten(exponent);
    const Ball ball = Ball::around(scaled(ExactMatrix{{3, 0}, {4, 0}}, Surd(scale)), 53);
    BOOST_CHECK(norm_below(ball).value <= 5 * scale && norm_below(ball).value > 4.99 * scale);
    BOOST_CHECK(ball.norm_above(3) >= 5 * scale && ball.norm_above(3) < 5.01 * scale);
    BOOST_CHECK_EQUAL(reported_bound(scale * 9991 / 1000, Rounding::up).to_string(17).substr(0, 4), "1.01");
    BOOST_CHECK_EQUAL(reported_bound(scale, Rounding::down).to_string(17).substr(0, 5), "9.99e");
  }
}

BOOST_AUTO_TEST_CASE(definiteness_needs_every_member_and_a_good_congruence) {
  const Ball H = Ball::around(ExactMatrix{{1, 1}, {1, 1 + 0x1p-20}}, 53);
  BOOST_CHECK(prove_definite(H, 53));
  BOOST_CHECK(!prove_definite(H.widened(0x1p-20), 53));
  BOOST_CHECK(!shows_definite(H, Ball::identity(2).times(0)));
}

BOOST_AUTO_TEST_CASE(a_transformation_that_is_not_unitary_pays_for_it) {
  // P^H F P is the data exactly, but every unitary congruence of F is 1/4 of it.
  const ExactMatrix data{{4, 0}, {0, 0}};
  const Transformation twice{Transformation::Kind::unitary, ExactMatrix{{2, 0}, {0, 1}}};
  BOOST_CHECK(!bound_distance({data}, {scaled(data, 0.25)}, twice, 53, 1));
  const Transformation longer{Transformation::Kind::unitary, ExactMatrix{{1.125, 0}, {0, 1}}};
  BOOST_CHECK(bound_distance({data}, {scaled(data, Surd(64) / 81)}, longer, 53, 1)->distance >= Rational(17) / 81);
  BOOST_CHECK(!bound_distance({ExactMatrix(2, 2)}, {data}, std::nullopt, 53, 1));
}
