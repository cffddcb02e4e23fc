// The energy as a Lyapunov functional, against the eigenvalues of a discrete heat equation.

#include <boost/test/unit_test.hpp>
#include <cmath>
#include <numbers>

#include "definite/systems.hpp"
#include "hypocert/certificate/verify.hpp"
#include "hypocert/stability/lyapunov.hpp"
#include "support/plantings.hpp"

using namespace hypocert;
using namespace hypocert::test;
using nlohmann::json;

namespace {

constexpr Index nodes = 300;

/// The least eigenvalue of tridiagonal(diagonal, -1) over tridiagonal(4, 1).
double rod_rate(double diagonal) {
  const double cosine = std::cos(std::numbers::pi / (nodes + 1));
  return (diagonal - 2 * cosine) / (4 + 2 * cosine);
}

System rod(double diagonal, const Exact& phase = 1) {
  return {.E = tridiagonal(nodes, 4, 4, phase), .A = -tridiagonal(nodes, diagonal, diagonal, -phase)};
}

LyapunovResult verified_rate(const System& system, const BigFloat& best, const LyapunovOptions& options) {
  LyapunovResult result = lyapunov(system, options);
  BOOST_REQUIRE_MESSAGE(result.status == Status::proved, result.reason);
  BOOST_CHECK(result.decay_rate > 0.99 * best && result.decay_rate <= best && result.constant == 1);
  BOOST_CHECK_EQUAL(verify(certificate(result), system).refutation, "");
  return result;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_symmetric_system_has_the_rate_of_its_energy) {
  // With 3 on the diagonal the least eigenvalues lie close together.
  for (const double diagonal : {2, 3}) {
    for (const Exact& phase : {Exact(1), Exact(Surd(3) / 5, Surd(4) / 5)}) {
      const LyapunovResult result = verified_rate(rod(diagonal, phase), rod_rate(diagonal), {.with_X = false});
      BOOST_CHECK(!result.X && result.dissipative_form()->E == rod(diagonal, phase).E);
      BOOST_CHECK_CLOSE(static_cast<double>(*result.spectral_abscissa), -rod_rate(diagonal), 0.5);
    }
  }
  const ExactMatrix tiny = scaled(*rod(2).E, Surd(times_power_of_two(1, -3000)));
  verified_rate({.E = tiny, .A = rod(2).A}, ldexp(BigFloat(rod_rate(2)), 3000), {.with_X = false});
  const ExactMatrix one = ExactMatrix::identity(1);
  const System dae{.E = direct_sum(*rod(2).E, ExactMatrix(1, 1)), .A = direct_sum(*rod(2).A, -one)};
  BOOST_CHECK(!verified_rate(dae, rod_rate(2), {.with_X = false}).dissipative_form());
}

BOOST_AUTO_TEST_CASE(the_energy_of_a_diagonal_E_has_an_X) {
  const ExactMatrix E = tridiagonal(nodes, 3, 3, 0);
  const double best = (2 - 2 * std::cos(std::numbers::pi / (nodes + 1))) / 3;
  BOOST_CHECK((*verified_rate({.E = E, .A = rod(2).A}, best, {}).X * E).is_identity());
}

BOOST_AUTO_TEST_CASE(the_energy_serves_where_a_dense_functional_is_past_the_limit) {
  const System flow{.E = rod(2).E, .J = chain(std::vector<Exact>(nodes - 1, 1)).J, .R = -*rod(2).A};
  BOOST_CHECK(!verified_rate(flow, rod_rate(2), {.budget = {.megabytes = 20}}).spectral_abscissa);
}

BOOST_AUTO_TEST_CASE(a_false_rate_of_the_energy_is_refuted) {
  const json valid = json::parse(certificate(lyapunov(rod(3), {.with_X = false})));
  BOOST_CHECK_EQUAL(valid["format_version"], 2);
  json faster = valid;
  faster["evidence"]["energy"]["rate"] = "17/100";
  check_refuted(faster, rod(3), "energy: slack");
  faster = valid;
  faster["claim"]["decay_rate"] = "17/100";
  check_refuted(faster, rod(3), "decay_rate");
  check_refuted(valid, {.E = -*rod(3).E, .A = rod(3).A}, "energy: E");
  json split = valid;
  split["input"]["matrices"] = {"E", "J", "R"};
  check_refuted(split, {.E = rod(3).E, .J = ExactMatrix::identity(nodes), .R = -*rod(3).A}, "not skew");
}
