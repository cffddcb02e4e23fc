// Each check between a guess and "proved" must reject a guess that is wrong in just that way.

#include <boost/test/unit_test.hpp>
#include <cfenv>
#include <random>

#include "hypocert/certificate/certificate.hpp"
#include "hypocert/certificate/verify.hpp"
#include "hypocert/detail/basics.hpp"
#include "proof/exact/cholesky_big.hpp"
#include "proof/exact/cholesky_double.hpp"
#include "proof/exact/minors.hpp"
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
  const ExactMatrix last{{0}, {0}, {1}};
  const RankProblem halved{shift.C, shift.U, scaled(ExactMatrix::identity(3), 2)};
  BOOST_CHECK(is_witness(shift, {{2}, {2}, last, {}, true}) && !is_witness(shift, {{2}, {3}, last, {}, true}));
  BOOST_CHECK(is_witness(halved, {{2}, {2}, last, {}, true, {ExactMatrix{{0}, {0.5}, {0}}}}));
  BOOST_CHECK(!is_witness(halved, {{2}, {2}, last, {}, true, {ExactMatrix(3, 1)}}));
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
  for (const Gemm gemm : {Gemm(nullptr), Gemm(blas_gemm)}) {
    std::ranges::fill(c, 0);
    DenseKernel kernel(p, gemm);
    kernel.multiply_add({c.data(), 6, 6, 6}, 1, {a.data(), 6, terms, terms}, {a.data(), terms, 6, 6});
    BOOST_CHECK_EQUAL(kernel.lift(c[35]), std::uint64_t{largest} * largest % p * terms % p);
  }
}

BOOST_AUTO_TEST_CASE(every_shape_of_product_matches_integer_arithmetic) {
  const long p = 4194301;
  std::mt19937_64 random(9);
  for (int trial = 0; trial < 150; ++trial) {
    const Index m = 1 + trial % 29;
    const auto k = static_cast<Index>(1 + random() % 300);
    const auto n = static_cast<Index>(1 + random() % 80);
    std::vector<double> data(m * (k + 1) + (k + m) * (n + 3));
    for (double& x : data) x = static_cast<double>(random() % p) - std::floor(p / 2.0);
    const Block a{data.data(), m, k, k + 1};
    const Block b{a.row(m), k, n, n + 3};
    const Block c{b.row(k), m, n, n + 3};
    std::vector<double> expected = data;
    for (Index i = 0; i < m * n; ++i) {
      auto sum = static_cast<long>(c.row(i / n)[i % n]);
      for (Index l = 0; l < k; ++l) sum -= static_cast<long>(a.row(i / n)[l]) * static_cast<long>(b.row(l)[i % n]);
      expected[c.row(i / n) + i % n - data.data()] = static_cast<double>(sum % p);
    }
    DenseKernel(p, trial % 5 == 0 ? blas_gemm : nullptr).multiply_add(c, -1, a, b);
    BOOST_REQUIRE(
        std::ranges::equal(data, expected, [&](double x, double y) { return static_cast<long>(x - y) % p == 0; }));
  }
}

BOOST_AUTO_TEST_CASE(primes_up_to_the_hadamard_bound_see_a_rank_that_most_primes_miss) {
  constexpr Index n = 130;
  const auto factor = tabulate<double>(
      n, 3, [](Index i, Index j) { return static_cast<double>((i * i + 7 * j * i + j * j * j) % 19 - 9); });
  const ExactMatrix R = ExactMatrix(factor) * ExactMatrix(factor).transpose();
  const Prover prover{Meter({}), {.first = {2097169, 2097211}}};
  const auto minors_prove_three = [&](const ExactMatrix& H) {
    Krylov krylov({H}, prover.meter);
    PrimeSource primes(prover.primes);
    const Elimination elimination = next_elimination(krylov, primes, prover.meter);
    BOOST_TEST(elimination.pivots.size() == 3);
    return minors_bound_rank(H, elimination, primes, prover);
  };
  BOOST_TEST(minors_prove_three(R));
  BOOST_TEST(minors_prove_three(scaled(R, (1L << 38) + 1)));
  // This rank is 4, and 3 modulo the first two primes.
  const ExactMatrix bump(n, n, {{n - 1, n - 1, 2097169L * 2097211L}});
  BOOST_TEST(!minors_prove_three(R + bump));
  BOOST_CHECK(certify({.J = ExactMatrix(n, n), .R = R + bump}, {.exact = true, .primes = prover.primes}).block_sizes ==
              test::Sizes{4});
  const System system{.J = *test::chain(std::vector<Exact>(n - 1, 1)).J, .R = R};
  BOOST_CHECK(verify(certificate(certify(system, {.exact = true})), system).verified);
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

BOOST_AUTO_TEST_CASE(no_proof_starts_under_another_rounding_mode) {
  const System system = test::chain(std::vector<Exact>(2, 1));
  std::fesetround(FE_UPWARD);
  BOOST_CHECK_THROW(certify(system), std::runtime_error);
  std::fesetround(FE_TONEAREST);
  BOOST_CHECK(certify(system).hc_index == 2);
}

BOOST_AUTO_TEST_CASE(sparse_systems_whose_stairs_shrink_are_decided) {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const Index n = 50 + trial;
    const Index period = 3 + trial % 7;
    const auto cycle = tabulate<double>(period, 3, [&](Index, Index) { return static_cast<double>(random() % 3); });
    const ExactMatrix B = tabulate<double>(n, 3, [&](Index i, Index j) { return i < 30 ? cycle(i % period, j) : 0; });
    const System system{.J = *test::chain(std::vector<Exact>(n - 1, 1)).J, .R = B * B.transpose()};
    const Verdict verdict = certify(system, {.exact = true, .budget = {.seconds = 60}});
    BOOST_REQUIRE_MESSAGE(verdict.status == Status::proved && verify(certificate(verdict), system).verified, trial);
  }
}
