#include <boost/multiprecision/eigen.hpp>  // Must coexist with the project's Eigen traits.
#include <boost/multiprecision/mpfr.hpp>
#include <random>

#include "hypocert/scalar/convert.hpp"
#include "scalar/radicands.hpp"
#include "support/plantings.hpp"
#include "support/throws.hpp"

using namespace hypocert;

namespace {

Surd random_sum(std::mt19937_64& random) {
  Surd sum;
  for (int k = 0; k < 3; ++k) sum += Surd(static_cast<int>(random() % 9) - 4) / 3 * Surd::root(1 + random() % 20);
  return sum;
}

}  // namespace

BOOST_AUTO_TEST_CASE(double_shortcuts_agree_with_rationals) {
  std::mt19937_64 random(1);
  const auto draw = [&] {
    const int exponent = random() % 2 == 0 ? static_cast<int>(random() % 2040) - 1074 : static_cast<int>(random() % 60);
    const auto significand = static_cast<double>(1 + (random() >> (11 + random() % 53)));
    return Surd(std::ldexp(random() % 2 == 0 ? significand : -significand, exponent));
  };
  for (int trial = 0; trial < 20000; ++trial) {
    const Surd a = draw();
    const Surd b = draw();
    BOOST_REQUIRE((a + b).as_rational() == a.as_rational() + b.as_rational());
    BOOST_REQUIRE((a * b).as_rational() == a.as_rational() * b.as_rational());
    BOOST_REQUIRE((a / b).as_rational() == a.as_rational() / b.as_rational());
    BOOST_REQUIRE(Surd(a.as_rational()).is_double());
  }
  BOOST_CHECK(Surd((1L << 53) + 1).as_rational() == (1L << 53) + 1);
}

BOOST_AUTO_TEST_CASE(sums_of_roots_form_an_ordered_field) {
  std::mt19937_64 random(2);
  for (int trial = 0; trial < 200; ++trial) {
    const Surd a = random_sum(random);
    const Surd b = random_sum(random);
    BOOST_REQUIRE((a + b) * (a - b) == a * a - b * b);
    BOOST_REQUIRE(b.is_zero() || a / b * b == a);
    BOOST_REQUIRE_SMALL(from_exact<double>(a * b) - from_exact<double>(a) * from_exact<double>(b), 1e-12);
    BOOST_REQUIRE((a < b) == (from_exact<double>(a) < from_exact<double>(b)));
  }
}

BOOST_AUTO_TEST_CASE(roots_cancel_without_factoring) {
  const Integer p("170141183460469231731687303715884105727");
  const Integer q("618970019642690137449562111");
  BOOST_CHECK(Surd::root(p * p * q) == Surd(Rational(p)) * Surd::root(q));
  BOOST_CHECK(Surd::root(p * p * 2) * Surd::root(2) == Surd(Rational(2 * p)));
  BOOST_CHECK(1 / (Surd::root(p * q) + Surd::root(p * p * q)) * (Surd::root(p) + Rational(p)) * Surd::root(q) == 1);
  BOOST_CHECK(Surd::root(test::power_of_ten(-400)) == Surd(test::power_of_ten(-200)));
  BOOST_CHECK(detail::coprime_base({p * p * q, p * 6}) == (std::vector<Integer>{6, q, p}));
}

BOOST_AUTO_TEST_CASE(the_sign_of_a_near_cancellation_is_exact) {
  const Surd digits = Surd::root(2).approximate(2000);
  BOOST_CHECK_EQUAL((Surd::root(2) - digits).sign(), (2 - digits * digits).sign());
  BOOST_CHECK_EQUAL(to_string(Exact(Surd(1) / 3 - 2 * Surd::root(5), -Surd::root(8))), "1/3-2*sqrt(5)-2*sqrt(2)*i");
  CHECK_THROWS_WITH(Surd(1) / (Surd::root(8) - 2 * Surd::root(2)), InputError, "zero");
  CHECK_THROWS_WITH(Surd(std::nan("")), InputError, "finite");
}

BOOST_AUTO_TEST_CASE(big_floats_round_like_hardware_at_53_bits) {
  std::mt19937_64 random(3);
  for (int trial = 0; trial < 1000; ++trial) {
    const double x = static_cast<double>(random()) * 0x1p-60;
    const double y = static_cast<double>(random()) * 0x1p-70;
    const auto a = from_exact<BigFloat>(x, 53);
    const auto b = from_exact<BigFloat>(y, 53);
    BOOST_REQUIRE(static_cast<double>(sqrt(a * b + 1) / (a - b)) == std::sqrt(x * y + 1) / (x - y));
  }
}

BOOST_AUTO_TEST_CASE(big_floats_carry_their_precision) {
  BigFloat third = BigFloat(1, 1000) / 3;
  const BigFloat moved = std::move(third);
  third = moved;
  BOOST_CHECK_EQUAL((third * BigFloat(1, 8)).precision(), 1000);
  BOOST_CHECK(abs(third.to_rational() - Rational(1) / 3) < test::power_of_ten(-300));
  BOOST_CHECK((BigFloat(1, 4) / 3).to_rational() == Rational(11) / 32);
  CHECK_THROWS_WITH(BigFloat(1, 1), LimitError, "limits");
}

BOOST_AUTO_TEST_CASE(directed_rounding_brackets_the_value) {
  const Rational tenth = Rational(1) / 10;
  BOOST_CHECK(to_double(tenth) == 0.1 && to_double(tenth, Rounding::up) == 0.1);
  BOOST_CHECK(to_double(tenth, Rounding::down) == std::nextafter(0.1, 0));
  BOOST_CHECK(to_double(test::power_of_ten(-400), Rounding::up) == std::numeric_limits<double>::denorm_min());
  BOOST_CHECK(to_double(test::power_of_ten(400), Rounding::down) == std::numeric_limits<double>::max());
}

BOOST_AUTO_TEST_CASE(foreign_floats_convert_exactly) {
  using Foreign =
      boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<50>, boost::multiprecision::et_off>;
  const Foreign x = Foreign(-2) / 7;
  BOOST_CHECK(from_exact<Foreign>(to_exact(x)) == x);
  BOOST_CHECK(from_exact<Foreign>(Surd(-2) / 7) == x);
  BOOST_CHECK(from_exact<long double>(to_exact(1.0L / 3)) == 1.0L / 3);
  CHECK_THROWS_WITH(from_exact<Rational>(Surd::root(2)), InputError, "square root");
  CHECK_THROWS_WITH(from_exact<double>(Exact(0, 1)), InputError, "complex");
}
