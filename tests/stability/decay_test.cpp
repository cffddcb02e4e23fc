#include "hypocert/stability/decay.hpp"

#include <boost/multiprecision/mpfr.hpp>

#include "hypocert/system/models/paper.hpp"
#include "support/plantings.hpp"
#include "support/throws.hpp"

using namespace hypocert;
using namespace hypocert::test;

namespace {

using Precise =
    boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<100>, boost::multiprecision::et_off>;

Precise precise(const Exact& x) { return from_exact<Precise>(x); }

bool encloses(const Enclosure& x, const Precise& value, double width) {
  return precise(to_exact(x.lower)) <= value && value <= precise(to_exact(x.upper)) && x.upper - x.lower <= width;
}

}  // namespace

BOOST_AUTO_TEST_CASE(example_3_lies_in_its_enclosures) {
  const Decay result = decay(models::paper_example(3), {.steps = 40, .until = 7, .initial = ExactMatrix{{0}, {1}}});
  BOOST_CHECK(result.exponent == 3 && encloses(result.constant.value(), Precise(1) / 12, 1e-25));
  const Precise root = sqrt(Precise(3));
  const auto norm_at = [&](const Precise& t) {
    const Precise c = -2 * cos(root * t);
    return sqrt(((sqrt(c + 14) + sqrt(c + 2)) * sqrt(c + 2) + 6) / 6 * exp(-t));
  };
  for (const DecaySample& sample : result.grid) {
    const Precise t = precise(Surd(sample.time));
    BOOST_CHECK(encloses(sample.norm, norm_at(t), 1e-25));
    const Precise sine = sin(root / 2 * t);
    const Precise length = sqrt(exp(-t) * (pow(root * sine + 3 * cos(root / 2 * t), 2) / 9 + 4 * sine * sine / 3));
    const Precise found = sqrt(precise((sample.state->adjoint() * *sample.state)(0, 0)));
    BOOST_CHECK(abs(found - length) <= precise(to_exact(sample.state_error)) && sample.state_error < 1e-14);
  }
  for (const DecaySample& sample : result.short_times)
    BOOST_CHECK(encloses(sample.deficit, 1 - norm_at(precise(Surd(sample.time))), 1e-25));
}

BOOST_AUTO_TEST_CASE(examples_6_and_8_lie_in_their_enclosures) {
  const Exact eps = Surd(1) / 100;
  const auto check = [&](int example, const ExactMatrix& start, int rate) {
    const Decay result =
        decay(models::paper_example(example, eps), {.steps = 10, .until = Rational(3) / rate, .initial = start});
    BOOST_CHECK(result.exponent == 1 && encloses(result.constant.value(), rate, 1e-20));
    for (const DecaySample& sample : result.grid) {
      const Precise factor = exp(-rate * precise(Surd(sample.time)));
      BOOST_CHECK(encloses(sample.norm, factor, 1e-25));
      const ExactMatrix miss = *sample.state - scaled(start, to_exact(factor));
      BOOST_CHECK(miss.to_dense<double>().norm() <= sample.state_error && sample.state_error < 1e-12);
    }
  };
  check(6, ExactMatrix{{1}, {-100}}, 100);
  check(8, ExactMatrix{{0}, {1}, {-1}, {-300}}, 1);
}

BOOST_AUTO_TEST_CASE(an_inconsistent_start_names_the_nearest_consistent_one) {
  const System system = models::paper_example(6, 1);
  DecayOptions options{.steps = 1, .initial = ExactMatrix{{1, 0}}};
  const ExactMatrix nearest{{0.5}, {-0.5}};
  BOOST_CHECK_EXCEPTION(decay(system, options), InconsistentValue,
                        [&](const auto& error) { return error.nearest() == nearest; });
  options.project = true;
  BOOST_CHECK((*decay(system, options).grid[0].state - nearest).to_dense<double>().norm() < 1e-15);
  options.initial = ExactMatrix(3, 1);
  CHECK_THROWS_WITH(decay(system, options), InputError, "has 2 states");
}

BOOST_AUTO_TEST_CASE(the_law_agrees_with_the_propagator) {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    models::Planting planting = random_planting(seed, seed % 2 == 1);
    planting.n5 = 0;
    if (seed % 5 == 0) planting.weak_coupling = 1e-7;
    const Decay result = decay(models::planted(planting));
    BOOST_REQUIRE(result.status == Status::proved);
    const bool decays = planting.undamped == 0 && !planting.block_sizes.empty();
    BOOST_CHECK_MESSAGE(result.cross_check.has_value() == decays, "seed " << seed);
    BOOST_CHECK(!decays || result.exponent == 2 * std::ssize(planting.block_sizes) - 1);
  }
}

BOOST_AUTO_TEST_CASE(enclosures_hold_in_double_and_at_long_times) {
  // With R = I the norm is exp(-t) whatever J is.
  const System system{.J = chain(std::vector<Exact>(59, 1)).J, .R = ExactMatrix::identity(60)};
  for (const DecaySample& sample : decay(system, {.steps = 8, .until = 2}).grid) {
    BOOST_CHECK(encloses(sample.norm, exp(-precise(Surd(sample.time))), 1e-9));
  }
  BOOST_CHECK(decay(index_drop(0), {.steps = 2, .until = power_of_ten(12)}).grid[2].norm.upper < 1e-20);
  BOOST_CHECK(encloses(decay(chain({1, 1}, 1), {.steps = 2}).grid[2].norm, 1, 1e-25));
}
