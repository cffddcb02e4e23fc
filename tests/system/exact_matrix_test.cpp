#include <Eigen/SparseCore>
#include <random>

#include "hypocert/system/system.hpp"
#include "support/throws.hpp"

using namespace hypocert;

namespace {

/// kind 0: integers; 1: fractions; 2: complex; 3: a few roots; 4: too many roots to split.
Matrix<Exact> random_entries(std::mt19937_64& random, Index rows, Index cols, int kind, unsigned sparsity) {
  Matrix<Exact> matrix(rows, cols);
  for (Exact& entry : matrix.reshaped()) {
    if (random() % sparsity != 0) continue;
    entry = Surd(static_cast<long>(random() >> 4U) - (1L << 59)) / Surd(kind == 0 ? 1 : 1 + random() % 12);
    if (kind == 2) entry *= Exact(1, static_cast<int>(random() % 3));
    if (kind > 2) entry *= Surd::root(1 + random() % (kind == 3 ? 3 : 60));
  }
  return matrix;
}

}  // namespace

BOOST_AUTO_TEST_CASE(arithmetic_agrees_with_eigen_on_exact_entries) {
  std::mt19937_64 random(4);
  for (int trial = 0; trial < 60; ++trial) {
    const auto rows = static_cast<Index>(random() % 12);
    const Index inner = trial % 14;
    const Matrix<Exact> a = random_entries(random, rows, inner, trial % 5, 1 + trial % 3);
    const Matrix<Exact> b = random_entries(random, inner, 11, trial / 5 % 4, 1 + trial % 2);
    const Matrix<Exact> c = random_entries(random, rows, inner, 2, 2);
    BOOST_REQUIRE(ExactMatrix(a) * ExactMatrix(b) == ExactMatrix(a.lazyProduct(b)));
    BOOST_REQUIRE(ExactMatrix(a) - ExactMatrix(c) == ExactMatrix(a - c));
    BOOST_REQUIRE(ExactMatrix(c).adjoint() == ExactMatrix(c.adjoint()));
    BOOST_REQUIRE(ExactMatrix(a).to_dense<Exact>() == a);
  }
}

BOOST_AUTO_TEST_CASE(eigen_matrices_convert_without_rounding) {
  Eigen::Matrix2d dense{{0.1, 0}, {-3, 5e-324}};
  const ExactMatrix expected{{0.1, 0}, {-3, 5e-324}};
  BOOST_CHECK(ExactMatrix(dense) == expected);
  BOOST_CHECK(ExactMatrix(Eigen::SparseMatrix<double>(dense.sparseView(0, 0))) == expected);
  BOOST_CHECK(expected(0, 0).real().as_rational() != Rational(1) / 10);
  dense(1, 0) = std::nan("");
  CHECK_THROWS_WITH(ExactMatrix{dense}, InputError, "(2, 1) is not finite");
  CHECK_THROWS_WITH(ExactMatrix(ExactMatrix::max_size + 1, 1), LimitError, "limit");
}

BOOST_AUTO_TEST_CASE(symmetry_checks_agree_with_the_adjoint) {
  std::mt19937_64 random(5);
  for (int trial = 0; trial < 400; ++trial) {
    const ExactMatrix half = random_entries(random, 4, 4, trial % 3, 3);
    const ExactMatrix flaw = random_entries(random, 4, 4, 2, 16);
    const ExactMatrix hermitian = half + half.adjoint() + flaw;
    const ExactMatrix skew = half - half.adjoint() + flaw;
    const auto passes = [](auto check, const ExactMatrix& matrix) {
      try {
        check(matrix, "X");
        return true;
      } catch (const StructureError&) {
        return false;
      }
    };
    BOOST_REQUIRE(passes(require_hermitian, hermitian) == (hermitian == hermitian.adjoint()));
    BOOST_REQUIRE(passes(require_skew_hermitian, skew) == (skew == -skew.adjoint()));
  }
}

BOOST_AUTO_TEST_CASE(malformed_systems_name_the_matrix) {
  const ExactMatrix one{{1}};
  CHECK_THROWS_WITH(form_of({.J = one}), InputError, "R is missing");
  CHECK_THROWS_WITH(form_of({.J = one, .R = ExactMatrix(2, 2)}), InputError, "R has size 2 x 2");
  CHECK_THROWS_WITH(form_of({.J = one, .R = one, .A = one}), InputError, "mixes forms");
  CHECK_THROWS_WITH(form_of({.A = ExactMatrix(1, 2)}), InputError, "square");
}

BOOST_AUTO_TEST_CASE(a_large_dense_matrix_that_misses_its_symmetry_in_one_entry_is_refused) {
  constexpr hypocert::Index n = 150;
  for (hypocert::Index k = 0; k < 40; ++k) {
    Eigen::MatrixXd H = Eigen::MatrixXd::Ones(n, n);
    hypocert::require_hermitian(H, "H");
    H(k * 37 % n, (k * 37 + 1 + k * 3) % n) = static_cast<double>(2 * (k % 2));
    BOOST_CHECK_THROW(hypocert::require_hermitian(H, "H"), hypocert::StructureError);
  }
}
