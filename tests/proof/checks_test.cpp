// Each check between a guess and "proved" must reject a guess that is wrong in just that way.

#include <boost/test/unit_test.hpp>

#include "proof/exact/cholesky_big.hpp"
#include "proof/exact/cholesky_double.hpp"
#include "proof/exact/witness.hpp"
#include "proof/modular/dense_kernel.hpp"
#include "support/plantings.hpp"

using namespace hypocert;
using namespace hypocert::detail;

namespace {

void faulty_gemm(const Block& c, double sign, const Block& a, const Block& b) {
  blas_gemm(c, sign, a, b);
  c.row(3)[2] += 1;
}

}  // namespace

BOOST_AUTO_TEST_CASE(false_witnesses_are_rejected) {
  const RankProblem shift{ExactMatrix{{1, 0, 0}}, ExactMatrix{{0, 1, 0}, {0, 0, 1}, {0, 0, 0}}};
  const Witness good{{1, 2}, {1, 2}, ExactMatrix{{0, 0}, {1, 0}, {0, 1}}, ExactMatrix{{0, 1}, {0, 0}}};
  BOOST_CHECK(is_witness(shift, good));
  const auto rejects = [&](const auto& change) {
    Witness witness = good;
    change(witness);
    return !is_witness(shift, witness);
  };
  BOOST_CHECK(rejects([](Witness& w) { w.depths = {1, 3}; }));
  BOOST_CHECK(rejects([](Witness& w) { w.depths = {1, unlimited_depth}; }));
  BOOST_CHECK(rejects([](Witness& w) { w.steps = ExactMatrix{{0, 2}, {0, 0}}; }));
  BOOST_CHECK(rejects([](Witness& w) {
    w = {{1, 2}, {1, 1}, ExactMatrix{{1, 0}, {1, 0}, {0, 1}}, ExactMatrix(2, 2)};
  }));
  BOOST_CHECK(rejects([](Witness& w) {
    w = {{1, 2}, {1, 1}, ExactMatrix{{0, 0}, {1, 1}, {1, 1}}, ExactMatrix(2, 2)};
  }));
}

BOOST_AUTO_TEST_CASE(a_miscomputing_blas_is_caught) {
  std::vector<double> a(400, 5);
  std::vector<double> c(400, 0);
  const Block factor{a.data(), 20, 20, 20};
  DenseKernel(1009).multiply_add({c.data(), 20, 20, 20}, 1, factor, factor);
  BOOST_CHECK(std::ranges::count(c, 500.0) == 400);
  BOOST_CHECK_THROW(DenseKernel(1009, faulty_gemm).multiply_add({c.data(), 20, 20, 20}, 1, factor, factor), Undecided);
}

BOOST_AUTO_TEST_CASE(long_modular_sums_do_not_round) {
  const std::uint32_t p = 4194301;
  const Index terms = 5001;
  const std::uint32_t largest = (p - 1) / 2 - 1;
  std::vector<double> a(6 * terms, largest);
  std::vector<double> c(36);
  DenseKernel kernel(p);
  kernel.multiply_add({c.data(), 6, 6, 6}, 1, {a.data(), 6, terms, terms}, {a.data(), terms, 6, 6});
  BOOST_CHECK_EQUAL(kernel.lift(c[35]), std::uint64_t{largest} * largest % p * terms % p);
}

BOOST_AUTO_TEST_CASE(a_factor_from_double_passes_the_exact_check) {
  for (const Index n : {2, 40}) {
    for (int exponent = 1; exponent < 20; ++exponent) {
      // A skew matrix of odd size is singular, so the shift is the smallest eigenvalue.
      const ExactMatrix difference = *test::chain(std::vector<Exact>(n, 1)).J;
      const ExactMatrix shift = scaled(ExactMatrix::identity(n + 1), Surd(test::power_of_ten(-exponent)));
      const ExactMatrix singular = difference.transpose() * difference;
      BOOST_REQUIRE(!double_cholesky_factor(singular - shift));
      const auto L = double_cholesky_factor(singular + shift);
      BOOST_REQUIRE(L ? is_dominant(singular + shift - *L * L->transpose()) : exponent > 12);
    }
  }
  BOOST_CHECK(!is_dominant(ExactMatrix{{1, -1}, {-1, 2}}));
}

BOOST_AUTO_TEST_CASE(embeddings_are_ring_homomorphisms) {
  const Exact a(Surd::root(6) / 7 + 0.1, Surd::root(10));
  const Exact b(Surd::root(15) - 5e-324,
                Surd::root(Integer(1000003) * 1000003 * Integer("618970019642690137449562111")));
  const ExactMatrix values{{a, b, a * b, a + b}};
  const auto base = std::make_shared<const RootBase>(std::vector{values});
  for (const std::uint32_t p : {3U, 5U, 11U, 13U, 4194301U}) {
    const Embedding embedding(base, p);
    Reducer reduce(embedding);
    BOOST_CHECK(embedding.field().multiply(reduce(values, 0), reduce(values, 1)) == reduce(values, 2));
    BOOST_CHECK(embedding.field().add(reduce(values, 0), reduce(values, 1)) == reduce(values, 3));
  }
  const Embedding unlucky(base, 7);
  BOOST_CHECK_THROW(Reducer{unlucky}(values, 0), UnluckyPrime);
}
