#include <boost/test/unit_test.hpp>

#include "hypocert/testing/boost_test.hpp"
#include "support/messages.hpp"
#include "support/plantings.hpp"

using namespace hypocert;
using namespace hypocert::test;

namespace {

constexpr std::array every_method{Method::staircase, Method::kalman, Method::tm, Method::eigenvector, Method::rank};

RunOptions run_at(const BigFloat& tolerance, Method method = Method::staircase) {
  return {.method = method, .decisions = {.tolerance = tolerance}};
}

bool about(const BigFloat& x, double expected) { return x > expected / 2 && x < expected * 2; }

}  // namespace

BOOST_AUTO_TEST_CASE(a_dropped_link_is_named_and_right_nearby) {
  const System system = chain({1, 1e-12, 1});
  const CheckReport report = check(system, run_at(1e-10));
  BOOST_REQUIRE(report.outcome == Outcome::nearby);
  BOOST_CHECK(about(*report.distance, 1e-12) && *report.distance >= 0.99e-12);
  BOOST_CHECK(report.parting->place == "J(3,2)" && report.parting->found == 0 && report.parting->proved == 1);
  BOOST_CHECK(about(*report.parting->misjudged_value(), 1e-12));
  BOOST_CHECK(about(report.tolerances->upper, 1e-12) && report.tolerances->upper_decision == "J(3,2)");
  BOOST_TEST(testing::agrees_with_proof(check(system, run_at(report.tolerances->confirmed.value()))));
  BOOST_TEST(testing::right_within_limit(report));
  BOOST_TEST(!testing::agrees_with_proof(report));
  check_contains(testing::agrees_with_proof(report).message().str(),
                 "rank of J(3,2): found 0, proved 1; the run dropped");
  BOOST_TEST(!testing::right_within_limit(check(system, run_at(1e-10), {.limit = 1e-13})));
}

BOOST_AUTO_TEST_CASE(no_tolerance_is_right_when_noise_exceeds_a_true_link) {
  // The verdict is that of the system without the noise in R.
  System system = chain({1, 1e-15});
  const Verdict verdict = certify(system, {.exact = true});
  system.R = ExactMatrix{{1, 0, 0}, {0, 1e-13, 0}, {0, 0, 0}};
  const ToleranceRange range = right_tolerances(system, {}, verdict);
  BOOST_CHECK(!range.confirmed && range.lower_decision == "R" && range.upper_decision == "J(3,2)");
  const CheckReport underflow = check(index_drop(Exact(Surd(power_of_ten(-400)))), RunOptions());
  check_contains(to_text(underflow), "none: J(2,1) must keep a value that is 0");
}

BOOST_AUTO_TEST_CASE(ranges_hold_for_every_method_on_planted_systems) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const System system = models::planted(random_planting(seed, seed % 2 == 0));
    const Verdict verdict = certify(system, {.exact = true});
    for (const Method method : every_method) {
      BOOST_TEST_CONTEXT(to_string(method) << " at seed " << seed) {
        const auto right_at = [&](const BigFloat& tolerance) {
          return compare(compute_structure(system, run_at(tolerance, method)), verdict).agrees();
        };
        const ToleranceRange range = right_tolerances(system, {.method = method}, verdict);
        BOOST_CHECK(range.confirmed || !right_at(1e-11));
        if (range.confirmed) BOOST_CHECK(right_at(range.lower * 1.01) && right_at(range.upper * 0.99));
        if (method == Method::staircase) BOOST_CHECK(range.confirmed);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(wrong_decisions_of_a_dae_and_of_the_mode_tests_are_named) {
  const auto astray = [](const System& system, Method method) {
    const Verdict verdict = certify(system, {.exact = true});
    const RunOptions coarse = run_at(1e-3, method);
    BOOST_CHECK(right_tolerances(system, coarse, verdict).confirmed.value() < 1e-3);
    return compare(compute_structure(system, coarse), verdict).parting.value().place;
  };
  const ExactMatrix zero(2, 2);
  const ExactMatrix small{{1, 0}, {0, 1e-20}};
  BOOST_TEST(astray({.E = small, .J = zero, .R = ExactMatrix::identity(2)}, Method::staircase) == "E");
  BOOST_TEST(astray({.E = ExactMatrix{{1, 0}, {0, 0}}, .J = zero, .R = small}, Method::kalman) == "algebraic part");
  BOOST_TEST(astray({.E = ExactMatrix{{2, 0}, {0, 1}}, .J = zero, .R = small}, Method::staircase) == "dynamic R");
  BOOST_TEST(astray(chain({1, 1e-5}), Method::kalman) == "K(2)");
  BOOST_TEST(astray(chain({1, 1e-5}), Method::tm) == "T(2)");
  BOOST_TEST(astray(chain({1, 1e-5}), Method::eigenvector) == "damped modes");
  BOOST_TEST(astray(chain({1, 1e-5}), Method::rank) == "damped modes");
}

BOOST_AUTO_TEST_CASE(claims_are_compared_block_by_block) {
  const System system = chain({1, 1});
  BOOST_TEST(testing::agrees_with_proof(check(system, Claim{.hc_index = 2})));
  const CheckReport report = check(system, Claim{.block_sizes = Sizes{1, 1}, .P = ExactMatrix::identity(3)});
  BOOST_CHECK(report.outcome == Outcome::differs && report.parting->place == "block 3");
  BOOST_CHECK(report.backward_error.value() > 0.5);
  BOOST_TEST(compare(Claim{.hc_index = 1}, report.verdict).parting.value().place == "HC-index");
  check_refused([&] { check(system, Claim()); }, "says nothing");
  check_refused([&] { check(system, Claim{.block_sizes = Sizes{2, 2}}); }, "3 states");
  check_refused([&] { check(system, RunOptions(), {.limit = 1}); }, "below 1");
  check_refused([&] { compare(compute_structure(chain({1})), report.verdict); }, "2 states");
}

BOOST_AUTO_TEST_CASE(a_claim_that_misses_structure_is_nearby_but_does_not_pass) {
  const System system = chain({1, 0});
  for (const Claim& claim :
       {Claim{.hc_index = 0}, Claim{.block_sizes = Sizes{1, 1, 1}}, Claim{.undamped_dimension = 0}}) {
    const CheckReport report = check(system, claim);
    BOOST_CHECK(report.outcome == Outcome::nearby && report.misses_structure);
    BOOST_TEST(!testing::right_within_limit(report));
    BOOST_TEST(testing::right_within_limit(check(system, claim, {.accept_missed = true})));
  }
  BOOST_TEST(!misses_structure({.block_sizes = Sizes{1}}, certify(system)));

  using Blocks = std::array<Index, 5>;
  const Verdict dae = certify(models::planted({.block_sizes = {1, 1}, .n1 = 1}), {.exact = true});
  BOOST_TEST(misses_structure({.dae_blocks = Blocks{0, 4, 0, 0, 0}}, dae));
  BOOST_TEST(misses_structure({.dae_blocks = Blocks{0, 3, 1, 0, 0}}, dae));
  BOOST_TEST(!misses_structure({.dae_blocks = Blocks{0, 3, 0, 0, 1}}, dae));
  BOOST_TEST(misses_structure({.hc_index = 1}, certify(models::planted({.block_sizes = {1, 1}, .n5 = 1}))));
}
