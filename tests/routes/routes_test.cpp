// The cheaper routes to Kalman ranks: each is taken, agrees with the oracle, and has checks that can fail.

#include <boost/test/unit_test.hpp>
#include <random>

#include "hypocert/certificate/certificate.hpp"
#include "hypocert/certificate/verify.hpp"
#include "hypocert/proof/controllability.hpp"
#include "proof/exact/lifting.hpp"
#include "proof/exact/relations.hpp"
#include "proof/exact/rescaled.hpp"
#include "proof/exact/witness.hpp"
#include "support/graphs.hpp"
#include "support/mutations.hpp"

using namespace hypocert;
using namespace hypocert::detail;
using namespace hypocert::test;
using nlohmann::json;

namespace {

template <class Entry>
ExactMatrix filled(Index rows, Index cols, const Entry& entry) {
  std::vector<ExactMatrix::Triplet> entries;
  for (Index k = 0; k < rows * cols; ++k) entries.push_back({k / cols, k % cols, entry(k / cols, k % cols)});
  return {rows, cols, entries};
}

ExactMatrix random_integers(Index rows, Index cols, std::mt19937_64& random, int range = 19, bool complex = false) {
  const auto draw = [&] { return static_cast<int>(random() % range) - range / 2; };
  return filled(rows, cols, [&](Index, Index) { return Exact{draw(), complex ? draw() : 0}; });
}

ExactMatrix twice(const ExactMatrix& a) {
  const ExactMatrix O(a.rows(), a.cols());
  return assemble({{a, O}, {O, a}});
}

/// Two equal dense subsystems under one damper, whose null vectors are long.
System twins(Index half, bool mass, bool complex = false) {
  std::mt19937_64 random(1);
  const ExactMatrix G = random_integers(half, half, random, 2001, complex);
  const ExactMatrix b = random_integers(2 * half, 1, random);
  const ExactMatrix H = random_integers(half, half, random, 3);
  System system{.J = twice(G - G.adjoint()), .R = b * b.adjoint()};
  if (mass) system.E = twice(H * H.adjoint() + ExactMatrix::identity(half));
  return system;
}

/// The product of two ladders with couplings sqrt(1), sqrt(2), ..., damped at two states.
System hermite_ladder(Index side) {
  const Index n = side * side;
  const ExactMatrix up = filled(n, n, [&](Index i, Index j) {
    return Exact(Surd::root(j == i + 1 ? j % side : j == i + side ? j / side : 0));
  });
  return {.J = up - up.adjoint(), .R = ExactMatrix(n, n, {{0, 0, 1}, {1, 1, 1}})};
}

/// The certificate, once the answer has these stairs and verifies.
json proved(const System& system, const Sizes& stairs, const PrimeChoice& primes = {}) {
  const Verdict verdict = certify(system, {.exact = true, .primes = primes});
  BOOST_REQUIRE_MESSAGE(verdict.status == Status::proved, verdict.reason);
  BOOST_CHECK(verdict.block_sizes == stairs);
  const std::string text = certificate(verdict);
  BOOST_CHECK_EQUAL(verify(text, system).refutation, "");
  return json::parse(text);
}

json proved(const System& ode, const PrimeChoice& primes = {}) {
  return proved(ode, oracle_stairs(*ode.R, *ode.J, ode.E), primes);
}

/// Requires that the certificate is refuted with these words once the value at a path of its Kalman step is replaced.
void refuted(json text, const System& system, const std::string& path, const json& value, const std::string& words) {
  text["evidence"]["kalman"][json::json_pointer(path)] = value;
  const std::string refutation = verify(text.dump(), system).refutation;
  BOOST_CHECK_MESSAGE(refutation.find(words) != std::string::npos, path << " gives: " << refutation);
}

const json& kalman_of(const json& text) { return text.at("evidence").at("kalman"); }

std::vector<std::uint32_t> first_primes(int count) {
  PrimeSource source({});
  const auto base = std::make_shared<const RootBase>(std::vector<ExactMatrix>());
  std::vector<std::uint32_t> primes(count);
  for (std::uint32_t& prime : primes) prime = source.next(base, true)->field().prime();
  return primes;
}

Surd product_of_first_primes(int count) {
  Surd product = 1;
  for (const std::uint32_t prime : first_primes(count)) product *= prime;
  return product;
}

const PrimeChoice tiny_primes{.first = {3, 5, 13, 17}};

}  // namespace

BOOST_AUTO_TEST_CASE(a_run_of_unlucky_primes_is_outlasted) {
  for (const int count : {3, 12}) {
    for (const Surd& entry : {product_of_first_primes(count), 1 / product_of_first_primes(count)}) {
      BOOST_TEST(proved({.J = ExactMatrix(7, 7), .R = ExactMatrix(7, 7, {{0, 0, entry}})})["format_version"] == 1);
      proved(chain({1, entry, 1, 1, 1, 1, entry, 1}, 4));
    }
  }
}

BOOST_AUTO_TEST_CASE(many_roots_need_no_division) {
  const std::array primes{2, 3, 5, 7, 11, 13, 17, 19, 23};
  const ExactMatrix B = filled(6, 5, [&](Index i, Index j) {
    return Exact(Surd::root(primes[(i * i + 2 * j * j + i * j + i) % 9]) + (i == j ? 20 : 0));
  });
  const System system{.J = ExactMatrix(6, 6), .R = B * B.transpose()};
  const json text = proved(system, Sizes{5});
  BOOST_TEST(text["format_version"] == 2);
  proved(system, Sizes{5}, tiny_primes);
  const Verdict verdict = certify(system, {.exact = true, .undamped_basis = true});
  BOOST_CHECK(!verdict.undamped_basis->is_zero() && (B.transpose() * *verdict.undamped_basis).is_zero());
  const std::string lead = "/witnesses/0/vectors/rows/" + kalman_of(text)["witnesses"][0]["leads"][0].dump();
  refuted(text, system, lead, {0, "1*sqrt(18)-3*sqrt(2)+1*sqrt(4)-2"}, "not triangular");

  const ExactMatrix A = twice(filled(3, 3, [&](Index i, Index j) { return Exact(Surd::root(primes[3 * i + j]) + 1); }));
  const ExactMatrix b{{1}, {0}, {2}, {0}, {1}, {1}};
  const ControllabilityVerdict pair = controllability(A, b);
  BOOST_CHECK(pair.block_sizes == Sizes(3, 1) && verify(certificate(pair), A, b).verified);
}

BOOST_AUTO_TEST_CASE(equal_subsystems_are_bounded_by_relations) {
  for (const bool mass : {false, true}) {
    for (const bool complex : {false, true}) {
      const System system = twins(14, mass, complex);
      const json text = proved(system, tiny_primes);
      BOOST_TEST(text["format_version"] == 2);
      BOOST_TEST_REQUIRE(kalman_of(text).at("relations").size() == 1);
      const json relation = kalman_of(text)["relations"][0];
      refuted(text, system, "/relations/0/weights/rows/2", {0, "1"}, "does not hold");
      refuted(text, system, "/relations/0/weights/rows/14", json::array(), "not independent");
      refuted(text, system, "/relations/1", relation, "not independent");
      refuted(text, system, "/relations", json::array(), "nothing bounds");
      refuted(text, system, "/elimination/rows/1", 0, "listed rows");
      if (mass) refuted(text, system, "/relations/0/iterates/rows/3", {0, "1"}, "does not hold");
      if (mass) refuted(text, system, "/relations/0", {{"weights", relation["weights"]}}, "not diagonal");
    }
  }
  BOOST_TEST(kalman_of(proved(with_constraints(twins(20, false)), Sizes(20, 1))).contains("relations"));
}

BOOST_AUTO_TEST_CASE(relations_come_back_from_a_rescaled_problem) {
  const ExactMatrix W = filled(28, 28, [](Index i, Index j) {
    return i != j ? Exact() : Exact(Surd::root(1 + i % 7)) * (i % 3 == 0 ? Exact(0, 1) : Exact(1));
  });
  for (const bool mass : {false, true}) {
    System system = congruent_system(twins(14, mass), W);
    system.J = scaled(*system.J, Surd::root(3));
    BOOST_TEST(kalman_of(proved(system)).contains("relations"));
  }
}

BOOST_AUTO_TEST_CASE(no_altered_relation_proves_other_stairs) {
  const System system = twins(8, false);
  json text = proved(system);
  BOOST_REQUIRE(kalman_of(text).contains("relations"));
  const Tally tally = for_each_mutant(text, [&](const json& mutant) {
    const bool verified = verify(mutant.dump(), system).verified;
    BOOST_REQUIRE(!verified ||
                  (mutant["claim"] == text["claim"] && kalman_of(mutant)["relations"] == kalman_of(text)["relations"]));
    return verified;
  });
  BOOST_TEST(tally.refused > tally.accepted);
}

BOOST_AUTO_TEST_CASE(false_relations_and_annihilators_are_rejected) {
  const Meter meter({});
  const Exact x(Surd::root(2) / 3, 1);
  const RankProblem swap{ExactMatrix{{1, 0}}, ExactMatrix{{0, x}, {x, 0}}};
  BOOST_CHECK(is_relation(swap, {ExactMatrix{{-x * x}, {0}, {1}}}, meter));
  BOOST_CHECK(!is_relation(swap, {ExactMatrix{{-conj(x * x)}, {0}, {1}}}, meter));
  const RankProblem slowed{swap.C, ExactMatrix{{0, 1}, {1, 0}}, ExactMatrix{{2, 0}, {0, 2}}};
  const ExactMatrix weights{{-1}, {0}, {4}};
  BOOST_CHECK(is_relation(slowed, {weights, ExactMatrix{{0, 1}, {2, 0}}}, meter));
  BOOST_CHECK(!is_relation(slowed, {weights, ExactMatrix{{0, 1}, {2, 1}}}, meter) &&
              !is_relation(slowed, {weights}, meter));

  const ExactMatrix I = ExactMatrix::identity(2);
  const ExactMatrix upper{{1, 1}, {0, 1}};
  Witness witness{{1}, {unlimited_depth}, ExactMatrix{{0}, {1}}, ExactMatrix(1, 1)};
  witness.annihilator = ExactMatrix{{1}, {0}};
  witness.annihilator_leads = {0};
  BOOST_CHECK(is_witness({swap.C, I, I}, witness));
  BOOST_CHECK(!is_witness({swap.C, upper, I}, witness) && !is_witness({swap.C, I, upper}, witness));
  witness.annihilator = ExactMatrix(2, 1);
  BOOST_CHECK(!is_witness({swap.C, upper, I}, witness));
  witness.annihilator = ExactMatrix(2, 0);
  witness.annihilator_leads = {};
  BOOST_CHECK(!is_witness({swap.C, upper, I}, witness));
}

BOOST_AUTO_TEST_CASE(a_relation_that_many_primes_suggest_is_still_checked) {
  const Meter meter({});
  const PrimeChoice choice;
  const auto base = std::make_shared<const RootBase>(std::vector<ExactMatrix>());
  const Embedding embedding(base, 4194301);
  // The relation is C U = a C, and a is 1 modulo the first primes of the search.
  PrimeSource primes(primes_after(choice, embedding));
  Surd product = 1;
  for (int k = 0; k < 8; ++k) product *= Surd(primes.next(base, true)->field().prime());
  const Exact a = product + 1;
  const RankProblem problem{ExactMatrix{{1, 0}}, ExactMatrix{{a, 0}, {0, 2}}};
  const Elimination reference = Krylov(problem, meter).eliminate(embedding);
  RelationSearch search(problem, reference, 1, choice, meter);
  BOOST_REQUIRE(search.advance(1e9));
  const ExactMatrix& weights = search.found().front().weights;
  BOOST_CHECK(weights.rows() == 2 && weights(0, 0) == -a * weights(1, 0));
}

BOOST_AUTO_TEST_CASE(a_diagonal_scaling_removes_roots_and_masses) {
  System system = hermite_ladder(9);
  for (const Exact& speed : {Exact(1), Exact(0, 1)}) {
    const RankProblem problem{*system.R, scaled(*system.J, speed)};
    const RankProblem simple = Rescaled::simpler(problem, RootBase({*problem.U})).value().problem();
    BOOST_CHECK(!simple.U->has_roots() && simple.U->is_real());
  }
  proved(system, tiny_primes);
  const ExactMatrix X = *certify(system, {.exact = true, .undamped_basis = true}).undamped_basis;
  BOOST_CHECK(X.cols() > 0 && oracle_stairs(X.adjoint(), *system.J) == Sizes{X.cols()} && (*system.R * X).is_zero());
  system = hermite_ladder(11);
  system.E = scaled(ExactMatrix::identity(121), Surd::root(2));
  proved(system);
}

BOOST_AUTO_TEST_CASE(iterates_may_be_left_to_a_diagonal_mass) {
  const System system{.E = ExactMatrix(4, 4, {{0, 0, 2}, {1, 1, Surd::root(3)}, {2, 2, 5}, {3, 3, 7}}),
                      .J = chain({1, 1, 1}).J,
                      .R = ExactMatrix(4, 4, {{0, 0, 1}, {1, 1, 1}})};
  json text = proved(system);
  const auto witness = [](int depth) {
    return json::parse(R"([{"leads": [3], "depths": [)" + std::to_string(depth) +
                       R"(], "vectors": {"cols": 1, "rows": [[], [], [], [0, "1"]]}, "iterates": []}])");
  };
  text["evidence"]["kalman"]["witnesses"] = witness(2);
  BOOST_TEST(verify(text.dump(), system).verified);
  refuted(text, system, "/witnesses", witness(3), "not in the kernel");
}

BOOST_AUTO_TEST_CASE(a_bar_is_bounded_by_sequences) {
  const System system = bar(200, 199);
  const json text = proved(system);
  BOOST_TEST(text["format_version"] == 2);
  const json order = kalman_of(text).at("sequence")["order"];
  refuted(text, system, "/sequence/terms", 790, "nothing bounds");
  refuted(text, system, "/sequence/rows/0", 0, "nothing bounds");
  refuted(text, system, "/sequence/order/0", order[1], "twice");
  refuted(text, system, "/sequence/order", {0}, "each row");
  json small = text;
  small["evidence"]["kalman"]["sequence"]["nonresidue"] = 2;
  refuted(small, system, "/sequence/prime", 3, "singular");
  proved(system, tiny_primes);
  proved(with_constraints(system), Sizes(400, 1));

  const ExactMatrix A = scaled(*system.J, Exact(1, 2)) + *system.E;
  const ExactMatrix B(400, 2, {{7, 0, 1}, {100, 0, 3}, {350, 1, 1}, {21, 1, Surd::root(2)}});
  const ControllabilityVerdict pair = controllability(A, B);
  BOOST_CHECK(pair.block_sizes == oracle_stairs(B.adjoint(), A.adjoint()) && verify(certificate(pair), A, B).verified);
  BOOST_TEST(kalman_of(json::parse(certificate(pair))).contains("sequence"));
}

BOOST_AUTO_TEST_CASE(a_symmetry_gives_a_witness_without_an_elimination) {
  const System system = bar(201, 100);
  const json text = proved(system);
  BOOST_TEST(kalman_of(text).contains("sequence"));
  const json Z = kalman_of(text)["witnesses"][0].at("annihilator");
  const std::string path = "/witnesses/0/annihilator";
  refuted(text, system, path + "/vectors/rows/" + Z["leads"][1].dump(), {1, "2"}, "annihilate D X");
  refuted(text, system, path + "/leads/1", Z["leads"][0], "not triangular");
  const json none{{"leads", json::array()}, {"vectors", {{"cols", 0}, {"rows", std::vector(402, json::array())}}}};
  refuted(text, system, path, none, "fill the space");

  // Unequal scales change the proportions, and a spring that the first primes miss feigns the symmetry.
  const ExactMatrix W = filled(402, 402, [](Index i, Index j) { return Exact(i == j ? 1 + i % 5 : 0); });
  BOOST_TEST(kalman_of(proved(congruent_system(system, W))).contains("sequence"));
  System broken = system;
  broken.J =
      *system.J + ExactMatrix(402, 402, {{0, 201, product_of_first_primes(2)}, {201, 0, -product_of_first_primes(2)}});
  BOOST_TEST(proved(broken)["claim"]["undamped_dimension"] < 200);
}

BOOST_AUTO_TEST_CASE(an_annihilator_must_hold_for_U_too) {
  const System system = chain({1});
  json text = proved(system);
  const json witness = json::parse(R"([{"leads": [1], "depths": [3], "vectors": {"cols": 1, "rows": [[], [0, "1"]]},
      "annihilator": {"leads": [0], "vectors": {"cols": 1, "rows": [[0, "1"], []]}}}])");
  refuted(text, system, "/witnesses", witness, "annihilate U X");
}
