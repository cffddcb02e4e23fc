// Inputs and guesses that break one hypothesis of a route to an exact proof.

#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>
#include <random>

#include "hypocert/certificate/certificate.hpp"
#include "hypocert/certificate/verify.hpp"
#include "hypocert/proof/controllability.hpp"
#include "proof/exact/cholesky_sparse.hpp"
#include "proof/exact/definite_blocks.hpp"
#include "proof/exact/dominance.hpp"
#include "proof/exact/kalman_ranks.hpp"
#include "proof/exact/late_kernel.hpp"
#include "proof/exact/minors.hpp"
#include "proof/exact/rank_lifting.hpp"
#include "proof/exact/rescaled.hpp"
#include "proof/exact/sequence.hpp"
#include "proof/exact/short_krylov.hpp"
#include "proof/exact/sparse_factor.hpp"
#include "proof/exact/witness.hpp"
#include "support/graphs.hpp"
#include "support/messages.hpp"
#include "system/diagonal.hpp"

namespace hypocert::detail {
namespace {

using test::Sizes;

constexpr std::uint32_t long_prime = 4194301;

Surd two_to(long exponent) { return {times_power_of_two(1, exponent)}; }

ExactMatrix seeded_matrix(Index rows, Index cols) {
  std::minstd_rand random;
  std::vector<ExactMatrix::Triplet> entries;
  entries.reserve(rows * cols);
  for (Index k = 0; k < rows * cols; ++k) entries.push_back({k / cols, k % cols, static_cast<int>(random() % 19) - 9});
  return {rows, cols, entries};
}

ExactMatrix one_entry(Index n, Index i, Index j, const Exact& value) { return {n, n, {{i, j, value}}}; }

Elimination elimination_modulo(const RankProblem& problem, std::uint32_t prime, const Meter& meter) {
  return Krylov(problem, meter).eliminate({base_of(problem), prime});
}

/// The identity with a last row and column of 2^-27, but for one 1. Rounding loses their squares, which outweigh the
/// spare 2^-43 in the corner.
ExactMatrix indefinite_arrow(Index spokes, Index heavy) {
  std::vector<ExactMatrix::Triplet> entries{{spokes, spokes, 1 + 0x1p-43}};
  for (Index i = 0; i < spokes; ++i) {
    const double entry = i == heavy ? 1 : 0x1p-27;
    entries.insert(entries.end(), {{i, i, 1}, {i, spokes, entry}, {spokes, i, entry}});
  }
  return {spokes + 1, spokes + 1, entries};
}

/// Whether the minors give H the rank 1, wherever these primes stand among the first.
bool minors_give_rank_one(const ExactMatrix& H, std::vector<std::uint32_t> primes) {
  const Prover prover{Meter({}), {}};
  const Elimination guess = elimination_modulo({ExactMatrix{{1}}}, long_prime, prover.meter);
  for (const std::uint32_t filler : {4194301, 4194287, 4194277, 4194271, 4194247, 4194217, 4194199, 4194191}) {
    primes.insert(primes.begin(), filler);
    if (minors_bound_rank(H, guess, PrimeSource({.first = primes}), prover)) return true;
  }
  return false;
}

/// The row e_0 sees `size` of the `size` + 1 states. Its sequence under the first probe has one nonzero, then
/// `size` - 1 zeros and another nonzero, so the rows start ever earlier, until one needs the first again.
RankProblem with_gap_in_sequence(Index size, std::uint32_t prime) {
  std::minstd_rand probe;
  const auto first = static_cast<Index>(probe() % prime);
  std::vector<ExactMatrix::Triplet> entries{{1, 0, 1}, {size, size, 1}};
  for (Index j = 1; j < size; ++j) {
    entries.push_back({(j + 1) % size, j, first});
    entries.push_back({(j + 1) % size, 0, -static_cast<Index>(probe() % prime)});
  }
  return {ExactMatrix(1, size + 1, {{0, 0, 1}}), ExactMatrix(size + 1, size + 1, entries)};
}

Surd sum_of_roots(std::initializer_list<int> radicands) {
  Surd sum;
  for (const int radicand : radicands) sum += Surd::root(radicand);
  return sum;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_factor_that_only_rounding_allows_proves_nothing) {
  constexpr Index spokes = 4096;
  const Meter meter({});
  for (const Index heavy : {Index{0}, spokes - 1})
    BOOST_CHECK(!sparse_cholesky_proof(indefinite_arrow(spokes, heavy), meter));
  // An infinite entry times one that underflows is NaN, which no test of a pivot stops.
  const std::array<Surd, 3> entries{two_to(-2000), Surd(0.5), two_to(2000)};
  std::array order{0, 1, 2};
  do {
    const Surd &a = entries[order[0]], &b = entries[order[1]], &c = entries[order[2]];
    BOOST_CHECK(!sparse_cholesky_proof(ExactMatrix{{1, a, b}, {a, 1, c}, {b, c, 1}}, meter));
  } while (std::ranges::next_permutation(order).found);
}

BOOST_AUTO_TEST_CASE(the_error_bound_of_a_factor_has_each_of_its_terms) {
  constexpr Index spokes = 1024;
  const Meter meter({});
  const auto units = [&](const ExactMatrix& H, long exponent, double shift) {
    const SparseDouble T = scaled_sparse(H, diagonal_scales(H), exponent);
    SparseFactor factor(T, meter);
    BOOST_REQUIRE(factor.factor(T, shift));
    return factor.error_bound() * 0x1p53;
  };
  const ExactMatrix arrow = indefinite_arrow(spokes, 0) + one_entry(spokes + 1, spokes, spokes, 0.5);
  // The last row of |L| |L|^T sums to 2.5, and has a rounding for each spoke.
  BOOST_TEST(units(arrow, 0, 0) >= 2.5 * spokes);
  BOOST_TEST(units(arrow, -40, 0) >= spokes);
  // The factor is tiny, but the entry was rounded before the shift.
  BOOST_TEST(units(ExactMatrix{{1}}, 0, 1 - 0x1p-20) >= 6);
}

BOOST_AUTO_TEST_CASE(dominance_sees_underflow_and_imaginary_parts) {
  const auto first_row = [](const Exact& diagonal, const Exact& other) {
    return dominance_of(ExactMatrix{{diagonal, other, other, other, other, other}}, Sizes{0});
  };
  BOOST_CHECK(first_row(two_to(-1074), two_to(-1076)) == Dominance::none);
  BOOST_CHECK(first_row(two_to(1100), two_to(1098)) == Dominance::none);
  BOOST_CHECK(first_row(5, Exact(0, 1)) == Dominance::level && first_row(4, Exact(0, 1)) == Dominance::none);
  BOOST_CHECK(first_row(10, Surd::root(2)) == Dominance::none);
  // The margins are zero, but the matrix is definite.
  BOOST_CHECK(!signed_null_vector(ExactMatrix{{2, Exact(1, 1)}, {Exact(1, -1), 2}}, Sizes{0, 1}));
}

BOOST_AUTO_TEST_CASE(blocks_give_no_singular_matrix_full_rank) {
  constexpr Index n = 128;
  const Meter meter({});
  const ExactMatrix I = ExactMatrix::identity(n);
  BOOST_CHECK(quick_rank_by_blocks(I, meter).has_value());
  BOOST_CHECK(!quick_rank_by_blocks(I + one_entry(n, 0, 1, 0.5) + one_entry(n, 1, 0, 2), meter));
  BOOST_CHECK(!quick_rank_by_blocks(I + one_entry(n, 0, 1, 2) + one_entry(n, 1, 0, 0.5), meter));
  BOOST_CHECK(!quick_rank_by_blocks(I + ExactMatrix(n, n, {{0, 1, 2}, {1, 0, 2}, {1, 1, 3}}), meter));
}

BOOST_AUTO_TEST_CASE(minors_need_small_integers_and_the_whole_of_their_bound) {
  constexpr Index n = 130;
  Eigen::MatrixXd entries = Eigen::MatrixXd::Ones(n, n);
  const ExactMatrix ones = entries;
  BOOST_TEST(minors_give_rank_one(ones, {}));
  constexpr std::uint32_t prime = 2097169;
  BOOST_TEST(!minors_give_rank_one(ones + one_entry(n, 0, 0, prime), {prime}));
  BOOST_TEST(!minors_give_rank_one(ones + one_entry(n, 1, 1, prime), std::vector(4, prime)));
  // The squares of the minors sum to 127.
  BOOST_TEST(!minors_give_rank_one(ones + diagonal_of(n, [](Index i) { return Exact(i >= 3 ? 1 : 0); }), {127}));

  entries.rightCols(2).setZero();
  entries.bottomRows(2).setZero();
  const ExactMatrix padded = entries;
  for (const Exact& z : {Exact(0x1p-60), Exact(Surd(1) / 3), Exact(0x1p100), Exact(0, 1)}) {
    const ExactMatrix corner = one_entry(n, n - 1, n - 2, z);
    BOOST_TEST(!minors_give_rank_one(padded + corner + corner.adjoint(), {}));
  }
}

BOOST_AUTO_TEST_CASE(lifting_needs_no_roots_and_the_longest_rows) {
  constexpr Index n = 66;
  const Meter meter({});
  const ExactMatrix H = seeded_matrix(n, 64) * seeded_matrix(n, 64).adjoint();
  const Elimination guess = elimination_modulo({H}, long_prime, meter);
  BOOST_TEST(lifting_bounds_rank(H, guess, meter));
  const Surd unseen{Rational(Integer(pow(Integer(long_prime), 60)))};
  for (const Surd& change : {Surd::root(2), unseen})
    BOOST_TEST(!lifting_bounds_rank(H + one_entry(n, n - 1, n - 1, change), guess, meter));
  // The rank is the same, but the carries could overflow.
  const ExactMatrix S = diagonal_of(n, [](Index i) { return Exact(i + 1 < n ? Surd(1) : two_to(23000)); });
  BOOST_TEST(!lifting_bounds_rank(S * H * S, guess, meter));
}

BOOST_AUTO_TEST_CASE(a_late_kernel_needs_an_image_of_each_entry_and_no_roots) {
  constexpr Index n = 128;
  const Prover prover{Meter({}), {.first = {long_prime}}};
  const auto late_prime = [&](const Exact& mass, const Exact& coupling, const Exact& damping) -> std::uint32_t {
    const ExactMatrix link = one_entry(n, 0, 1, coupling);
    const Triple x{diagonal_of(n, [&](Index i) { return i + 1 < n ? mass : Exact(); }), link - link.adjoint(),
                   scaled(ExactMatrix::identity(n), damping)};
    Evidence evidence;
    evidence.E = SemidefiniteProof{prove_rank(x.E, prover), {}};
    evidence.R = SemidefiniteProof{prove_rank(x.R, prover), {}};
    prove_with_late_kernel(x, prover, evidence);
    return evidence.late ? evidence.late->kalman.embedding.field().prime() : 0;
  };
  const Surd root = Surd::root(3);
  BOOST_TEST(late_prime(1, 1, 1) == long_prime);
  BOOST_TEST(late_prime(1, Surd(1) / long_prime, 1) != long_prime);
  BOOST_TEST(late_prime(root, 1, 1) + late_prime(1, root, 1) + late_prime(1, 1, root) == 0);
}

BOOST_AUTO_TEST_CASE(only_small_whole_numbers_are_their_own_images) {
  const Meter meter({});
  for (const Exact& z : {Exact(0.5), Exact(Surd(1) / 3), Exact(0, 1), Exact(0x1p30 - 1), Exact(0x1p40)}) {
    const RankProblem problem{ExactMatrix{{z, 1}, {z * z, z}, {1, Exact(1) / z}}, ExactMatrix::identity(2)};
    BOOST_CHECK(elimination_modulo(problem, 13, meter).ranks == Sizes{1});
    BOOST_CHECK(short_elimination(problem, 2, {base_of(problem), 13}, meter).ranks == Sizes{1});
  }
}

BOOST_AUTO_TEST_CASE(a_short_prime_takes_no_mass_and_has_all_roots) {
  constexpr Index n = 128;
  const Meter meter({});
  const ExactMatrix A = seeded_matrix(n, n);
  const ExactMatrix I = ExactMatrix::identity(n);
  const RankProblem complex{scaled(I, Exact(0, 1)), A};
  BOOST_CHECK(!try_short_prime({I, A, A}, n, base_of(complex), {}, meter));
  for (const std::uint64_t seed : {0, 20, 40, 60, 80}) {
    const auto elimination = try_short_prime(complex, n, base_of(complex), {.seed = seed}, meter);
    BOOST_CHECK(elimination && elimination->embedding.splits());
  }
  // There are more inputs than states.
  const ExactMatrix B = assemble({{I, I}});
  BOOST_CHECK(verify(certificate(controllability(A, B)), A, B).verified);
  const std::optional<ExactMatrix> hidden = controllability(A, B, {.hidden_basis = true}).hidden_basis;
  BOOST_CHECK(hidden && hidden->rows() == n && hidden->cols() == 0);
}

BOOST_AUTO_TEST_CASE(a_forgotten_sequence_adds_no_rank) {
  constexpr Index size = 14;
  const Meter meter({});
  const RankProblem problem = with_gap_in_sequence(size, long_prime);
  const Elimination found = sequence_ranks(problem, {0}, {base_of(problem), long_prime}, meter, HUGE_VAL);
  BOOST_TEST(found.ranks.back() == size);

  const ExactMatrix A = problem.U.value_or(ExactMatrix()).adjoint();
  const ExactMatrix B = problem.C.adjoint();
  auto text = nlohmann::json::parse(certificate(controllability(A, B, {.primes = {.first = {long_prime}}})));
  nlohmann::json& kalman = text["evidence"]["kalman"];
  kalman["sequence"] = kalman["elimination"];
  kalman["sequence"].update({{"probes", 1}, {"terms", 2 * size + 8}});
  BOOST_TEST(verify(text.dump(), A, B).refutation == "");
}

BOOST_AUTO_TEST_CASE(sequences_need_a_regular_mass_and_roots_in_the_prime_field) {
  const Meter meter({});
  const RankProblem singular{ExactMatrix{{1, 0}}, ExactMatrix::identity(2), ExactMatrix{{1, 2}, {2, 9}}};
  BOOST_CHECK_THROW(sequence_ranks(singular, {0}, {base_of(singular), 5}, meter, HUGE_VAL), UnluckyPrime);
  const Triple x = to_triple(test::bar(100, 99));
  const auto takes_sequences = [&](const Surd& factor) {
    Krylov krylov({scaled(x.R, factor), x.J, x.E}, meter);
    return krylov.bound({krylov.base(), long_prime}).sequence.has_value();
  };
  BOOST_TEST(takes_sequences(1));
  BOOST_TEST(!takes_sequences(sum_of_roots({2, 3, 5, 7, 11, 13, 17, 19, 23})));
}

BOOST_AUTO_TEST_CASE(an_invariant_witness_is_whole_and_deep_and_has_the_steps_it_needs) {
  const Prover prover{Meter({}), {.first = {5}}};
  const ExactMatrix C{{1, 0, 0}};
  const ExactMatrix both{{0, 0}, {1, 0}, {0, 1}};
  const Sizes forever(2, unlimited_depth);
  // Modulo 5 the ranks stop at 1, and not at 2.
  for (const Witness& weak : {Witness{{1, 2}, {1, 1}, both, ExactMatrix(2, 2)},
                              Witness{{2}, {unlimited_depth}, ExactMatrix{{0}, {0}, {1}}, ExactMatrix(1, 1)}}) {
    KalmanRanks ranks({C, one_entry(3, 0, 1, 5)}, {.first = 1});
    ranks.offer(weak);
    ranks.prove_limit(prover);
    BOOST_TEST(ranks.final_bounds().upper == 2);
  }
  const ExactMatrix swap{{0, 0, 0}, {0, 0, 1}, {0, 1, 0}};
  for (const Witness& stepless :
       {Witness{{1, 2}, {2, 2}, both, ExactMatrix{{0, 1}, {1, 0}}},
        Witness{{1, 2}, forever, both, ExactMatrix(2, 2), false, {}, false, C.adjoint(), {0}}}) {
    KalmanRanks ranks({C, swap}, {.first = 1, .offset = 1});
    ranks.offer(stepless);
    ranks.prove(prover, true);
    const Witness& found = ranks.invariant_witness();
    BOOST_CHECK(found.depths == forever && swap * found.vectors == found.vectors * found.steps);
  }
}

BOOST_AUTO_TEST_CASE(a_witness_has_a_lead_for_each_vector_and_all_its_iterates) {
  const ExactMatrix I = ExactMatrix::identity(2);
  const RankProblem problem{ExactMatrix{{1, 0}}, I, I};
  const ExactMatrix x{{0}, {1}};
  BOOST_TEST(is_witness(problem, {{1}, {2}, x, {}, true, {x}}));
  BOOST_TEST(!is_witness(problem, {{1}, {2}, x, {}, true, {x, x}}));
  BOOST_TEST(!is_witness(problem, {{1}, {3}, x, {}, true, {x}}));
  BOOST_TEST(!is_witness(problem, {{1, 1}, {1, 1}, x}));
}

BOOST_AUTO_TEST_CASE(witnesses_with_roots_hold_for_the_mass_as_given) {
  const Meter meter({});
  const auto holds = [&](const RankProblem& problem, bool needs_steps) {
    Krylov krylov(problem, meter);
    PrimeSource primes({});
    const Elimination reference = next_elimination(krylov, primes, meter);
    const auto witness = find_witness(krylov, reference, unlimited_depth, {}, meter, {needs_steps});
    return witness && witness->vectors.cols() > 0 && is_witness(problem, *witness);
  };
  const ExactMatrix W = diagonal_of(38, [](Index i) { return Exact(Surd::root(1 + i % 3)); });
  const Triple x = to_triple(test::congruent_system(test::bar(19, 9), W));
  for (const bool needs_steps : {false, true}) BOOST_TEST(holds({x.R, scaled(x.J, Surd::root(5)), x.E}, needs_steps));
  const ExactMatrix D{{2, 1}, {1, 1}};
  BOOST_TEST(holds({ExactMatrix{{1, sum_of_roots({2, 3, 5, 7, 11})}}, D, D}, false));
  // A checker inverts only diagonal entries of one term.
  for (const ExactMatrix& mass : {ExactMatrix{{0, 1}, {1, 0}}, ExactMatrix{{1, 0}, {0, sum_of_roots({1, 2})}}}) {
    const RankProblem problem{ExactMatrix{{1, 0}}, D, mass};
    BOOST_CHECK(!Rescaled::simpler(problem, *base_of(problem)));
  }
}

BOOST_AUTO_TEST_CASE(a_dae_gets_no_second_short_stair) {
  constexpr Index n = 128;
  const ExactMatrix I = ExactMatrix::identity(n);
  const ExactMatrix link = one_entry(n, 0, 1, 1);
  const System system{.E = I - one_entry(n, 2, 2, 1), .J = link - link.adjoint(), .R = I - one_entry(n, 0, 0, 1)};
  const Verdict verdict = certify(system, {.exact = true});
  BOOST_CHECK(verdict.block_sizes == (Sizes{n - 2, 1}) && verify(certificate(verdict), system).verified);
}

BOOST_AUTO_TEST_CASE(each_symmetry_and_each_clash_of_options_is_refused) {
  const ExactMatrix I = ExactMatrix::identity(2);
  const ExactMatrix O(2, 2);
  const ExactMatrix bent{{4, 1}, {0, 4}};
  const std::vector<std::pair<System, std::string>> systems{
      {{.J = bent, .R = I}, "J("},           {{.J = O, .R = bent}, "R("},         {{.E = bent, .J = O, .R = I}, "E("},
      {{.M = bent, .D = I, .K = I}, "M("},   {{.M = I, .D = bent, .K = I}, "D("}, {{.M = I, .D = I, .K = bent}, "K("},
      {{.J = O, .R = I, .Q = bent}, "(Q^H)"}};
  for (const auto& item : systems)
    test::check_refused<StructureError>([&] { certify(item.first, {.exact = true}); }, item.second);
  test::check_refused<StructureError>([&] { certify({.E = bent, .A = O}, {.time = TimeDomain::discrete}); }, "E(");
  const std::vector<std::pair<CertifyOptions, std::string>> clashes{
      {{.exact = true, .tolerance = 1e-9}, "takes no tolerance"},
      {{.tolerance = 1e-9, .time = TimeDomain::discrete}, "takes no tolerance"},
      {{.tolerance = 1e-9, .modulo_kernel = true}, "takes no tolerance"},
      {{.undamped_basis = true, .modulo_kernel = true}, "no undamped basis"}};
  for (const auto& item : clashes) test::check_refused([&] { certify({.A = O}, item.first); }, item.second);
}

}  // namespace hypocert::detail
