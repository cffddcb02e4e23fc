// Dense DAEs, proved without the exact kernel of E.

#include <boost/test/unit_test.hpp>

#include "definite/systems.hpp"
#include "hypocert/certificate/certificate.hpp"
#include "proof/exact/exact_verdict.hpp"
#include "proof/exact/rank_lifting.hpp"
#include "proof/exact/witness.hpp"
#include "support/plantings.hpp"
#include "support/throws.hpp"

using namespace hypocert;
using namespace hypocert::test;
using nlohmann::json;

namespace {

ExactMatrix gram(Index n, Index rank, std::uint64_t seed, bool complex = false) {
  const ExactMatrix factor = random_integers(n, rank, seed, complex);
  return factor * factor.adjoint();
}

/// Of size 128, with rank E = 120 and rank R = 50.
System generic_dae(bool complex) {
  const ExactMatrix X = random_integers(128, 128, 1, complex);
  return {.E = gram(128, 120, 2, complex), .J = X - X.adjoint(), .R = gram(128, 50, 3, complex)};
}

bool is_lifted(const ExactMatrix& H, std::uint32_t prime, detail::Gemm gemm = detail::blas_gemm) {
  const detail::Meter meter({});
  detail::Krylov krylov({H}, meter);
  detail::PrimeSource primes({.first = {prime}});
  return detail::lifting_bounds_rank(H, detail::next_elimination(krylov, primes, meter), meter, gemm);
}

constexpr std::uint32_t large_prime = 4194301;

/// A change that this many digits to the base large_prime do not show.
ExactMatrix hidden_change(Index n, unsigned digits) {
  return {n, n, {{n - 1, n - 1, Surd(Rational(Integer(pow(Integer(large_prime), digits))))}}};
}

}  // namespace

BOOST_AUTO_TEST_CASE(lifting_bounds_only_true_ranks) {
  const ExactMatrix H = gram(80, 70, 1);
  BOOST_CHECK(is_lifted(H, large_prime) && is_lifted(gram(70, 66, 1, true), 4194217));
  BOOST_CHECK(is_lifted(scaled(H, Surd(Rational(power_of_ten(20) + 1)) / 7), large_prime));
  for (const unsigned digits : {1, 5, 20}) BOOST_CHECK(!is_lifted(H + hidden_change(80, digits), large_prime));
  const auto faulty = [](const detail::Block& c, double sign, const detail::Block& a, const detail::Block& b) {
    detail::blas_gemm(c, sign, a, b);
    c.data[0] += large_prime;
  };
  CHECK_THROWS_WITH(is_lifted(H, large_prime, faulty), Undecided, "wrong matrix product");
}

BOOST_AUTO_TEST_CASE(a_late_kernel_gives_what_the_exact_one_does) {
  const System real = generic_dae(false);
  const System rational{.E = scaled(*real.E, Surd(1) / 7), .A = scaled(*real.J, Surd(1) / 15) - *real.R};
  for (const System& system : {real, rational, generic_dae(true)}) {
    const Verdict verdict = verified_verdict(system);
    BOOST_CHECK(verdict.evidence->late && verdict.dae_index == 1 && verdict.hc_index == 2);
    BOOST_CHECK(verdict.block_sizes == (Sizes{50, 50, 20}) && verdict.dae_blocks == (std::array<Index, 5>{0, 120, 8}));
  }
  Verdict exact;
  detail::Prover prover{detail::Meter({}), {}};
  detail::prove_exact_with_kernels(exact, real, false, prover);
  BOOST_CHECK(!exact.evidence->late && exact.block_sizes == (Sizes{50, 50, 20}) && exact.dae_index == 1);
}

BOOST_AUTO_TEST_CASE(other_structures_get_the_exact_kernel) {
  // J and R lie in the range of E, so the pencil is singular.
  const ExactMatrix B = random_integers(128, 126, 1);
  const ExactMatrix X = random_integers(126, 126, 2);
  const System singular{
      .E = B * B.adjoint(), .J = B * (X - X.adjoint()) * B.adjoint(), .R = B * gram(126, 9, 3) * B.adjoint()};
  const Verdict verdict = certify(singular, {.exact = true});
  BOOST_CHECK(verdict.regular == false && verdict.dae_blocks == (std::array<Index, 5>{0, 126, 0, 0, 2}));
  for (const models::Planting& planting : {models::Planting{.block_sizes = {50, 40, 30}, .n3 = 8, .reflections = 1},
                                           models::Planting{.block_sizes = {60, 60}, .n1 = 4, .reflections = 1}}) {
    const Verdict found = verified_verdict(models::planted(planting));
    BOOST_CHECK(found.block_sizes == planting.block_sizes && found.dae_blocks == planted_blocks(planting));
  }
}

BOOST_AUTO_TEST_CASE(an_unlucky_prime_changes_no_late_answer) {
  const CertifyOptions unlucky{.exact = true, .primes = {.first = {large_prime}}};
  const System generic = generic_dae(false);
  // Modulo the prime, E loses a rank.
  const Verdict heavier = certify({.E = *generic.E + hidden_change(128, 1), .J = generic.J, .R = generic.R}, unlucky);
  BOOST_CHECK(heavier.block_sizes == (Sizes{50, 50, 21}) && heavier.dae_blocks == (std::array<Index, 5>{0, 121, 7}));
  // Modulo the prime, the last state is cut off, after two stairs that are full.
  const ExactMatrix link(129, 129, {{0, 128, Surd(large_prime)}});
  const System linked{.E = direct_sum(gram(128, 100, 2), ExactMatrix::identity(1)),
                      .J = direct_sum(*generic.J, ExactMatrix(1, 1)) + link - link.adjoint(),
                      .R = direct_sum(*generic.R, ExactMatrix(1, 1))};
  const Verdict verdict = certify(linked, unlucky);
  BOOST_CHECK(verdict.block_sizes == (Sizes{50, 50, 1}) && verdict.undamped_dimension == 0);
}

BOOST_AUTO_TEST_CASE(false_late_steps_are_refuted) {
  const System system = generic_dae(false);
  const json valid = json::parse(certificate(certify(system, {.exact = true, .primes = {.first = {large_prime}}})));
  BOOST_REQUIRE(valid["format_version"] == 2 && valid["evidence"]["E"].contains("lifting"));
  check_refuted(valid, {.E = *system.E + hidden_change(128, 5), .J = system.J, .R = system.R}, "no combination");
  check_refuted(valid, {.E = -*system.E, .J = system.J, .R = system.R}, "E: definite");
  check_refuted(valid, {.E = system.E, .J = scaled(*system.J, Surd(1) / large_prime), .R = system.R}, "denominator");
  check_refuted(valid, {.E = system.E, .J = *system.J + hidden_change(128, 1), .R = system.R}, "not skew");
  const auto altered = [&](const std::string& words, const auto& change) {
    json text = valid;
    change(text["evidence"]["late"], text["evidence"]["E"]["lifting"]);
    check_refuted(text, system, words);
  };
  altered("do not ascend", [](json&, json& lifting) { lifting["pivots"][1] = lifting["pivots"][0]; });
  altered("no combination", [](json&, json& lifting) { lifting["pivots"].erase(0); });
  altered("M E is not zero", [](json& late, json&) { late["left_kernel"]["rows"][0][1] = "1/2"; });
  altered("a pivot is zero", [](json& late, json&) { late["left_kernel"]["rows"][0] = json::array(); });
  altered("not shown nonsingular", [](json& late, json&) { late["algebraic"]["pivots"][0].erase(127); });
  altered("different fields", [](json& late, json&) { late["kalman"]["prime"] = 4194217; });
  altered("below the counted bound", [](json& late, json&) { late["kalman"]["pivots"][2].erase(19); });
  altered("do not reach n", [](json& late, json&) { late["kalman"]["pivots"].erase(2); });
}
