#include "run_cli.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

using namespace hypocert::test;

BOOST_AUTO_TEST_CASE(staircase_shows_the_pattern_and_the_decisions) {
  const CliRun run = run_cli({"staircase", "examples/index-drop-delta-0.json"});
  check_contains(run.out, "HC-index 2, computed in double and not proved");
  check_contains(run.out, "1 | . * .");
  check_contains(run.out, "J(3,2)");
  check_keys(run_json({"staircase", "examples/index-drop-delta-1e-400.json", "--scalar", "mpfr:2048"}),
             R"({"status": "computed", "hc_index": 1, "block_sizes": [2, 2]})");
  check_keys(run_json({"staircase", "examples/twin-oscillators.json", "--pair"}), R"({"controllable": false})");
  check_keys(run_json({"staircase", "examples/damped-oscillator.json", "--full-rank"}), R"({"rank": 2})");
  check_keys(run_json({"staircase", "examples/index-drop-delta-1e-400.json", "--cross-check"}, 1),
             R"({"all_agree": false})");
  check_bad_input({"staircase", "examples/damped-oscillator.json", "--scalar", "mpfr:1"}, "2 to 65536 bits");
}

BOOST_AUTO_TEST_CASE(a_written_exact_form_is_the_same_system) {
  const TempFolder folder;
  const auto run =
      run_json({"staircase", "examples/kinetic-chain.json", "--scalar", "rational", "-o", folder.path("form.json")});
  BOOST_CHECK(run_json({"certify", folder.path("form.json"), "--exact"})["block_sizes"] == run["block_sizes"]);
}
