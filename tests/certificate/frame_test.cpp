// What all certificates share: their numbers, input, limits, version and subject.

#include "by_hand.hpp"
#include "hypocert/stability/lyapunov.hpp"
#include "support/temp_folder.hpp"
#include "support/throws.hpp"
#include "verifier/verifier.hpp"

using namespace hypocert;
using namespace hypocert::test::by_hand;

BOOST_AUTO_TEST_SUITE(frame)

namespace {

System oscillator() { return {.J = turn(), .R = diag({1, 0})}; }

json with_matrices(const System& system) { return json::parse(with_input(certificate(certify(system)), system)); }

Verification verified_alone(const json& text) {
  const test::TempFolder folder;
  return verify(std::filesystem::path(folder.write("alone.json", text.dump())), Input());
}

}  // namespace

BOOST_AUTO_TEST_CASE(malformed_numbers_and_matrices_are_refuted) {
  using verifier::Refuted;
  for (const char* entry : {"", "+1", "1+", "1*i2", "1*sqrt(2", "1.5", "1 ", "1/0", "1*sqrt(0)", "1p67108865"})
    BOOST_CHECK_THROW(verifier::read_entry(entry, 0), Refuted);
  for (const char* entry : {"1*i", "1*sqrt(2)", "1+1*sqrt(2)"})
    BOOST_CHECK_THROW(verifier::read_rational(entry), Refuted);
  for (const char* list : {"1", "null", "[-1]", "[3]", "[1.5]", "[18446744073709551615]"})
    BOOST_CHECK_THROW(verifier::read_counts(json::parse(list), 0, 2), Refuted);
  for (const char* matrix :
       {R"({"cols": 2, "rows": []})", R"({"cols": 1, "rows": [[]]})", R"({"cols": 2, "rows": [[0]]})",
        R"({"cols": 2, "rows": [[2, "1"]]})", R"({"cols": 2, "rows": {"a": []}})"})
    BOOST_CHECK_THROW(verifier::read_matrix(json::parse(matrix), 1, 2), Refuted);
  json text = exact_certificate(oscillator());
  text["evidence"].erase("R");
  check_outcome(verified_for(oscillator(), text), "R: the step is missing");
}

BOOST_AUTO_TEST_CASE(matrices_that_do_not_fit_are_refuted) {
  using verifier::Refuted;
  const verifier::Matrix square = verifier::zero(2, 2);
  const verifier::Matrix thin = verifier::zero(2, 1);
  const verifier::Matrix tall = verifier::zero(3, 2);
  BOOST_CHECK_THROW(square + thin, Refuted);
  BOOST_CHECK_THROW(square + tall, Refuted);
  BOOST_CHECK_THROW(square * tall, Refuted);
  BOOST_CHECK_THROW(stack(square, thin), Refuted);
  BOOST_CHECK_THROW(verifier::triple_of({{"J", square}, {"R", tall}}), Refuted);
  CHECK_THROWS_WITH(check_pair(square, tall, json::object()), Refuted, "sizes of the pair");
}

BOOST_AUTO_TEST_CASE(the_exponents_of_embedded_matrices_and_of_scales_are_counted) {
  const json valid = with_matrices(oscillator());
  std::string sum = "1";
  for (int k = 0; k < 100; ++k) sum += "+1p-67108864";
  json text = valid;
  text["input"]["embedded"]["R"]["rows"][0][1] = sum;
  CHECK_THROWS_WITH(verified_alone(text), LimitError, "2^32 bits");
  CHECK_THROWS_WITH(verify(text.dump(), oscillator()), LimitError, "2^32 bits");
  text = valid;
  text["evidence"]["R"]["definite"]["scales"] = std::vector<int>(100, -(1 << 26));
  CHECK_THROWS_WITH(verify(text.dump(), oscillator()), LimitError, "2^32 bits");
  // A digest is no number.
  text = valid;
  text["input"]["sha256"] = "1e" + std::string(62, '9');
  check_outcome(verify(text.dump(), oscillator()), "about other matrices");
}

BOOST_AUTO_TEST_CASE(embedded_matrices_are_those_that_were_checked) {
  const json valid = with_matrices(oscillator());
  check_outcome(verified_alone(valid), "");
  const json& embedded = valid["input"]["embedded"];
  // The last of these has the lines of the digest under one name.
  for (const json& other : {merged(embedded, {{"R", written(diag({0, 0}))}}), json::array({1, 2}),
                            json{{"J=" + embedded["J"].dump() + "\nR", embedded["R"]}}}) {
    json text = valid;
    text["input"]["embedded"] = other;
    check_outcome(verified_alone(text), "not those of the digest");
    check_outcome(verify(text.dump(), oscillator()), "not those of the digest");
  }
  // A digest of its own does not help another spelling.
  json text = valid;
  text["input"]["embedded"]["R"]["rows"][0][1] = "2/2";
  text["input"]["sha256"] =
      detail::sha256("J=" + embedded["J"].dump() + "\nR=" + text["input"]["embedded"]["R"].dump() + "\n");
  check_outcome(verified_alone(text), "about other matrices");
  text = valid;
  text["input"]["matrices"] = json::array({"A", "R"});
  check_outcome(verified_alone(text), "malformed");
  check_outcome(verify(text.dump(), oscillator()), "about other matrices");
  CHECK_THROWS_WITH(with_input(certificate(certify(oscillator())), {.A = turn()}), InputError, "other matrices");
}

BOOST_AUTO_TEST_CASE(an_E_that_is_not_hermitian_needs_version_2) {
  const ExactMatrix A{{-1, 4}, {0, -2}};
  const ExactMatrix uneven{{2, 1}, {0, 2}};
  for (const auto& [E, version] : {std::pair(ExactMatrix{{2, 1}, {1, 2}}, 1), std::pair(uneven, 2)}) {
    const System system{.E = E, .A = E * A};
    const std::string text = certificate(lyapunov(system, {.trade_offs = false}));
    BOOST_CHECK_EQUAL(json::parse(text)["format_version"], version);
    check_outcome(verify(text, system), "");
  }
  const Plant pair{.E = uneven, .A = A, .B = column(0, 1)};
  BOOST_CHECK_EQUAL(json::parse(certificate(plant_controllability(pair)))["format_version"], 2);
}

BOOST_AUTO_TEST_CASE(steps_hold_only_for_their_subject) {
  const Plant pair{.A = turn(), .B = column(0, 1)};
  const json nearby = json::parse(certificate(controllability(pair.A, column(0, 1), {.tolerance = 1e-9})));
  const Plant descriptor{.E = diag({0, 0}), .A = pair.A, .B = pair.B};
  check_outcome(verify_plant(about(plant_matrices(descriptor), nearby), descriptor), "no nearby claims");
  const System plain{.A = diag({-1})};
  for (const char* subject : {"distance", "contraction", "quotient", "unknown"})
    check_outcome(verified_for(plain, merged(nearby, {{"subject", subject}})), "no nearby claims");
  check_outcome(verify_plant(certificate(certify(plain)), {.A = diag({-1})}), "about other matrices");

  const System halving{.A = diag({-0.5})};
  json steps = json::parse(certificate(lyapunov(halving, {.time = TimeDomain::discrete})));
  check_outcome(verified_for({.J = diag({0}), .R = diag({0.5})}, steps), "in discrete time");
  steps["claim"].update({{"basis", "nearby"}, {"backward_error", "1"}});
  steps["evidence"].update(form_steps(halving));
  check_outcome(verified_for(halving, steps), "in discrete time");
}

BOOST_AUTO_TEST_CASE(a_distance_from_A_is_none_from_J_and_R) {
  const test::TempFolder folder;
  const Input both{.file = folder.write("both.json", R"({"J": [[0, 1], [-1, 0]], "R": [[1e-3, 0], [0, 1e-3]],
                                                         "A": [[-1e-3, 1], [-1, -1e-3]]})")};
  const Distances found = distance(read_system(both, Form::a), {.to = {Degeneracy::undamped_mode}});
  const std::filesystem::path file = folder.write("proof.json", certificate(found));
  check_outcome(verify(file, both, Form::a), "");
  check_outcome(verify(file, both), "give --form a");
}

BOOST_AUTO_TEST_CASE(a_singular_multiplier_makes_another_system) {
  const ExactMatrix first = diag({1, 0});
  const ExactMatrix none = diag({0, 0});
  json text = exact_certificate({first, none, first});
  text["evidence"]["multiplier"] = text["evidence"]["E"];
  check_outcome(verified_for({.J = none, .R = first, .Q = first}, text), "Q or K is singular");
  const json zero_mass = exact_certificate(one_state(0, 0, 1));
  text["evidence"]["multiplier"] = zero_mass["evidence"]["E"];
  check_outcome(verified_for({.M = diag({1}), .D = diag({1}), .K = diag({0})}, text), "Q or K is singular");
  check_outcome(verified_for({.E = diag({0}), .A = diag({0})}, merged(zero_mass, {{"subject", "contraction"}})),
                "E: it is singular");
}

BOOST_AUTO_TEST_CASE(a_quotient_needs_the_symmetries_of_the_states_that_it_drops) {
  const ExactMatrix first = diag({1, 0});
  const ExactMatrix none = diag({0, 0});
  const ExactMatrix below{{0, 0}, {1, 0}};
  json text = json::parse(certificate(certify({first, none, first}, {.modulo_kernel = true})));
  for (const System& system :
       {System{first + below, none, first}, System{first, below, first}, System{first, none, first + below}})
    check_outcome(verified_for(system, text), "a symmetry fails");
  text["evidence"]["multiplier"] = exact_certificate({first, none, first})["evidence"]["E"];
  check_outcome(verified_for({first, none, first, first}, text), "neither E nor Q");
}

BOOST_AUTO_TEST_SUITE_END()
