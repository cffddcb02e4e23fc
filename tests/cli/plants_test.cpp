#include "run_cli.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

using namespace hypocert::test;

BOOST_AUTO_TEST_CASE(kronecker_answers_with_its_modes_and_a_certificate) {
  const TempFolder folder;
  const std::string input = "examples/pendulum.json";
  check_keys(run_json({"kronecker", input, "--modes", "--certificate", folder.path("proof")}),
             R"({"regular": true, "dae_index": 3, "infinite_blocks": [3], "finite_count": 2,
                 "modes": {"stable": 0, "marginal": 2, "unstable": 0}})");
  check_keys(run_json({"verify", folder.path("proof"), input}), R"({"subject": "pencil", "verified": true})");
  check_keys(run_json({"verify", folder.path("proof"), "examples/three-tanks.json"}, 1), R"({"verified": false})");
  check_keys(run_json({"kronecker", input, "--zeros"}), R"({"infinite_blocks": [3, 3], "finite_count": 0})");
  BOOST_CHECK(run_json({"kronecker", input, "--discrete"})["modes"]["unstable"] == 2);
  check_keys(run_json({"staircase", input, "--pencil"}), R"({"status": "computed", "infinite_blocks": [3]})");
  check_keys(run_json({"kronecker", input, "--time-limit", "0"}, 3), R"({"status": "undecided", "regular": null})");
  check_bad_input({"certify", input}, "`kronecker` takes any pencil");
}

BOOST_AUTO_TEST_CASE(minimal_writes_a_realisation_that_is_minimal) {
  const TempFolder folder;
  const std::string input = "examples/three-tanks.json";
  check_keys(run_json({"controllability", input}), R"({"hidden_states": [1, 3], "stabilizable": true})");
  check_keys(run_json({"minimal", input, "-o", folder.path("small"), "--certificate", folder.path("proof")}),
             R"({"minimal_order": 2})");
  check_keys(run_json({"minimal", folder.path("small")}), R"({"n": 2, "minimal_order": 2})");
  check_keys(run_json({"verify", folder.path("proof"), input}), R"({"subject": "minimal", "verified": true})");
}

BOOST_AUTO_TEST_CASE(port_hamiltonian_data_says_how_its_ports_were_formed) {
  const TempFolder folder;
  const std::string parts = R"({"J": [[0, 0], [0, 0]], "R": [[1, 0], [0, 2]], "G": [[1], [1]], )";
  const std::string input = folder.write("ph.json", parts + R"("P": [[0], [1]], "S": [[1]], "N": [[0]]})");
  check_keys(run_json({"controllability", input}),
             R"({"controllable_dimension": 1, "formed": ["The input matrix is G - P."]})");
  check_keys(run_json({"controllability", input, "--var", "P="}), R"({"controllable_dimension": 2})");
  check_keys(run_json({"controllability", input, "--observability"}),
             R"({"controllable_dimension": 2, "formed": ["The output matrix is (G + P)^H."]})");
  check_keys(run_json({"kronecker", input, "--zeros"}), R"({"infinite_blocks": [1]})");
  check_bad_input({"controllability", folder.write("wide.json", parts + R"("P": [[1, 0], [0, 1]]})")},
                  "P has size 2 x 2");
  check_bad_input({"minimal", folder.write("skew.json", parts + R"("N": [["i"]]})")}, "give it as D");
}

BOOST_AUTO_TEST_CASE(second_order_data_has_forces_and_positions) {
  const TempFolder folder;
  const std::string masses = R"({"M": [[1, 0], [0, 2]], "D": [[0, 0], [0, 0]], "K": [[1, -1], [-1, 1]], )";
  const std::string input = folder.write("free.json", masses + R"("B": [1, -1], "C": [1, 0]})");
  // A force between the masses cannot move their centre.
  check_keys(run_json({"controllability", input}),
             R"({"controllable_dimension": 2, "stabilizable": false, "hidden_states": [1, 2, 3, 4]})");
  check_keys(run_json({"controllability", input, "--observability"}), R"({"controllable": true, "detectable": true})");
  check_bad_input({"controllability", folder.write("long.json", masses + R"("B": [[1], [0], [0], [0]]})")},
                  "gives the forces");
  check_keys(run_json({"certify", input, "--modulo-kernel"}), R"({"hc_index": "inf", "kernel_dimension": 2})");
  const std::string both = folder.write("both.json", R"({"M": [[1]], "D": [[3]], "K": [[2]], "A": [[0, 1], [-2, -3]],
                                                          "B": [[0], [1]], "C": [[1, 0]]})");
  check_bad_input({"kronecker", both, "--zeros"}, "disagree");
  check_bad_input({"kronecker", both, "--zeros", "--form", "a"}, "D may be the damping");
  check_keys(run_json({"kronecker", both, "--zeros", "--form", "a", "--var", "D="}), R"({"finite_count": 0})");
}

BOOST_AUTO_TEST_CASE(discrete_time_has_an_index_a_factor_and_certificates) {
  const TempFolder folder;
  const std::string input = folder.write("shift.json", R"({"A": [[0, 1], [0, 0]]})");
  check_bad_input({"certify", input}, "--discrete");
  for (const char* command : {"certify", "lyapunov"}) {
    run_json({command, input, "--discrete", "--certificate", folder.path("proof")});
    check_keys(run_json({"verify", folder.path("proof"), input}), R"({"verified": true})");
  }
  check_contains(run_cli({"certify", input, "--discrete"}).out, "Hypocontractivity index 1,");
  check_contains(run_cli({"certify", input, "--discrete", "--latex"}).out, "x_{k+1} = A x_k");
}

BOOST_AUTO_TEST_CASE(a_pair_has_a_distance_and_a_baseline) {
  const TempFolder folder;
  const std::string input = folder.write("pair.json", R"({"A": [[1, 0], [1, 2]], "B": [[1], [0]]})");
  const auto answer = run_json({"distance", input, "--systems", folder.path("near")});
  BOOST_CHECK(answer["distances"][0]["to"] == "uncontrollable" && answer["distances"][0]["lower"] > 0.1);
  check_keys(run_json({"controllability", folder.path("near/uncontrollable.json")}), R"({"controllable": false})");
  const std::string claim = folder.write("claim.json", R"({"controllable_dimension": 2, "block_sizes": [1, 1]})");
  run_json({"check", input, "--of", "controllability", "--claim", claim, "--record", folder.path("baseline")});
  check_bad_input({"check", input, "--claim", claim}, "--of");
  folder.write("pair.json", R"({"A": [[1, 0], [0, 2]], "B": [[1], [0]]})");
  const std::string manifest =
      folder.write("list.json", R"({"cases": [{"input": "pair.json", "of": "controllability"}]})");
  check_contains(
      run_json({"check", "--manifest", manifest, "--baseline", folder.path("baseline")}, 1)["cases"][0]["regression"],
      "the proved answer changed");
}

BOOST_AUTO_TEST_CASE(no_matrix_that_was_named_and_no_sample_time_passes_in_silence) {
  const TempFolder folder;
  const std::string pair = "A = [-2 0; 0 -3]; B = [1; 0];";
  const std::string one = folder.write("one.txt", "1");
  check_bad_input({"controllability", folder.write("a.m", pair), "--M", folder.write("m.txt", "1 0\n0 -1")}, "--M");
  const std::string ports = folder.write("ph.m", "J = [0 -1; 1 0]; R = [1 0; 0 0]; G = [1; 0]; C = [1 0];");
  check_keys(run_json({"kronecker", ports, "--zeros", "--S", one}), R"({"finite_count": 2})");
  check_bad_input({"kronecker", ports, "--zeros", "--S", one, "--D", one}, "--S");
  const std::string sampled = folder.write("sampled.m", pair + " Ts = 0.1;");
  check_contains(run_cli({"controllability", sampled}).err, "sample time, Ts");
  BOOST_TEST(run_cli({"controllability", sampled, "--discrete"}).err.empty());
  BOOST_TEST(run_cli({"kronecker", folder.write("continuous.m", pair + " Ts = 0;")}).err.empty());
}

BOOST_AUTO_TEST_CASE(modes_verify_when_roots_cancel_and_count_a_root_that_two_factors_share) {
  const TempFolder folder;
  const std::string tiny = folder.write("tiny.m", "A = sqrt(2) - 1414213562373095048801688724209698078569671e-42");
  BOOST_CHECK(run_json({"kronecker", tiny, "--modes", "--certificate", folder.path("proof")})["modes"]["unstable"] ==
              1);
  check_keys(run_json({"verify", folder.path("proof"), tiny}), R"({"verified": true})");
  const auto boxes = run_json({"kronecker", folder.write("twice.m", "A = diag([1 1 -1])")})["eigenvalues"];
  BOOST_CHECK(boxes.size() == 2 && boxes[0]["count"] == 2);
}
