// Input and guesses that break one hypothesis of a rate or of a nearby answer.

#include "evidence.hpp"
#include "hypocert/certificate/certificate.hpp"
#include "hypocert/certificate/verify.hpp"
#include "hypocert/stability/decay.hpp"
#include "proof/nearby/search.hpp"
#include "stability/energy.hpp"
#include "stability/functional_proof.hpp"
#include "support/plantings.hpp"
#include "support/rounded.hpp"

using namespace hypocert;
using namespace hypocert::test;
using detail::Ball;

BOOST_AUTO_TEST_SUITE(hypotheses)

BOOST_AUTO_TEST_CASE(a_large_skew_part_of_E_leaves_only_the_energy_whitened) {
  for (const double skew : {0.25, 0.5, 100.0}) {
    const Triple triple = to_triple({.E = ExactMatrix{{1, skew}, {-skew, 1}}, .A = multiple(-1, 2)});
    BOOST_CHECK(detail::whiten_energy(triple, 53));
    BOOST_TEST(detail::whiten(triple, 53).has_value() == (skew < 0.5));
  }
}

BOOST_AUTO_TEST_CASE(a_functional_is_compared_with_the_energy_and_with_its_next_step) {
  const auto proves = [](double E, double A, double rate, TimeDomain time) {
    const auto ball = [](double x) { return Ball::around(multiple(x), 53); };
    const detail::Whitened system{ball(1), ball(E), ball(0), ball(-A), std::abs(E - 1)};
    LyapunovResult result;
    detail::LyapunovEvidence evidence{};
    return prove_functional(result, evidence, system, {.rate = rate, .P = ball(1), .time = time}, 53);
  };
  BOOST_TEST(proves(1, -1, 0.5, TimeDomain::continuous));
  // The multiples are guessed as if E were the identity.
  BOOST_TEST(!proves(1.25, -1, 0.5, TimeDomain::continuous));
  BOOST_TEST(!proves(0.75, -1, 0.5, TimeDomain::continuous));
  // This E is near enough to pass that, and its rate is just below 1.
  BOOST_TEST(proves(1 + 0x1p-12, -1, 1 - 0x1p-11, TimeDomain::continuous));
  BOOST_TEST(!proves(1 + 0x1p-12, -1, 1 - 0x1p-13, TimeDomain::continuous));
  BOOST_TEST(proves(1, 0.5, 0.49, TimeDomain::discrete));
  BOOST_TEST(!proves(1, 0.5, 0.51, TimeDomain::discrete));
}

BOOST_AUTO_TEST_CASE(the_energy_proves_no_rate_above_its_own) {
  const System system{.A = multiple(-1)};
  const detail::Prover prover{detail::Meter({}), {}};
  for (const double rate : {1.0, 1.001}) {
    LyapunovResult result;
    BOOST_TEST(prove_energy_rate(result, to_triple(system), {system}, rate, prover) == (rate == 1));
  }
  // A wanted rate that is no short dyadic number, and a J that is not skew.
  const System gaining{.J = multiple(0.5), .R = multiple(1)};
  BOOST_TEST(verify(certificate(lyapunov(system, {.rate = 0.1})), system).refutation == "");
  BOOST_TEST(verify(certificate(lyapunov(gaining)), gaining).refutation == "");
}

BOOST_AUTO_TEST_CASE(a_singular_pencil_has_no_rate_and_a_factor_needs_A) {
  const ExactMatrix first{{1, 0}, {0, 0}};
  check_refused([&] { lyapunov({.E = first, .A = -first}); }, "the pencil is singular");
  check_refused([&] { decay({.E = first, .A = -first}); }, "the pencil is singular");
  check_refused([] { lyapunov({.J = multiple(0), .R = multiple(0.5)}, {.time = TimeDomain::discrete}); }, "given by A");
}

BOOST_AUTO_TEST_CASE(a_candidate_changes_E_only_where_that_is_measured) {
  using Kind = detail::Transformation::Kind;
  const auto proves = [](const std::optional<ExactMatrix>& E, double form_E, double form_R, Kind kind) {
    const detail::Given given({.E = E, .J = multiple(0), .R = multiple(1)});
    const detail::Candidate candidate{{multiple(form_E), multiple(0), multiple(form_R)}, {kind, multiple(1)}, {}, 53};
    detail::Prover prover{detail::Meter({}), {}};
    return prove_candidate(given, candidate, 1e-10, prover).has_value();
  };
  BOOST_TEST(proves({}, 1, 1, Kind::unitary));
  BOOST_TEST(proves(multiple(2), 2, 1, Kind::congruence));
  BOOST_TEST(!proves({}, 1, 1 + 1e-9, Kind::unitary));
  BOOST_TEST(!proves({}, 0, 1, Kind::unitary));
  BOOST_TEST(!proves(multiple(0), 1, 1, Kind::unitary));
  BOOST_TEST(!proves({}, 1 + 1e-12, 1, Kind::congruence));
  const System singular_Q{.J = multiple(0), .R = multiple(1), .Q = multiple(0)};
  BOOST_CHECK_THROW(certify(singular_Q, {.tolerance = 1e-10}), InputError);
}

BOOST_AUTO_TEST_CASE(a_repair_counts_the_change_of_E_and_keeps_to_the_tolerance) {
  constexpr Index n = 64;
  const System system{
      .E = multiple(1, n) + ExactMatrix(n, n, {{0, 1, 0x1p-20}}), .J = multiple(0, n), .R = multiple(1, n)};
  const Verdict verdict = certify(system, {.tolerance = 1e-5, .robust_radius = false});
  BOOST_CHECK(verdict.backward_error >= 0x1p-21 && verify(certificate(verdict), system).verified);
  BOOST_CHECK_THROW(certify(system, {.tolerance = 1e-8}), StructureError);
}

BOOST_AUTO_TEST_CASE(nothing_is_left_in_the_coordinates_of_a_form) {
  BOOST_CHECK(!lyapunov(rotated_and_rounded(chain({1, 1}, 1), 1), {.tolerance = 1e-10}).undamped_basis);
  // The consistent values are the multiples of (1, -1), which have the energy 4 and the rate 1.
  const System dae{.E = ExactMatrix{{4, 0}, {0, 0}}, .A = ExactMatrix{{-3, 1}, {-1, -1}}};
  const System data{.E = *dae.E + ExactMatrix(2, 2, {{0, 1, 1e-15}}), .A = dae.A};
  const ExactMatrix x = ExactMatrix{{1, -1}}.transpose();
  const ExactMatrix Ex = *dae.E * x;
  const Exact V = (Ex.adjoint() * lyapunov(data).X.value() * Ex)(0, 0);
  BOOST_CHECK(V.real() > 3.9 && V.real() < 4.1);
  const DecaySample end = decay(data, {.steps = 1, .until = 1, .initial = x}).grid[1];
  BOOST_CHECK((end.state.value() - scaled(x, std::exp(-1.0))).to_dense<double>().norm() < 1e-12);
  BOOST_CHECK_THROW(decay(data, {.steps = 1, .initial = ExactMatrix{{1, -1 + 1e-6}}}), InconsistentValue);
}

BOOST_AUTO_TEST_SUITE_END()
