// Floating point only proposes. Each check here gets a good guess, which it must take, and bad ones.

#include <boost/test/unit_test.hpp>

#include "stability/functional_proof.hpp"

using namespace hypocert;

BOOST_AUTO_TEST_SUITE(bad_guesses)

BOOST_AUTO_TEST_CASE(a_functional_that_falls_too_slowly_proves_no_rate) {
  // Both eigenvalues have the real part -1/2.
  const System system{.J = ExactMatrix{{0, 1}, {-1, 0}}, .R = ExactMatrix{{1, 0}, {0, 0}}};
  const detail::Whitened whitened = detail::whiten(to_triple(system), 53).value();
  const auto proves = [&](const ExactMatrix& P, double rate) {
    LyapunovResult result;
    detail::LyapunovEvidence evidence{system};
    const bool proved =
        prove_functional(result, evidence, whitened, {.rate = rate, .P = detail::Ball::around(P, 53)}, 53);
    BOOST_TEST(proved == result.decay_rate.has_value());
    return proved;
  };
  const ExactMatrix best{{1, -0.5}, {-0.5, 1}};
  BOOST_TEST(proves(best, 0.49));
  BOOST_TEST(!proves(best, 0.51));
  BOOST_TEST(!proves(ExactMatrix::identity(2), 0.01));
  // This falls at any rate above 1/2, but bounds no norm.
  BOOST_TEST(!proves(-best, 5));
}

BOOST_AUTO_TEST_CASE(a_cholesky_factor_in_double_does_not_make_e_definite) {
  const ExactMatrix zero(2, 2);
  for (int k = 3; k < 40; ++k) {
    // Rounding makes about half of these singular matrices definite.
    const ExactMatrix v{{Surd(Rational(1) / k), Surd(Rational(3) / 7)}};
    BOOST_TEST(!detail::whiten({v.transpose() * v, zero, zero}, 53));
    BOOST_TEST(detail::whiten({v.transpose() * v + ExactMatrix::identity(2), zero, zero}, 53).has_value());
  }
}

BOOST_AUTO_TEST_CASE(the_wrong_eigenvector_bounds_no_quotient_from_below) {
  // The norms of a propagator and its short-time constant are such quotients.
  const auto range_from = [](const ExactMatrix& guess) {
    const auto K = detail::Ball::around(ExactMatrix{{1, 0}, {0, 1.125}}, 53);
    return least_quotient(K, detail::Ball::identity(2), detail::Ball::around(guess, 53), 53);
  };
  const auto good = range_from(ExactMatrix::identity(2).select_columns(std::vector<Index>{0}));
  BOOST_CHECK(good && good->lower <= 1 && good->upper >= 1 && good->lower > 0.999);
  BOOST_TEST(!range_from(ExactMatrix::identity(2).select_columns(std::vector<Index>{1})));
  BOOST_TEST(!range_from(ExactMatrix(2, 1)));
}

BOOST_AUTO_TEST_SUITE_END()
