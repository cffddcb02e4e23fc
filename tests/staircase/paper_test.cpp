// Values that the paper states, through the typed interface.

#include <boost/test/unit_test.hpp>

#include "hypocert/staircase/kalman.hpp"
#include "hypocert/staircase/kronecker.hpp"
#include "support/plantings.hpp"

using namespace hypocert;

namespace {

template <class T>
DaeStaircase<T> form_of_triple(const ExactMatrix& E, const ExactMatrix& J, const ExactMatrix& R) {
  return dae_staircase(E.to_dense<T>(128), J.to_dense<T>(128), R.to_dense<T>(128));
}

void check_value(const Complex<BigFloat>& z, double real, double size_of_imag) {
  BOOST_CHECK_SMALL(static_cast<double>(z.real()) - real, 1e-14);
  BOOST_CHECK_SMALL(std::abs(static_cast<double>(z.imag())) - size_of_imag, 1e-14);
}

Exact over(int top, int bottom) { return Surd(top) / bottom; }

}  // namespace

BOOST_AUTO_TEST_CASE(example_1_has_its_eigenvalues_in_every_scalar) {
  const ExactMatrix E{{over(20, 9), over(-16, 9)}, {over(-16, 9), over(20, 9)}};
  const ExactMatrix J{{0, 1}, {-1, 0}};
  const ExactMatrix R{{1, 0}, {0, 0}};
  for (const auto& values : {finite_eigenvalues(*form_of_triple<double>(E, J, R).dynamic),
                             finite_eigenvalues(*form_of_triple<BigFloat>(E, J, R).dynamic),
                             finite_eigenvalues(*form_of_triple<Rational>(E, J, R).dynamic)}) {
    BOOST_REQUIRE_EQUAL(values.size(), 2);
    for (const auto& z : values) check_value(z, -5.0 / 8, std::sqrt(11.0) / 8);
  }
}

BOOST_AUTO_TEST_CASE(example_7_has_its_t_1) {
  const Exact h = 0.5;
  const ExactMatrix J{{0, 1, 0, h}, {-1, 0, 1, 0}, {0, -1, 0, -h}, {-h, 0, h, 0}};
  const ExactMatrix R{{0, 0, 0, 0}, {0, 0.25, 0, h}, {0, 0, 1, 0}, {0, h, 0, 1}};
  const ExactMatrix T1{{1, 0, -1, 0}, {0, 1.25, 0, 1}, {-1, 0, 2, 0}, {0, 1, 0, 1.25}};
  BOOST_CHECK(ExactMatrix(tm_matrix(J.to_dense<Rational>(), R.to_dense<Rational>(), 1)) == T1);
  BOOST_CHECK(tm_test(J.to_dense<Rational>(), R.to_dense<Rational>()).hc_index == 1);
}

BOOST_AUTO_TEST_CASE(example_8_has_its_solution) {
  const Exact eps = over(1, 100);
  const ExactMatrix E{{5, 3, 0, 0}, {3, 2, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 0}};
  const ExactMatrix J{{0, 1, 1, eps}, {-1, 0, 1, 0}, {-1, -1, 0, 0}, {-eps, 0, 0, 0}};
  const auto form = form_of_triple<Rational>(E, J, ExactMatrix(4, 4, {{1, 1, 1}, {2, 2, 1}}));
  BOOST_CHECK(ExactMatrix(form.dynamic->basis) == (ExactMatrix{{0}, {1}, {-1}, {-300}}));
  check_value(finite_eigenvalues(*form.dynamic).at(0), -1, 0);
  check_value(
      finite_eigenvalues(*form_of_triple<double>(E, J, ExactMatrix(4, 4, {{1, 1, 2}, {2, 2, 1}})).dynamic).at(0), -1.5,
      0);
}

BOOST_AUTO_TEST_CASE(a_stokes_mode_has_its_staircase) {
  const Exact i(0, 1);
  const auto form = form_of_triple<std::complex<double>>(ExactMatrix(3, 3, {{0, 0, 1}, {1, 1, 1}}),
                                                         {{0, 0, -3 * i}, {0, 0, -4 * i}, {-3 * i, -4 * i, 0}},
                                                         ExactMatrix(3, 3, {{0, 0, 25}, {1, 1, 25}}));
  BOOST_CHECK(form.dae_index() == 2 && form.hc_index == 0);
  BOOST_CHECK_SMALL(std::abs(form.J(2, 0) - 5.0), 1e-14);
  check_value(finite_eigenvalues(*form.dynamic).at(0), -25, 0);
}

BOOST_AUTO_TEST_CASE(lemma_1_allows_two_blocks_and_no_damping) {
  const Eigen::Matrix3d zero = Eigen::Matrix3d::Zero();
  const auto one_stair = staircase(zero, Eigen::Matrix3d(Eigen::Vector3d(1, 0, 0).asDiagonal()));
  BOOST_CHECK(one_stair.block_sizes == test::Sizes{1} && one_stair.undamped_dimension == 2);
  BOOST_CHECK(staircase(zero, zero, {.tolerance = 1e-12}).block_sizes.empty());
}

BOOST_AUTO_TEST_CASE(the_generic_schur_form_matches_lapack) {
  const Triple x = to_triple(models::planted({.block_sizes = {3, 3, 2}, .undamped = 1, .n3 = 1, .complex = true}));
  const auto fast = finite_eigenvalues(*form_of_triple<std::complex<double>>(x.E, x.J, x.R).dynamic);
  const auto slow = finite_eigenvalues(*form_of_triple<Complex<BigFloat>>(x.E, x.J, x.R).dynamic);
  BOOST_REQUIRE_EQUAL(slow.size(), 9);
  for (std::size_t k = 0; k < slow.size(); ++k) BOOST_CHECK(abs(fast.at(k) - slow[k]) < 1e-10);
}
