// Small constants, chosen rates, rounded data, and grids that reach the decay.

#include "hypocert/certificate/verify.hpp"
#include "hypocert/stability/decay.hpp"
#include "hypocert/stability/lyapunov.hpp"
#include "linalg/compiled.hpp"
#include "linalg/eigenvectors.hpp"
#include "support/plantings.hpp"
#include "support/rounded.hpp"
#include "support/throws.hpp"

using namespace hypocert;
using namespace hypocert::test;

BOOST_AUTO_TEST_CASE(the_constant_is_within_twice_the_condition_of_the_eigenvectors) {
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    const System planted =
        models::planted({.block_sizes = Sizes(2 + seed % 3, 2), .complex = seed % 4 == 0, .seed = seed});
    const ExactMatrix A = *planted.J - scaled(*planted.R, std::pow(10.0, static_cast<double>(seed % 5) - 2));
    const auto [values, V] = detail::lapack_eigenpairs(A.to_dense<std::complex<double>>());
    const std::vector<double> sizes = detail::svd(V, 0.0).values;
    const LyapunovResult result = lyapunov({.A = A});
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    BOOST_CHECK(result.decay_rate.value() >= -0.99 * values.real().maxCoeff());
    BOOST_CHECK(result.constant.value() <= 2 * sizes.front() / sizes.back());
  }
}

BOOST_AUTO_TEST_CASE(a_normal_matrix_has_the_constant_one) {
  const System stiff{.A = ExactMatrix{{-1, 0, 0}, {0, -1e6, 5}, {0, -5, -1e6}}};
  const LyapunovResult result = lyapunov(stiff);
  BOOST_CHECK(result.constant == 1 && result.decay_rate > 0.99 && verify(certificate(result), stiff).verified);
  BOOST_CHECK(lyapunov(rotated_and_rounded(stiff, 1)).constant.value() < 1.0101);
  const ExactMatrix E{{2, 1}, {1, 2}};
  BOOST_CHECK(lyapunov({.E = E, .A = ExactMatrix{{-1, 0}, {0, -1e5}}}).constant.value() < 1.0101);
  BOOST_CHECK(lyapunov({.A = ExactMatrix{{0.999, 0}, {0, 0}}}, {.time = TimeDomain::discrete}).constant.value() <
              1.0101);
}

BOOST_AUTO_TEST_CASE(an_E_may_have_a_skew_part_of_any_size) {
  // With A = -I + 2 S and E = I + k S for the rotation S, the eigenvalues are (-1 + 2i) / (1 + k i) and its conjugate.
  const ExactMatrix A{{-1, 2}, {-2, -1}};
  for (const double k : {-100.0, -1.0, 1e-9, 0.25, 0.75, 3.0}) {
    const System system{.E = ExactMatrix{{1, k}, {-k, 1}}, .A = A};
    const double rate = (1 - 2 * k) / (1 + k * k);
    BOOST_TEST_INFO_SCOPE("k = " << k);
    if (rate < 0) {
      CHECK_THROWS_WITH(lyapunov(system), InputError, "not stable");
      continue;
    }
    const LyapunovResult result = lyapunov(system, {.exact = true});
    BOOST_CHECK(result.decay_rate > 0.99 * rate && result.decay_rate <= rate && result.constant < 1.02);
    BOOST_TEST(verify(certificate(result), system).refutation == "");
  }
  const System turned{.E = ExactMatrix{{1, 0.25}, {-0.25, 1}}, .A = ExactMatrix{{0.125, -1}, {1, 0.125}}};
  BOOST_CHECK(lyapunov(turned).decay_rate > 0.116);
  const System halving{.E = ExactMatrix{{1, 1}, {-1, 1}}, .A = ExactMatrix{{0.5, 0.5}, {-0.5, 0.5}}};
  const LyapunovResult step = lyapunov(halving, {.time = TimeDomain::discrete});
  BOOST_CHECK(step.contraction_factor >= 0.5 && step.contraction_factor < 0.51);
  BOOST_TEST(verify(certificate(step), halving).refutation == "");
}

BOOST_AUTO_TEST_CASE(a_lower_rate_buys_a_smaller_constant) {
  // |exp(A t)| is at least 10 t exp(-t).
  const System jordan{.A = ExactMatrix{{-1, 10}, {0, -1}}};
  const auto least_constant = [](const BigFloat& rate) { return 10 / (std::exp(1.0) * (1 - rate)); };
  const LyapunovResult best = lyapunov(jordan);
  BOOST_REQUIRE(best.trade_offs.size() == 2);
  for (const DecayBound& bound : best.trade_offs)
    BOOST_CHECK(bound.constant >= least_constant(bound.rate) && bound.constant < 4 * least_constant(bound.rate));
  const LyapunovResult chosen = lyapunov(jordan, {.rate = 0.75});
  BOOST_CHECK(chosen.decay_rate == 0.75 && chosen.constant < 4 * least_constant(0.75));
  BOOST_TEST(verify(certificate(chosen), jordan).refutation == "");
  CHECK_THROWS_WITH(lyapunov(jordan, {.rate = 1.01}), InputError, "about 1");
  CHECK_THROWS_WITH(lyapunov(chain({1}), {.rate = 0.5}), InputError, "about 0.5");
}

BOOST_AUTO_TEST_CASE(rounded_data_gets_the_answers_that_certify_gives) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const models::Planting planting = random_planting(seed, seed % 2 == 1);
    const System exact = models::planted(planting);
    if (planting.n5 > 0 || planting.block_sizes.empty()) continue;
    const System data = rotated_and_rounded(exact, seed);
    const Verdict verdict = certify(data);
    const Decay law = decay(data);
    const LyapunovResult result = lyapunov(data);
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    BOOST_CHECK(law.hc_index == verdict.hc_index && law.rounding.backward_error == verdict.backward_error);
    if (verdict.fragile) continue;
    BOOST_REQUIRE((result.decay_rate.value() == 0) == (planting.undamped > 0));
    if (planting.undamped > 0) continue;
    BOOST_CHECK(abs(*result.decay_rate / *lyapunov(exact).decay_rate - 1) < 0.01);
    BOOST_CHECK(abs(law.constant->lower / decay(exact).constant->lower - 1) < 1e-6);
    BOOST_TEST(verify(certificate(result), data).refutation == "");
    BOOST_CHECK(result.X.has_value());
  }
}

BOOST_AUTO_TEST_CASE(the_states_of_rounded_data_are_in_its_own_coordinates) {
  const System ode = chain({1, 2});
  const System dae{
      .E = ExactMatrix{{1, 0, 0}, {0, 1, 0}, {0, 0, 0}}, .J = ode.J, .R = ExactMatrix{{0, 0, 0}, {0, 0, 0}, {0, 0, 1}}};
  const DecayOptions options{.steps = 2, .until = 1, .initial = ExactMatrix{{1, 1, 2}}};
  for (const System& exact : {ode, dae}) {
    System data = exact;
    data.J = *data.J + ExactMatrix(3, 3, {{0, 0, 1e-15}});
    const DecaySample moved = decay(data, options).grid.back();
    const ExactMatrix gap = moved.state.value() - decay(exact, options).grid.back().state.value();
    BOOST_CHECK(gap.to_dense<double>().norm() < 1e-12 && moved.state_error < 1e-12);
  }
}

BOOST_AUTO_TEST_CASE(the_default_grid_reaches_the_decay_of_a_lightly_damped_model) {
  for (const int exponent : {0, -3, -9, -30}) {
    System system = chain({1, 2});
    system.R = scaled(*system.R, Surd(power_of_ten(exponent)));
    const Decay result = decay(system, {.steps = 10, .exact = true});
    BOOST_CHECK(result.grid.back().norm.upper < 0.1 && result.grid[1].norm.lower > 0.1);
    BOOST_CHECK(result.short_times.front().time < Rational(1) / 100);
  }
}
