// Checks SLICOT's AB08ND, which finds the structure of a system pencil, and TG01HD, its staircase for a descriptor
// pair.

#include <boost/test/unit_test.hpp>
#include <hypocert/testing/boost_test.hpp>

#include "slicot.hpp"

namespace {

using hypocert::benchmarks::DensePlant;
using hypocert::testing::agrees_with_proof;

/// Three lags in a row, of which the output sees the last, and by `bypass` the first.
DensePlant lags(double link, double bypass) {
  return {Eigen::MatrixXd::Identity(3, 3), Eigen::MatrixXd{{-1, 0, 0}, {1, -2, 0}, {0, link, -3}},
          Eigen::MatrixXd{{1}, {0}, {0}}, Eigen::MatrixXd{{bypass, 0, 1}}, Eigen::MatrixXd::Zero(1, 1)};
}

hypocert::CheckReport check_ab08nd(const DensePlant& x) {
  const hypocert::KroneckerStructure found = hypocert::benchmarks::slicot_zeros(x, true);
  const hypocert::Claim claim{.finite_count = found.finite_count(),
                              .right_indices = found.right_indices,
                              .left_indices = found.left_indices,
                              .infinite_blocks = found.infinite_blocks};
  return hypocert::check_plant({x.E, x.A, x.B, x.C, x.D}, hypocert::Question::zeros, claim);
}

hypocert::CheckReport check_tg01hd(const DensePlant& x) {
  const auto found = hypocert::benchmarks::slicot_reach(x);
  const hypocert::Claim claim{.controllable_dimension = found.controllable_dimension,
                              .hidden_count = found.hidden_count};
  return hypocert::check_plant({x.E, x.A, x.B}, hypocert::Question::controllability, claim);
}

}  // namespace

BOOST_AUTO_TEST_CASE(ab08nd_counts_the_zeros_unless_they_are_huge) {
  for (const double bypass : {0.0, 1.0, 1e-6}) BOOST_TEST(agrees_with_proof(check_ab08nd(lags(1, bypass))));
  BOOST_TEST(agrees_with_proof(check_ab08nd(lags(0, 0))));
  BOOST_TEST(!agrees_with_proof(check_ab08nd(lags(1, 1e-20))));
}

BOOST_AUTO_TEST_CASE(tg01hd_finds_the_reachable_space_unless_a_link_is_below_rounding) {
  for (const double link : {1.0, 0.0, 1e-20}) {
    DensePlant plant = lags(link, 0);
    plant.E(1, 1) = 0;
    BOOST_TEST(check_tg01hd(plant).passes() == (link != 1e-20));
  }
}
