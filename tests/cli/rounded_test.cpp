#include "run_cli.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

using namespace hypocert::test;

BOOST_AUTO_TEST_CASE(rounded_data_gets_a_nearby_answer) {
  const auto answer = run_json({"certify", "examples/rounded-chain.json"});
  check_keys(answer, R"({"status": "proved", "basis": "nearby", "hc_index": 2, "balanced": false, "warnings": []})");
  BOOST_CHECK(answer["backward_error"] < 1e-13 && answer["robust_radius"] > 1e-3);
  check_contains(run_cli({"certify", "examples/rounded-chain.json"}).out, "HC-index 2, proved for a system within");
  check_bad_input({"certify", "examples/rounded-chain.json", "--exact"}, "skew-Hermitian");
  check_bad_input({"certify", "examples/rounded-chain.json", "--exact", "--tol", "1e-8"}, "takes no tolerance");
  check_keys(run_json({"controllability", "examples/twin-oscillators.json", "--tol", "1e-9"}),
             R"({"basis": "nearby", "controllable": false})");
}

BOOST_AUTO_TEST_CASE(a_fragile_answer_names_its_neighbour) {
  check_contains(run_cli({"certify", "examples/index-drop-delta-1e-400.json"}).out, "Warning: The answer is fragile");
  BOOST_CHECK(run_json({"certify", "examples/index-drop-delta-1e-400.json"})["fragile"]["hc_index"] == 2);
}

BOOST_AUTO_TEST_CASE(distance_writes_the_systems_that_attain_its_bounds) {
  const TempFolder folder;
  const auto answer = run_json({"distance", "examples/index-drop-delta-0.json", "--systems", folder.path("near")});
  const auto& undamped = answer["distances"][0];
  BOOST_CHECK(undamped["lower"] > 0 && undamped["upper"] <= 2 * undamped["lower"].get<double>());
  BOOST_CHECK(answer["distances"][2]["lower"] == "inf");
  check_keys(run_json({"certify", folder.path("near/undamped-mode.json"), "--exact"}), R"({"hc_index": "inf"})");
  check_bad_input({"distance", "examples/index-drop-delta-0.json", "--to", "moon"}, "undamped-mode");
}

BOOST_AUTO_TEST_CASE(every_answer_says_how_printed_data_was_taken) {
  const TempFolder folder;
  const std::string input = folder.write("printed.m", "J = [0 1.2345; -1.2345 0]; R = [0.5345 0.4988; 0.4988 0.4654];");
  for (const char* command : {"certify", "decay"}) {
    check_keys(run_json({command, input}), R"({"basis": "nearby", "hc_index": 1, "precision": "4 decimals"})");
    check_contains(run_cli({command, input}).out, "as the data looks rounded (4 decimals)");
    check_bad_input({command, input, "--exact"}, "would cover");
  }
  check_keys(run_json({"certify", input, "--tol", "1e-3"}), R"({"tolerance": 0.001, "precision": null})");
  check_keys(run_json({"lyapunov", input, "--rate", "0.125"}), R"({"basis": "exact", "decay_rate": 0.125})");
  check_keys(run_json({"distance", input, "--norm", "energy", "--certificate", folder.path("proof")}),
             R"({"norm": "energy"})");
  check_keys(run_json({"verify", folder.path("proof"), input}), R"({"subject": "distance", "verified": true})");
}
