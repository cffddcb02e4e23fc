#include <fstream>

#include "run_cli.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

using namespace hypocert::test;

BOOST_AUTO_TEST_CASE(verify_tells_verified_refuted_and_unreadable_apart) {
  const TempFolder folder;
  const std::string file = folder.path("certificate.json");
  BOOST_REQUIRE_EQUAL(run_cli({"certify", "examples/rounded-chain.json", "--certificate", file}).status, 0);
  check_keys(run_json({"verify", file, "examples/rounded-chain.json"}), R"({"status": "proved", "verified": true})");
  check_keys(run_json({"verify", file, "examples/damped-oscillator.json"}, 1), R"({"status": "refuted"})");
  check_contains(run_cli({"verify", file, "examples/kinetic-chain.json"}).out, "Refuted at input");
  check_bad_input({"verify", "examples/kinetic-chain.json", "examples/kinetic-chain.json"},
                  "kinetic-chain.json: not a certificate");
  check_bad_input({"verify", file, folder.write("broken", "{")}, "broken");

  BOOST_REQUIRE_EQUAL(run_cli({"controllability", "examples/twin-oscillators.json", "--certificate", file}).status, 0);
  check_contains(run_cli({"verify", file, "examples/twin-oscillators.json"}).out, "Verified");
}

BOOST_AUTO_TEST_CASE(verify_reads_the_input_as_certify_does) {
  const TempFolder folder;
  const std::string file = folder.path("certificate.json");
  const std::string members = R"("J": [[0, 1], [-1, 0]], "R": [[1, 0], [0, 0]])";
  run_cli({"certify", folder.write("plain", "{" + members + "}"), "--certificate", file});
  const std::string with_Q = folder.write("q", "{" + members + R"(, "Q": [[-1, 0], [0, -1]]})");
  BOOST_CHECK_EQUAL(run_cli({"verify", file, with_Q}).status, 1);
  BOOST_CHECK_EQUAL(run_cli({"verify", file, with_Q, "--form", "jr"}).status, 0);
  check_bad_input({"verify", file, folder.write("a", "{" + members + R"(, "A": [[1, 0], [0, 1]]})")}, "disagree");
}

BOOST_AUTO_TEST_CASE(a_certificate_with_its_input_stands_alone) {
  const TempFolder folder;
  const std::string file = folder.path("certificate.json");
  const std::vector<std::vector<std::string>> commands{
      {"certify", "examples/kinetic-chain.json"},      {"certify", "examples/rounded-chain.json"},
      {"lyapunov", "examples/rounded-chain.json"},     {"distance", "examples/rounded-chain.json"},
      {"kronecker", "examples/pendulum.json"},         {"minimal", "examples/three-tanks.json"},
      {"controllability", "examples/three-tanks.json"}};
  for (auto words : commands) {
    words.insert(words.end(), {"--embed-input", "--certificate", file});
    BOOST_REQUIRE_EQUAL(run_cli(words).status, 0);
    check_keys(run_json({"verify", file}), R"({"verified": true})");
    check_keys(run_json({"verify", file, words[1]}), R"({"verified": true})");
  }
  auto altered = nlohmann::json::parse(std::ifstream(file));
  altered["input"]["embedded"]["A"]["rows"][0][1] = "7";
  const std::string other = folder.write("altered.json", altered.dump());
  check_contains(run_cli({"verify", other}).out, "Refuted at input");
  check_contains(run_cli({"verify", other, "examples/three-tanks.json"}).out, "Refuted at input");
  check_bad_input({"verify", "examples/certificates/index-drop.json"}, "--embed-input");
  check_bad_input({"certify", "examples/kinetic-chain.json", "--embed-input"}, "needs --certificate");
}

BOOST_AUTO_TEST_CASE(a_stored_certificate_of_version_1_verifies) {
  const auto answer = run_json({"verify", "examples/certificates/index-drop.json", "examples/index-drop-delta-0.json"});
  BOOST_CHECK(answer["claim"]["hc_index"] == 2);
}

BOOST_AUTO_TEST_CASE(latex_states_a_proposition) {
  const std::string text = run_cli({"certify", "examples/rounded-chain.json", "--latex"}).out;
  BOOST_CHECK(text.starts_with("\\begin{proposition}"));
  check_contains(text, "\\end{proposition}\n% Matrices: J (3 x 3), R (3 x 3) from examples/rounded-chain.json");
  check_contains(text, "\n% Text was read as typed");
  check_contains(text, "$m_{HC} = 2$, with block sizes $(1, 1, 1)$");
  check_contains(text, "\\cdot 10^{-1");
}

BOOST_AUTO_TEST_CASE(verify_does_not_pass_to_a_form_with_another_norm) {
  const TempFolder folder;
  const std::string file = folder.path("certificate.json");
  const std::string input = folder.write("both", R"({"J": [[0, 3], [-3, 0]], "R": [[2, 1], [1, 2]],
                                                     "Q": [[2, -1], [-1, 2]], "A": [[-6, 6], [-6, 0]]})");
  check_keys(run_json({"certify", input}), R"({"hc_index": 0})");
  check_keys(run_json({"certify", input, "--form", "a", "--certificate", file}), R"({"hc_index": 1})");
  BOOST_CHECK_EQUAL(run_cli({"verify", file, input}).status, 1);
  BOOST_CHECK_EQUAL(run_cli({"verify", file, input, "--form", "a"}).status, 0);
}

BOOST_AUTO_TEST_CASE(verify_takes_the_form_a_only_for_an_exact_claim_and_says_so) {
  const TempFolder folder;
  const std::string file = folder.path("certificate.json");
  const std::string input = folder.write("both", R"({"J": [[0, 1], [-1, 0]], "R": [[1e-12, 0], [0, 1e-12]],
                                                     "A": [[-1e-12, 1], [-1, -1e-12]]})");
  run_json({"certify", input, "--form", "a", "--exact", "--certificate", file});
  check_keys(run_json({"verify", file, input}), R"({"verified": true, "passed_over": ["J", "R"]})");
  check_keys(run_json({"certify", input, "--form", "a", "--tol", "1e-9", "--certificate", file}),
             R"({"hc_index": "inf"})");
  const CliRun refused = run_cli({"verify", file, input});
  BOOST_CHECK_EQUAL(refused.status, 1);
  check_contains(refused.out, "give --form a");
  check_contains(run_cli({"verify", file, input, "--form", "a"}).out, "Matrices: A (2 x 2) from");
}
