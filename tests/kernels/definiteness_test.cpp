// Definiteness, whose first attempt rests on error bounds for double arithmetic.

#include <boost/test/unit_test.hpp>

#include "proof/exact/cholesky_double.hpp"
#include "proof/exact/definite.hpp"

using namespace hypocert;
using namespace hypocert::detail;

namespace {

/// The Laplacian of a path with n nodes, whose least eigenvalue is 0, plus a multiple of the identity.
ExactMatrix shifted_laplacian(Index n, const Rational& shift) {
  std::vector<ExactMatrix::Triplet> entries;
  for (Index i = 0; i + 1 < n; ++i) entries.insert(entries.end(), {{i, i, 1}, {i, i + 1, -1}});
  const ExactMatrix difference(n - 1, n, std::move(entries));
  return difference.transpose() * difference + scaled(ExactMatrix::identity(n), Surd(shift));
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_factor_from_double_passes_the_exact_check) {
  for (const Index n : {3, 41}) {
    Rational shift = 1;
    for (int exponent = 1; exponent < 20; ++exponent) {
      shift /= 10;
      BOOST_REQUIRE(!double_cholesky_factor(shifted_laplacian(n, -shift)));
      const auto L = double_cholesky_factor(shifted_laplacian(n, shift));
      BOOST_REQUIRE(L ? is_dominant(shifted_laplacian(n, shift) - *L * L->transpose()) : exponent > 12);
    }
  }
  BOOST_CHECK(!is_dominant(ExactMatrix{{1, -1}, {-1, 2}}));
}

BOOST_AUTO_TEST_CASE(the_sign_of_a_tiny_eigenvalue_is_decided) {
  const Meter meter({});
  for (const int exponent : {-10, -45, -52, -54, -200, -1080}) {
    const Rational shift = times_power_of_two(1, exponent);
    BOOST_CHECK(std::holds_alternative<DefiniteProof>(decide_definite(shifted_laplacian(12, shift), meter)));
    const ExactMatrix H = shifted_laplacian(12, -shift);
    const ExactMatrix x = std::get<NegativeDirection>(decide_definite(H, meter)).x;
    BOOST_CHECK((x.adjoint() * H * x)(0, 0).real().sign() < 0);
  }
}

BOOST_AUTO_TEST_CASE(a_dense_gram_matrix_has_its_rank_at_every_width_of_vector) {
  constexpr Index n = 140;
  constexpr Index rank = 37;
  // The first rows of the factor are triangular, so its columns are independent.
  Matrix<double> factor(n, rank);
  for (Index k = 0; k < factor.size(); ++k) factor(k) = static_cast<double>(k * k % 1009 % 7 - 3);
  factor.topRows(rank).triangularView<Eigen::Upper>().setZero();
  factor.diagonal().setConstant(20);
  const ExactMatrix gram = ExactMatrix(factor) * ExactMatrix(factor).transpose();
  const ExactMatrix dent(n, n, {{n - 1, n - 1, 1}});
  for (const unsigned bits : {128U, 256U, 512U}) {
    const Prover prover{Meter({.vector_bits = bits}), {}};
    for (const bool with_kernel : {false, true}) {
      BOOST_CHECK_EQUAL(std::get<SemidefiniteProof>(decide_semidefinite(gram, with_kernel, prover)).rank.rank(), rank);
    }
    BOOST_CHECK(std::holds_alternative<NegativeDirection>(decide_semidefinite(gram - dent, false, prover)));
  }
}
