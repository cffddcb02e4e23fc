// Checks the block sizes of SLICOT's controllability staircase AB01ND, applied to (J, R), against the proof.

#define BOOST_TEST_MODULE slicot
#include <fmt/format.h>

#include <boost/test/unit_test.hpp>
#include <hypocert/testing/boost_test.hpp>

#include "slicot.hpp"

namespace {

using hypocert::testing::agrees_with_proof;
using hypocert::testing::right_within_limit;

/// Checks AB01ND on a chain of n states, damped at the first, with one weak link in the middle.
hypocert::CheckReport check_chain(int n, double link) {
  BOOST_TEST_MESSAGE(fmt::format("a chain of {} states with the link {}", n, link));
  Eigen::MatrixXd J = Eigen::MatrixXd::Zero(n, n);
  Eigen::MatrixXd R = Eigen::MatrixXd::Zero(n, n);
  R(0, 0) = 1;
  for (int k = 1; k < n; ++k) {
    J(k, k - 1) = k == n / 2 ? link : 1;
    J(k - 1, k) = -J(k, k - 1);
  }
  const hypocert::System system{.J = J, .R = R};  // A copy: AB01ND overwrites its input.
  return hypocert::check(system, hypocert::Claim{.block_sizes = hypocert::benchmarks::slicot_block_sizes(J, R)});
}

}  // namespace

BOOST_AUTO_TEST_CASE(ab01nd_finds_the_proved_blocks) {
  for (const double link : {1.0, 1e-6, 0.0}) BOOST_TEST(agrees_with_proof(check_chain(8, link)));
}

BOOST_AUTO_TEST_CASE(ab01nd_drops_a_link_below_rounding_but_is_right_nearby) {
  const hypocert::CheckReport report = check_chain(8, 1e-20);
  BOOST_TEST(!agrees_with_proof(report));
  BOOST_TEST(right_within_limit(report));
}
