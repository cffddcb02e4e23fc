#include <boost/test/unit_test.hpp>
#include <random>

#include "hypocert/certificate/certificate.hpp"
#include "hypocert/certificate/verify.hpp"
#include "hypocert/detail/basics.hpp"
#include "hypocert/proof/certify.hpp"
#include "proof/exact/krylov.hpp"
#include "proof/exact/short_krylov.hpp"

using namespace hypocert;

namespace {

ExactMatrix seeded_integers(Index rows, Index cols, int most, std::mt19937_64& random) {
  return detail::tabulate<double>(rows, cols,
                                  [&](Index, Index) { return static_cast<double>(random() % (2 * most + 1)) - most; });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(short_primes)

BOOST_AUTO_TEST_CASE(ranks_are_those_of_the_general_elimination_modulo_the_same_prime) {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 120; ++trial) {
    // Modulo 3 and 5, pivots vanish and ranks drop all the time.
    const Index n = 1 + static_cast<Index>(random() % 75);
    const std::uint32_t prime = std::array{3U, 5U, 10007U}[trial % 3];
    const Index inner = 1 + static_cast<Index>(random() % n);
    const detail::RankProblem problem{
        seeded_integers(1 + trial % 11, n, 9999, random),
        seeded_integers(n, inner, 9999, random) * seeded_integers(inner, n, 9999, random)};
    const detail::Meter meter({.vector_bits = 128U << (trial / 3 % 3)});
    detail::Krylov krylov(problem, meter);
    const detail::Embedding embedding(krylov.base(), prime);
    BOOST_TEST_REQUIRE(prime <= detail::short_prime_limit(n));
    const detail::Elimination expected = krylov.eliminate(embedding);
    const detail::Elimination found = short_elimination(problem, problem.C.rows(), embedding, meter);
    BOOST_TEST(found.ranks == expected.ranks);
    BOOST_TEST(found.rows == expected.rows);
  }
}

BOOST_AUTO_TEST_CASE(the_largest_sums_do_not_overflow) {
  // Every row of C U^k is a multiple of the first, whose entries after the pivot are as large as a residue gets.
  for (const Index n : {64, 200}) {
    std::uint32_t prime = detail::short_prime_limit(n);
    while (!detail::is_prime(prime)) --prime;
    const double half = (prime - 1) / 2.0;
    const ExactMatrix C = detail::tabulate<double>(1, n, [&](Index, Index j) { return j == 0 ? 1 : half; });
    const ExactMatrix ones = Eigen::MatrixXd::Ones(n, 1);
    const detail::Embedding embedding(std::make_shared<const detail::RootBase>(std::vector{C}), prime);
    BOOST_TEST(short_elimination({C, ones * C}, 1, embedding, detail::Meter({})).ranks == std::vector<Index>{1});
  }
}

BOOST_AUTO_TEST_CASE(a_short_prime_proves_generic_ranks_and_gives_way_when_it_is_unlucky) {
  constexpr Index n = 130;
  std::mt19937_64 random(2);
  const ExactMatrix square = seeded_integers(n, n, 9, random);
  const ExactMatrix factor = seeded_integers(n, 13, 9, random);
  const auto prime_of = [&](const ExactMatrix& J) {
    const System system{.J = J, .R = factor * factor.transpose()};
    const Verdict verdict = certify(system, {.exact = true});
    BOOST_TEST(verdict.block_sizes == std::vector<Index>(10, 13));
    BOOST_TEST(verify(certificate(verdict), system).verified);
    return verdict.evidence->kalman.elimination->embedding.field().prime();
  };
  const ExactMatrix J = square - square.transpose();
  const std::uint32_t prime = prime_of(J);
  BOOST_TEST(prime <= detail::short_prime_limit(n));
  BOOST_TEST(prime_of(J + scaled(square + square.transpose(), Exact(0, 0.125))) <= detail::short_prime_limit(n));
  BOOST_TEST(prime_of(scaled(J, prime)) > detail::short_prime_limit(n));
  BOOST_TEST(prime_of(scaled(J, Exact(1) / Exact(prime))) > detail::short_prime_limit(n));
}

BOOST_AUTO_TEST_SUITE_END()
