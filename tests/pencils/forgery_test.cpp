// Altered certificates, and honest ones held against other inputs, must never give a false claim.

#include "cases.hpp"
#include "certificate/text.hpp"
#include "hypocert/files/named_matrices.hpp"
#include "hypocert/stability/lyapunov.hpp"
#include "support/messages.hpp"
#include "support/mutations.hpp"

using namespace hypocert;
using namespace hypocert::test;
using nlohmann::json;

namespace {

constexpr std::uint32_t forged_prime = 2097593;

json certificate_for(const Plant& plant, Question question, ModeRequest modes = ModeRequest::yes) {
  const PrimeChoice primes{.first = {forged_prime}};
  if (question == Question::minimal) return json::parse(certificate(minimal(plant, {.primes = primes})));
  if (question == Question::controllability)
    return json::parse(certificate(plant_controllability(plant, {.primes = primes, .modes = modes})));
  return json::parse(
      certificate(kronecker(plant, {.zeros = question == Question::zeros, .modes = modes, .primes = primes})));
}

/// The verdict on a certificate whose digest is made to fit.
Verification verify_forged(json text, const Plant& plant) {
  const NamedMatrices matrices = plant_matrices(part_for(plant, parse_question(text["subject"].get<std::string>())));
  text["input"]["sha256"] = detail::input_digest(matrices);
  text["input"]["matrices"] = json::array();
  for (const auto& named : matrices) text["input"]["matrices"].push_back(named.first);
  return verify_plant(text.dump(), plant);
}

void check_mutants_keep_the_claim(const json& valid, const std::function<Verification(const std::string&)>& check) {
  BOOST_REQUIRE_EQUAL(check(valid.dump()).refutation, "");
  const Tally tally = for_each_mutant(valid, [&](const json& mutant) {
    const bool accepted = check(mutant.dump()).verified;
    BOOST_REQUIRE(!accepted || mutant["claim"] == valid["claim"]);
    return accepted;
  });
  BOOST_CHECK_GT(tally.refused, tally.accepted);
}

ExactMatrix moved_by(const ExactMatrix& matrix, const Exact& step, std::uint64_t seed) {
  const auto place = static_cast<Index>(seed * 7919 % (matrix.rows() * matrix.cols()));
  return matrix + ExactMatrix(matrix.rows(), matrix.cols(), {{place / matrix.cols(), place % matrix.cols(), step}});
}

}  // namespace

BOOST_AUTO_TEST_CASE(no_mutant_of_a_plant_certificate_changes_its_claim) {
  const Plant plant{.E = ExactMatrix{{1, 1, 0}, {1, 1, 0}, {0, 0, 1}},
                    .A = ExactMatrix{{0, 1, 0}, {2, 0, 0}, {0, 0, 0}},
                    .B = ExactMatrix{{1}, {1}, {0}},
                    .C = ExactMatrix{{1, 0, 1}}};
  for (const Question question : {Question::zeros, Question::controllability, Question::minimal}) {
    check_mutants_keep_the_claim(certificate_for(plant, question),
                                 [&](const std::string& text) { return verify_plant(text, plant); });
  }
  const System step{.E = ExactMatrix{{2, 0}, {0, 2}}, .A = ExactMatrix{{0, 2}, {0, 0}}};
  const System free{.M = ExactMatrix{{1}}, .D = ExactMatrix{{1}}, .K = ExactMatrix(1, 1)};
  check_mutants_keep_the_claim(json::parse(certificate(certify(step, {.time = TimeDomain::discrete}))),
                               [&](const std::string& text) { return verify(text, step); });
  check_mutants_keep_the_claim(json::parse(certificate(certify(free, {.modulo_kernel = true}))),
                               [&](const std::string& text) { return verify(text, free); });
}

// Every elimination still passes for such an input, so the bounds from above must catch it.
BOOST_AUTO_TEST_CASE(an_input_that_is_the_same_modulo_the_prime_gets_no_false_claim) {
  int changed = 0;
  for_each_seed("HYPOCERT_FORGERIES", 400, [&](std::uint64_t seed) {
    const auto question = std::array{Question::pencil, Question::controllability, Question::minimal}[seed % 3];
    const Plant plant =
        question == Question::pencil ? plant_with(planted_pencil({seed}).pencil) : planted_plant({seed});
    if (plant.A.rows() * plant.A.cols() == 0) return;
    Plant other = plant;
    ExactMatrix& target = seed % 4 == 0 ? other.A : seed % 4 == 1 && other.B ? *other.B : *other.E;
    target = moved_by(target, forged_prime, seed);
    const ModeRequest modes = seed % 5 == 0 ? ModeRequest::yes : ModeRequest::no;
    const json honest = certificate_for(plant, question, modes);
    if (honest["claim"] == certificate_for(other, question, modes)["claim"]) return;
    ++changed;
    BOOST_CHECK(!verify_forged(honest, other).verified);
  });
  BOOST_CHECK_GT(changed, 80);
}

BOOST_AUTO_TEST_CASE(a_polynomial_that_only_the_listed_primes_confirm_is_refuted) {
  const Plant plant{.A = ExactMatrix{{-1, 0}, {0, -2}}};
  const json honest = certificate_for(plant, Question::pencil);
  Exact product = 1;
  for (const json& field : honest["evidence"]["modes"]["factors"]["fields"]) product *= field["prime"].get<int>();
  const Plant unstable{.A = moved_by(plant.A, product, 0)};
  check_contains(verify_forged(honest, unstable).refutation, "the primes are too few");
  check_contains(verify_forged(honest, {.A = moved_by(plant.A, 2, 0)}).refutation, "the product differs");
}

BOOST_AUTO_TEST_CASE(a_disc_on_the_axis_needs_a_mirror_and_room) {
  const auto as_marginal = [](const Plant& plant, const json& centres, const json& radii) {
    json text = certificate_for(plant, Question::pencil);
    json& factor = text["evidence"]["modes"]["factors"]["list"][0];
    factor["centres"] = centres;
    factor["radii"] = radii;
    text["claim"]["modes"] = {{"time", "continuous"}, {"stable", 0}, {"marginal", centres.size()}, {"unstable", 0}};
    return verify_forged(text, plant).refutation;
  };
  const Plant damped{.A = ExactMatrix{{-0x1p-60}}};
  check_contains(as_marginal(damped, {"0"}, {"1"}), "a disc meets the boundary");
  const Plant saddle{.A = ExactMatrix{{-1, 0}, {0, 1}}};
  check_contains(as_marginal(saddle, {"-1", "1"}, {"1", "1"}), "two discs lie too close");
  check_contains(as_marginal(saddle, {"-1*i", "1*i"}, {"0", "0"}), "a radius is too small");
}

BOOST_AUTO_TEST_CASE(discs_hold_only_for_the_matrix_that_they_diagonalise) {
  const Plant heat{.A = tridiagonal(30, 1, -2, 1)};
  const json honest = certificate_for(heat, Question::pencil);
  check_contains(verify_forged(honest, {.A = moved_by(heat.A, 5, 0)}).refutation, "the radius is too small");
  const Plant insulated{.A = heat.A + ExactMatrix(30, 30, {{0, 0, 1}, {29, 29, 1}})};
  const Plant leaking{.A = moved_by(insulated.A, -0x1p-200, 0)};
  check_contains(verify_forged(certificate_for(insulated, Question::pencil), leaking).refutation, "at_rest");
  json wide = certificate_for(insulated, Question::pencil);
  wide["evidence"]["modes"]["discs"]["radius"] = "1/200";
  check_contains(verify_forged(wide, insulated).refutation, "may meet");
}

BOOST_AUTO_TEST_CASE(the_ranks_of_a_plain_pair_say_nothing_of_one_with_an_E) {
  const Plant pair{.A = ExactMatrix{{1, 0}, {0, 2}}, .B = ExactMatrix{{1}, {1}}};
  const Plant weighted{pair.A, pair.A, pair.B};
  BOOST_CHECK(!verify_forged(certificate_for(pair, Question::controllability, ModeRequest::no), weighted).verified);
}

BOOST_AUTO_TEST_CASE(a_contraction_factor_below_the_spectral_radius_is_refuted) {
  const System system{.A = ExactMatrix{{0.5, 1}, {0, 0.25}}};
  json text = json::parse(certificate(lyapunov(system, {.time = TimeDomain::discrete})));
  text["claim"]["contraction_factor"] = "49/100";
  check_contains(verify(text.dump(), system).refutation, "stronger");
  for (const char* factor : {"49/100", "-1"}) {
    text["evidence"]["functional"]["factor"] = factor;
    BOOST_CHECK(!verify(text.dump(), system).verified);
  }
}
