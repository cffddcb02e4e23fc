// Inputs that sit on the very edge of a bound, or meet an unlucky prime at one exact step of a route.

#include <boost/test/unit_test.hpp>
#include <numeric>
#include <random>

#include "proof/exact/cholesky_sparse.hpp"
#include "proof/exact/definite.hpp"
#include "proof/exact/kalman_ranks.hpp"
#include "proof/exact/late_kernel.hpp"
#include "proof/exact/minors.hpp"
#include "proof/exact/rank_lifting.hpp"
#include "proof/exact/relations.hpp"
#include "proof/exact/rescaled.hpp"
#include "proof/exact/witness.hpp"
#include "proof/modular/sparse_algebra.hpp"
#include "proof/modular/sparse_operator.hpp"

namespace hypocert::detail {
namespace {

constexpr std::uint32_t top_prime = 4194301;

Elimination modulo_top_prime(const ExactMatrix& matrix, const Meter& meter) {
  Krylov krylov({matrix}, meter);
  return krylov.eliminate({krylov.base(), top_prime});
}

/// The second pivot is about `gap` less twice the shift. Its column feeds two hubs, whose rows are the longest.
ExactMatrix hubs_behind_a_small_pivot(double gap) {
  constexpr Index n = 260;
  std::vector<ExactMatrix::Triplet> entries{{1, 1, gap}, {0, 1, 1}, {1, 0, 1}};
  for (Index i = 0; i < n; ++i) entries.push_back({i, i, 1});
  for (const Index hub : {n - 2, n - 1}) {
    for (Index i = 1; i < n - 2; ++i) {
      const double entry = i == 1 ? 0.875 * 0x1p-22 : 0x1p-27;
      entries.insert(entries.end(), {{i, hub, entry}, {hub, i, entry}});
    }
  }
  return {n, n, entries};
}

/// Symmetric, with the prime on the antidiagonal, small entries above it and none below. The determinant is p^n up
/// to its sign, which all but meets Hadamard's bound, and the rank modulo p is n - 1.
ExactMatrix with_prime_antidiagonal(Index n) {
  std::minstd_rand random;
  Eigen::MatrixXd entries = Eigen::MatrixXd::Zero(n, n);
  for (Index i = 0; i < n; ++i) {
    for (Index j = i; i + j < n; ++j)
      entries(i, j) = entries(j, i) = i + j == n - 1 ? top_prime : static_cast<double>(1 + random() % 1000);
  }
  return entries;
}

/// The sum of the roots of 1, 2, ..., last.
Surd roots_up_to(int last) {
  Surd sum;
  for (int radicand = 1; radicand <= last; ++radicand) sum += Surd::root(radicand);
  return sum;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_second_factor_needs_its_own_error_bound) {
  const Meter meter({});
  BOOST_CHECK(sparse_cholesky_proof(hubs_behind_a_small_pivot(32 * 0x1p-44), meter).has_value());
  // The larger shift leaves a quarter of the pivot, and the error bound grows by 30%.
  BOOST_CHECK(!sparse_cholesky_proof(hubs_behind_a_small_pivot(10 * 0x1p-44), meter));
}

BOOST_AUTO_TEST_CASE(lifting_counts_each_row_of_a_bordered_minor) {
  constexpr Index n = 65;
  const Meter meter({});
  const ExactMatrix H = with_prime_antidiagonal(n);
  const Elimination guess = modulo_top_prime(H, meter);
  BOOST_TEST(std::ssize(guess.pivots) == n - 1);
  BOOST_TEST(!lifting_bounds_rank(H, guess, meter));
}

BOOST_AUTO_TEST_CASE(minors_take_no_long_entry_and_count_no_prime_that_divides_the_pivot) {
  const Prover prover{Meter({}), {}};
  const Elimination guess = modulo_top_prime(ExactMatrix{{1}}, prover.meter);
  Eigen::MatrixXd H = Eigen::MatrixXd::Ones(130, 130);
  BOOST_TEST(minors_bound_rank(Eigen::MatrixXd(0x1p49 * H), guess, PrimeSource({}), prover));
  BOOST_TEST(!minors_bound_rank(Eigen::MatrixXd(0x1p50 * H), guess, PrimeSource({}), prover));
  // The squares of the minors sum to 3 * 31 * 397 * 521, and 35 times that is beyond their bound.
  H(0, 0) = 35;
  H(1, 1) = 0;
  const PrimeSource primes({.first = {top_prime, 4194287, 5, 7, 3, 31, 397, 521}});
  BOOST_TEST(!minors_bound_rank(H, guess, primes, prover));
}

BOOST_AUTO_TEST_CASE(a_kernel_is_found_when_asked_for_though_the_rank_needs_none) {
  const Prover prover{Meter({}), {}};
  const ExactMatrix ones = Eigen::MatrixXd(Eigen::MatrixXd::Ones(128, 128));
  std::vector<Index> all_but_one(64);
  std::iota(all_but_one.begin(), all_but_one.end(), 0);
  const ExactMatrix tall = with_prime_antidiagonal(65).select_columns(all_but_one);
  // Minors bound the first rank, and lifting the second.
  for (const ExactMatrix& H : {ones, tall * tall.adjoint()}) {
    const RankProof proof = std::get<SemidefiniteProof>(decide_semidefinite(H, true, prover)).rank;
    BOOST_TEST(proof.rank() + proof.kernel.vectors.cols() == H.cols());
  }
}

BOOST_AUTO_TEST_CASE(a_late_kernel_needs_a_regular_mass_though_no_step_divides_by_it) {
  constexpr Index n = 128;
  const Prover prover{Meter({}), {.first = {top_prime}}};
  const ExactMatrix I = ExactMatrix::identity(n);
  const ExactMatrix corner(n, n, {{n - 1, n - 1, 1}});
  const ExactMatrix link(n, n, {{0, n - 1, 1}});
  // Modulo the prime R is nonsingular, but vanishes on the kernel of E as a form.
  const Triple x{I - corner, ExactMatrix(n, n), I + scaled(corner, Surd(top_prime - 1)) + link + link.adjoint()};
  Evidence evidence;
  evidence.E = SemidefiniteProof{prove_rank(x.E, prover), {}};
  evidence.R = SemidefiniteProof{prove_rank(x.R, prover), {}};
  prove_with_late_kernel(x, prover, evidence);
  BOOST_CHECK(evidence.late && std::ssize(evidence.late->algebraic.pivots) == n);
}

BOOST_AUTO_TEST_CASE(a_sum_that_could_overflow_is_not_formed) {
  constexpr Index longest = 1 << 20;
  const Meter meter({});
  const Embedding embedding(base_of({ExactMatrix{{1}}}), top_prime);
  // The last sum has a term for each column of W and each earlier row of D, and each term is (p - 1)^2.
  const auto sum_of_largest_products = [&](Index count) {
    constexpr Index cols = 1000000;
    const Index last = count - cols;
    ExactMatrix::Builder W(cols);
    std::vector<ExactMatrix::Triplet> D{{last, last, 1}};
    for (Index i = 0; i < last; ++i) {
      W.add(0, Surd(1));
      W.end_row();
      D.insert(D.end(), {{i, i, 1}, {last, i, 1}});
    }
    for (Index j = 0; j < cols; ++j) W.add(j, Surd(-1));
    W.end_row();
    SparseOperator F(std::move(W).finish(), Divisor({last + 1, last + 1, D}), embedding, meter);
    return Index{F(Residues(cols, top_prime - 1))[last]};
  };
  BOOST_TEST(sum_of_largest_products(longest) == longest);
  BOOST_CHECK_THROW(sum_of_largest_products(longest + 3), TooDense);
}

BOOST_AUTO_TEST_CASE(too_many_roots_give_no_false_rank_or_relation) {
  const Meter meter({});
  const Surd s = roots_up_to(30);
  BOOST_TEST(modulo_top_prime(ExactMatrix{{s, 1}, {s * s, s}}, meter).pivots.size() == 1U);
  const ExactMatrix one{{1}};
  BOOST_TEST(!is_relation({one, ExactMatrix{{s}}}, {ExactMatrix{{1}, {1}}}, meter));
  BOOST_TEST(!is_relation({one, one}, {ExactMatrix{{s}, {1}}}, meter));
}

BOOST_AUTO_TEST_CASE(steps_and_iterates_come_back_at_the_speed_of_the_problem) {
  const ExactMatrix U = scaled(ExactMatrix::identity(2), Surd::root(5));
  const RankProblem problem{ExactMatrix{{1, 0}}, U, ExactMatrix{{1, 0}, {1, 1}}};
  const std::optional<Rescaled> rescaled = Rescaled::simpler(problem, *base_of(problem));
  const ExactMatrix x{{0}, {1}};
  for (const Witness& witness : {Witness{{1}, {unlimited_depth}, x, ExactMatrix{{5}}},
                                 Witness{{1}, {3}, x, {}, true, {scaled(x, Surd(5)), scaled(x, Surd(25))}}}) {
    BOOST_CHECK(rescaled && is_witness(rescaled->problem(), witness));
    BOOST_CHECK(rescaled && is_witness(problem, rescaled->restored(witness)));
  }
}

BOOST_AUTO_TEST_CASE(a_proof_that_stops_after_an_unlucky_prime_leaves_the_limit_open) {
  int unlucky_stops = 0;
  for (int stop = 0; stop < 40; ++stop) {
    int checks = 0;
    const Prover prover{Meter({.threads = 1, .cancelled = [&] { return checks++ >= stop; }}), {.first = {5}}};
    // Modulo 5 the ranks stop at 1, and not at 2.
    KalmanRanks ranks({ExactMatrix{{1, 0}}, ExactMatrix{{0, 5}, {0, 0}}}, {.first = 1});
    try {
      ranks.prove(prover, false);
    } catch (const Undecided&) {
      unlucky_stops += ranks.final_bounds().lower == 1 ? 1 : 0;
    }
    BOOST_TEST(ranks.final_bounds().upper == 2);
  }
  BOOST_TEST(unlucky_stops > 0);
}

}  // namespace hypocert::detail
