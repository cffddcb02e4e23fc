#include "hypocert/certificate/certificate.hpp"

#include <numeric>

#include "certificate/text.hpp"
#include "hypocert/certificate/verify.hpp"
#include "hypocert/files/entry.hpp"
#include "proof/exact/witness.hpp"
#include "support/mutations.hpp"
#include "support/plantings.hpp"
#include "support/rounded.hpp"
#include "support/throws.hpp"

using namespace hypocert;
using namespace hypocert::test;
using nlohmann::json;

namespace {

const CertifyOptions exactly{.exact = true, .primes = {.first = {5, 13}}};

json certificate_of(const System& system, const CertifyOptions& options = exactly) {
  return json::parse(certificate(certify(system, options)));
}

std::string refutation(const json& text, const System& system) { return verify(text.dump(), system).refutation; }

json rebound(json text, const System& system) {
  text["input"]["sha256"] = detail::input_digest(named_matrices(system));
  return text;
}

Surd bound_of(const json& claim, const char* key) { return parse_exact(claim.at(key).get<std::string>()).real(); }

/// No mutant may pass with another structure, or with a bound much stronger than the proved one.
void check_mutants(const System& system, const CertifyOptions& options) {
  const json valid = certificate_of(system, options);
  BOOST_REQUIRE_EQUAL(refutation(valid, system), "");
  const Tally tally = for_each_mutant(valid, [&](const json& mutant) {
    if (!verify(mutant.dump(), system).verified) return false;
    json claim = mutant["claim"];
    for (const char* key : {"backward_error", "robust_radius"}) {
      if (!valid["claim"].contains(key)) continue;
      if (claim.contains(key)) {
        const Surd ratio = bound_of(claim, key) / bound_of(valid["claim"], key);
        BOOST_REQUIRE(key[0] == 'b' ? ratio > 0.1 : ratio < 2);
      }
      claim[key] = valid["claim"][key];
    }
    BOOST_REQUIRE_EQUAL(claim, valid["claim"]);
    return true;
  });
  BOOST_CHECK_GT(tally.refused, 2 * tally.accepted);
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_proved_answer_verifies) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    System system = models::planted(random_planting(seed, seed % 2 == 1));
    if (seed % 5 == 0) system = {.E = system.E, .A = *system.J - *system.R};
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    BOOST_REQUIRE_EQUAL(refutation(certificate_of(system), system), "");
    if (seed % 3 != 0) continue;
    BOOST_REQUIRE_EQUAL(refutation(certificate_of(system, {.tolerance = 0}), system), "");
    if (state_dimension(system) == 0) continue;
    const System rounded = rotated_and_rounded(system, seed);
    BOOST_REQUIRE_EQUAL(refutation(certificate_of(rounded, {.tolerance = 1e-9}), rounded), "");
  }
}

BOOST_AUTO_TEST_CASE(roots_and_every_form_verify) {
  std::vector<Exact> couplings;
  couplings.reserve(40);
  for (int k = 0; k < 40; ++k) couplings.emplace_back(0, Surd::root(1 + std::min(k, 39 - k)));
  const Exact large = Surd::root(Integer("618970019642690137449562111") * 1000003 * 1000003);
  const ExactMatrix K{{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}};
  const ExactMatrix singular{{5, Surd::root(15)}, {Surd::root(15), 3}};
  const ExactMatrix nearly_singular{{5, Surd::root(15)}, {Surd::root(15), Surd(3 + power_of_ten(-90))}};
  for (const System& system :
       {chain(couplings, 20), chain({large, 2, 2, Surd::root(Integer("618970019642690137449562111")) * 1000003}, 2),
        System{.J = *chain({1}).J, .R = singular}, System{.J = *chain({1}).J, .R = nearly_singular},
        System{.M = K, .D = ExactMatrix(3, 3, {{1, 1, 1}}), .K = K * K},
        System{.J = *chain({1, 2}).J, .R = *chain({1, 2}).R, .Q = K}}) {
    BOOST_CHECK_EQUAL(refutation(certificate_of(system), system), "");
    BOOST_CHECK_EQUAL(refutation(certificate_of(system, {.tolerance = 1e-30}), system), "");
  }
}

BOOST_AUTO_TEST_CASE(a_prime_may_divide_a_denominator_in_a_dependent_row) {
  const System system{.J = ExactMatrix(3, 3), .R = ExactMatrix{{5, 1, 0}, {1, Surd(1) / 5, 0}, {0, 0, 1}}};
  BOOST_CHECK_EQUAL(refutation(certificate_of(system), system), "");
}

BOOST_AUTO_TEST_CASE(a_radius_for_no_states_is_refuted) {
  const System empty{.A = ExactMatrix()};
  json text = certificate_of(empty, {.tolerance = 0});
  const json none{{"cols", 0}, {"rows", json::array()}};
  text["claim"]["robust_radius"] = "1";
  text["evidence"]["radius"] = {{"centre", "0"}, {"scale", "0"},          {"spread", {{"value", "1"}}},
                                {"U", none},     {"multipliers", {none}}, {"bits", 53}};
  BOOST_CHECK(refutation(text, empty).starts_with("radius"));
}

BOOST_AUTO_TEST_CASE(long_vectors_get_a_plain_witness) {
  // Two systems side by side, whose stairs are mixed by a congruence with long entries.
  const System planted = models::planted({.block_sizes = {2, 2, 1, 1, 1}});
  const ExactMatrix W = ExactMatrix::identity(7) +
                        scaled(*models::planted({.block_sizes = {7}, .reflections = 0}).J, Surd(power_of_ten(-150)));
  const System system{.E = W.adjoint() * W, .J = W.adjoint() * *planted.J * W, .R = W.adjoint() * *planted.R * W};
  // Left to race, the relations would win.
  Verdict verdict = certify(system, exactly);
  const detail::Meter meter({});
  detail::Krylov krylov({*system.R, system.J, system.E}, meter);
  detail::PrimeSource primes({});
  auto evidence = std::make_shared<detail::Evidence>(*verdict.evidence);
  evidence->kalman.relations.clear();
  evidence->kalman.witnesses = {find_witness(krylov, next_elimination(krylov, primes, meter), 3, {}, meter).value()};
  verdict.evidence = evidence;
  json text = json::parse(certificate(verdict));
  BOOST_CHECK(text["claim"]["block_sizes"] == json({2, 2, 1, 1, 1}) && refutation(text, system).empty());
  json& witness = text["evidence"]["kalman"]["witnesses"][0];
  witness["iterates"][1] = witness["iterates"][0];
  BOOST_CHECK_EQUAL(refutation(text, system), "kalman: witnesses: an iterate does not hold");
}

BOOST_AUTO_TEST_CASE(pairs_verify_and_keep_their_sides_apart) {
  const System system = models::planted({.block_sizes = {2, 1}, .undamped = 1, .complex = true});
  const ExactMatrix A = *system.J - *system.R;
  const ExactMatrix B = system.R->select_columns(Sizes{0, 1, 2});
  for (const ControllabilityOptions& options : {ControllabilityOptions{}, ControllabilityOptions{.tolerance = 1e-10}}) {
    const std::string text = certificate(controllability(A, B, options));
    BOOST_CHECK(verify(text, A, B).verified && !verify(text, A.transpose(), B).verified &&
                !verify(text, system).verified);
    BOOST_CHECK(verify(certificate(observability(A, B.adjoint(), options)), A, B.adjoint()).verified);
    for_each_mutant(json::parse(text), [&](const json& mutant) {
      const bool verified = verify(mutant.dump(), A, B).verified;
      BOOST_REQUIRE(!verified || mutant["claim"]["block_sizes"] == json({2, 1}));
      return verified;
    });
  }
}

BOOST_AUTO_TEST_CASE(no_changed_field_gets_a_false_claim_accepted) {
  check_mutants(models::planted({.block_sizes = {2, 1, 1}, .undamped = 2, .reflections = 1}), exactly);
  check_mutants(models::planted({.block_sizes = {2, 1, 1}, .n1 = 1, .n3 = 1, .complex = true, .reflections = 0}),
                exactly);
  check_mutants(models::planted({.block_sizes = {1}, .n1 = 1, .n5 = 1}), exactly);
  check_mutants(chain({Surd::root(2), Surd::root(3), Surd::root(3), Surd::root(2)}, 2), exactly);
  check_mutants(rotated_and_rounded(index_drop(0), 1), {.tolerance = 1e-10});
  check_mutants(rotated_and_rounded(models::planted({.block_sizes = {1, 1}, .n3 = 1}), 1), {.tolerance = 1e-10});
}

BOOST_AUTO_TEST_CASE(evidence_for_a_false_claim_is_refuted_at_its_step) {
  const auto refuted_at = [](const json& text, const System& system, const std::string& step) {
    const std::string reason = refutation(rebound(text, system), system);
    BOOST_CHECK_MESSAGE(reason.find(step) != std::string::npos, "'" << step << "' is not in '" << reason << "'");
  };
  const json dropped = certificate_of(index_drop(0));
  BOOST_CHECK_EQUAL(refutation(dropped, index_drop(1)), "input: the certificate is about other matrices");
  // Modulo 5 these matrices are the same, so only the exact steps can tell them apart.
  refuted_at(dropped, index_drop(5), "kalman: nothing bounds the rank at level 1");
  refuted_at(certificate_of(index_drop(1)), index_drop(0), "kalman: elimination: a pivot is zero");
  refuted_at(certificate_of(chain({1, 1}, 1)), chain({1, 6}, 1), "kalman: witnesses: a step does not hold");
  const ExactMatrix J = *chain({1}).J;
  const json singular = certificate_of({.J = J, .R = ExactMatrix{{1, 1}, {1, 1}}});
  refuted_at(singular, {.J = J, .R = ExactMatrix{{1, 1}, {1, -4}}}, "R: kernel: a vector is not in the kernel");
  refuted_at(singular, {.J = J, .R = ExactMatrix{{-4, -4}, {-4, -4}}}, "R: definite");
  refuted_at(singular, {.J = J, .R = ExactMatrix{{1, 1}, {6, 6}}}, "R: the matrix is not Hermitian");
  refuted_at(singular, {.J = ExactMatrix{{5, -1}, {1, 0}}, .R = ExactMatrix{{1, 1}, {1, 1}}}, "not skew");

  json composite = dropped;
  composite["evidence"]["kalman"]["elimination"]["prime"] = 1729;
  refuted_at(composite, index_drop(0), "not prime");
  // With independent roots for 2, 3 and 6, sqrt(2) sqrt(3) - sqrt(6) could map to a nonzero pivot.
  const System roots = chain({Surd::root(2), Surd::root(6)});
  json dependent = certificate_of(roots, {.exact = true, .primes = {.first = {23}}});
  dependent["evidence"]["kalman"]["elimination"]["roots"].push_back({"6", 11, 0});
  refuted_at(dependent, roots, "not coprime");

  const json near = certificate_of(index_drop(0.5), {.tolerance = 1e-10});
  refuted_at(near, index_drop(0.5 + 1e-9), "backward_error");
  json bolder = near;
  bolder["claim"]["robust_radius"] = "4e-1";
  refuted_at(bolder, index_drop(0.5), "robust_radius");
}

BOOST_AUTO_TEST_CASE(a_generic_certificate_grows_linearly) {
  const auto size_for = [](Index n) { return certificate_of(chain(std::vector<Exact>(n - 1, 1))).dump().size(); };
  BOOST_CHECK_LT(size_for(2000), 12 * size_for(200));
}

BOOST_AUTO_TEST_CASE(what_is_no_certificate_is_unreadable) {
  json newer = certificate_of(index_drop(0));
  newer["format_version"] = 3;
  CHECK_THROWS_WITH(verify(newer.dump(), index_drop(0)), InputError, "format version 3");
  CHECK_THROWS_WITH(verify(R"({"claim": {"n": 1, "n": 2}})", index_drop(0)), InputError, "'n' appears twice");
  CHECK_THROWS_WITH(verify(json(std::vector<std::string>(100, "1p60000000")).dump(), index_drop(0)), LimitError,
                    "exponents");
  CHECK_THROWS_WITH(verify("{", index_drop(0)), InputError, "not a certificate");
  CHECK_THROWS_WITH(verify(std::string(100000, '['), index_drop(0)), InputError, "limit");
  CHECK_THROWS_WITH(certificate(certify(index_drop(0), {.budget = {.seconds = 0}})), InputError,
                    "only a proved answer");
}

BOOST_AUTO_TEST_CASE(a_radicand_may_hide_a_square) {
  const Exact hidden = parse_exact("sqrt(1009*1000000007^2)/1000000007");
  const Exact plain = Surd::root(1009);
  const ExactMatrix O(2, 2);
  for (const System& system :
       {System{.J = O, .R = ExactMatrix{{1009, hidden}, {plain, 1}}},
        System{.J = O, .R = ExactMatrix{{1009, hidden}, {hidden, 1}}},
        System{
            .E = ExactMatrix{{1009, hidden}, {hidden, 1}}, .J = *chain({hidden}).J, .R = ExactMatrix{{1, 0}, {0, 0}}},
        chain({hidden, 2, 2, plain}, 2),
        chain({parse_exact("sqrt(1013*1009*1000000007^2)"), Surd::root(1013), plain})}) {
    BOOST_CHECK_EQUAL(refutation(certificate_of(system), system), "");
  }
}

BOOST_AUTO_TEST_CASE(bounds_are_told_as_decimals_that_stay_true) {
  json text = certificate_of(index_drop(0.5), {.tolerance = 1e-10});
  const auto told = [&](const char* key, const char* spelling) {
    text["claim"][key] = spelling;
    const Verification result = verify(text.dump(), index_drop(0.5));
    BOOST_CHECK(result.verified);
    return json::parse(result.claim).at(key).get<std::string>();
  };
  BOOST_CHECK_EQUAL(told("backward_error", "1/1e20"), "1e+20");
  BOOST_CHECK_EQUAL(told("backward_error", "32e-12"), "3.2e-11");
  BOOST_CHECK_EQUAL(told("backward_error", "1/3"), "0.33333333333333334");
  BOOST_CHECK_EQUAL(told("robust_radius", "2/3e-9"), "6.6666666666666666e-10");
}

BOOST_AUTO_TEST_CASE(long_numbers_are_refused_before_any_arithmetic) {
  const json valid = certificate_of(index_drop(0));
  const auto with_generator = [&](const std::string& generator) {
    json text = valid;
    // No key before a number may hide it from the count.
    text["evidence"]["kalman"]["elimination"]["roots"] =
        json::array({json::array({"-1", 2, 0, {{"sha256", 0}}}), json::array({generator, 1, 0})});
    return text.dump();
  };
  std::string sum = "1";
  for (int k = 0; k < 100; ++k) sum += "+1p67108864";
  CHECK_THROWS_WITH(verify(with_generator(sum), index_drop(0)), LimitError, "2^32 bits");
  CHECK_THROWS_WITH(verify(with_generator("1e60000000"), index_drop(0)), LimitError, "for this input");

  // One long number would spread over a whole matrix.
  const System large = chain(std::vector<Exact>(599, 1));
  json spread = certificate_of(large);
  std::vector<int> rows(600);
  std::iota(rows.begin(), rows.end(), 0);
  const json factor{{"cols", 600}, {"rows", std::vector<json>(600, json::array({0, "1p100000"}))}};
  const json block{{"rows", rows}, {"definite", {{"scales", std::vector<int>(600)}, {"factor", factor}}}};
  spread["evidence"]["E"]["blocks"].push_back(block);
  CHECK_THROWS_WITH(verify(spread.dump(), large), LimitError, "2^34 bits");
}

BOOST_AUTO_TEST_CASE(long_exponents_of_the_input_are_no_reason_to_refuse) {
  const System system = index_drop(Surd(power_of_ten(-100000)));
  BOOST_CHECK_EQUAL(refutation(certificate_of(system), system), "");
  BOOST_CHECK_EQUAL(refutation(certificate_of(system, {.tolerance = 1e-10}), system), "");
}
