// Each check between a guess and "proved" must reject a guess that is wrong in just that way.

#include <boost/test/unit_test.hpp>
#include <cfenv>
#include <random>

#include "hypocert/certificate/certificate.hpp"
#include "hypocert/certificate/verify.hpp"
#include "hypocert/detail/basics.hpp"
#include "proof/exact/minors.hpp"
#include "proof/exact/witness.hpp"
#include "support/plantings.hpp"

using namespace hypocert;
using namespace hypocert::detail;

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

BOOST_AUTO_TEST_CASE(primes_up_to_the_hadamard_bound_see_a_rank_that_most_primes_miss) {
  constexpr Index n = 130;
  const auto factor = tabulate<double>(
      n, 3, [](Index i, Index j) { return static_cast<double>((i * i + 7 * j * i + j * j * j) % 19 - 9); });
  const ExactMatrix R = ExactMatrix(factor) * ExactMatrix(factor).transpose();
  Prover prover{Meter({}), {.first = {2097169, 2097211}}};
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
  // The first primes go to the moments. Wherever the unlucky one stands, it does not decide alone.
  for (std::uint32_t filler = 2097212; prover.primes.first.size() < 10; ++filler) {
    if (!is_prime(filler)) continue;
    prover.primes.first.insert(prover.primes.first.end() - 1, filler);
    BOOST_TEST(!minors_prove_three(R + bump));
  }
  prover.primes.first = {2097169, 2097211};
  BOOST_CHECK(certify({.J = ExactMatrix(n, n), .R = R + bump}, {.exact = true, .primes = prover.primes}).block_sizes ==
              test::Sizes{4});
  const System system{.J = *test::chain(std::vector<Exact>(n - 1, 1)).J, .R = R};
  BOOST_CHECK(verify(certificate(certify(system, {.exact = true})), system).verified);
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
