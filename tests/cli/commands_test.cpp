#include <filesystem>
#include <iterator>
#include <map>
#include <sstream>

#include "cli/run_cli.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

namespace hypocert::test {

BOOST_AUTO_TEST_SUITE(commands)

BOOST_AUTO_TEST_CASE(every_example_gives_the_answer_it_describes) {
  const std::map<std::string, std::function<void(const std::string&)>> checks{
      {"index-drop-delta-0",
       [](const auto& file) {
         check_keys(run_json({"certify", file}), R"({"hc_index": 2})");
       }},
      {"index-drop-delta-1e-400",
       [](const auto& file) {
         check_keys(run_json({"certify", file}), R"({"hc_index": 1})");
       }},
      {"damped-oscillator",
       [](const auto& file) {
         check_keys(run_json({"certify", file}), R"({"hc_index": 1})");
       }},
      {"kinetic-chain",
       [](const auto& file) {
         check_keys(run_json({"certify", file}), R"({"hc_index": 3})");
       }},
      {"undamped-mode",
       [](const auto& file) {
         check_keys(run_json({"certify", file}), R"({"hc_index": "inf"})");
       }},
      {"stable-but-not-dissipative",
       [](const auto& file) {
         check_bad_input({"certify", file}, "x = (");
       }},
      {"weighted-oscillator",
       [](const auto& file) {
         check_keys(run_json({"certify", file}), R"({"hc_index": 1})");
       }},
      {"dae-index-jump",
       [](const auto& file) {
         check_keys(run_json({"certify", file}), R"({"dae_index": 1})");
       }},
      {"weight-lowers-index",
       [](const auto& file) {
         check_keys(run_json({"certify", file}), R"({"hc_index": 1})");
       }},
      {"large-multiplier",
       [](const auto& file) {
         check_keys(run_json({"certify", file}), R"({"dae_blocks": [1, 1, 1, 1, 0]})");
       }},
      {"stokes-mode",
       [](const auto& file) {
         check_keys(run_json({"certify", file}), R"({"dae_index": 2, "hc_index": 0})");
       }},
      {"twin-oscillators",
       [](const auto& file) {
         check_keys(run_json({"controllability", file}), R"({"controllable_dimension": 2})");
       }},
      {"pendulum",
       [](const auto& file) {
         check_keys(run_json({"kronecker", file}), R"({"dae_index": 3})");
       }},
      {"three-tanks",
       [](const auto& file) {
         check_keys(run_json({"minimal", file}), R"({"minimal_order": 2})");
       }},
      {"rounded-chain",
       [](const std::string& file) {
         check_keys(run_json({"certify", file}), R"({"basis": "nearby"})");
       }},
  };
  std::size_t seen = 0;
  for (const auto& entry : std::filesystem::directory_iterator("examples")) {
    if (entry.is_directory() || entry.path().filename() == "CMakeLists.txt") continue;  // CTest runs these.
    BOOST_TEST_CONTEXT(entry.path()) {
      BOOST_REQUIRE(checks.contains(entry.path().stem()));
      checks.at(entry.path().stem())(entry.path());
    }
    ++seen;
  }
  BOOST_TEST(seen == checks.size());
}

BOOST_AUTO_TEST_CASE(certify_prints_every_key) {
  check_keys(run_json({"certify", "examples/index-drop-delta-0.json", "--exact", "--seed", "7"}),
             R"({"schema": 1, "status": "proved", "basis": "exact", "n": 4, "regular": true, "dae_index": 0,
                 "dae_blocks": [0, 4, 0, 0, 0], "hc_index": 2, "block_sizes": [2, 1, 1], "kalman_ranks": [2, 3, 4],
                 "undamped_dimension": 0, "asymptotically_stable": true, "undamped_basis": null})");
}

BOOST_AUTO_TEST_CASE(the_summary_leads_with_the_answer_and_says_why) {
  const CliRun run = run_cli({"certify", "examples/index-drop-delta-0.json"});
  BOOST_TEST(run.out.starts_with("HC-index 2, proved"));
  check_contains(run.out, run_json({"certify", "examples/index-drop-delta-0.json"}).at("reason"));
}

BOOST_AUTO_TEST_CASE(the_undamped_basis_is_exact) {
  const auto basis = run_json({"certify", "examples/undamped-mode.json", "--undamped-basis"}).at("undamped_basis");
  BOOST_TEST(basis.at(0).at(0).get<int>() != 0);
  BOOST_TEST(basis.at(0).at(0).get<int>() == -basis.at(1).at(0).get<int>());
  BOOST_TEST(basis.at(2).dump() == "[0]");
  check_contains(run_cli({"certify", "examples/undamped-mode.json", "--undamped-basis"}).out, "undamped basis:");
}

BOOST_AUTO_TEST_CASE(observability_reads_c) {
  const TempFolder folder;
  const auto file = folder.write("pair", R"({"A": [[0, 1], [0, 0]], "B": [[1], [0]], "C": [[1, 0]]})");
  check_keys(run_json({"controllability", file}), R"({"controllable": false, "controllability_indices": [1]})");
  check_keys(run_json({"controllability", file, "--observability"}),
             R"({"controllable": true, "block_sizes": [1, 1]})");
  BOOST_TEST(run_cli({"controllability", file, "--observability"}).out.starts_with("The pair is observable: 2 of 2"));
  BOOST_TEST(run_json({"controllability", file, "--hidden-basis"}).at("hidden_basis").at(0).dump() == "[0]");
}

BOOST_AUTO_TEST_CASE(long_lists_are_shortened) {
  const TempFolder folder;
  std::string shift = R"({"rows": 30, "cols": 30, "entries": [[2, 1, 1])";
  for (int k = 2; k < 30; ++k) shift += ", [" + std::to_string(k + 1) + ", " + std::to_string(k) + ", 1]";
  const auto A = folder.write("a", R"({"shift": )" + shift + "]}}");
  const auto B = folder.write("b", R"({"B": {"rows": 30, "cols": 1, "entries": [[1, 1, 1]]}})");
  check_contains(run_cli({"controllability", "--A", A, "--B", B}).out, "1 (30 times)");
}

BOOST_AUTO_TEST_CASE(a_spent_budget_ends_undecided) {
  const std::vector<std::string> args{"certify", "examples/kinetic-chain.json", "--time-limit", "0"};
  check_keys(run_json(args, 3), R"({"status": "undecided", "hc_index": null, "block_sizes": null})");
  BOOST_TEST(run_json(args, 3).at("hc_index_bounds").size() == 2U);
  check_contains(run_cli(args).out, "--time-limit");
  const CliRun pair = run_cli({"controllability", "examples/twin-oscillators.json", "--time-limit", "0"});
  BOOST_TEST(pair.status == 3);
  BOOST_TEST(pair.out.starts_with("Undecided: at least"));
}

BOOST_AUTO_TEST_CASE(form_picks_among_forms_that_disagree) {
  const TempFolder folder;
  const auto file = folder.write("two", R"({"J": [[0]], "R": [[0]], "A": [[-1]]})");
  check_bad_input({"certify", file}, "--form");
  check_keys(run_json({"certify", file, "--form", "a"}), R"({"hc_index": 0})");
  check_keys(run_json({"certify", file, "--form", "jr"}), R"({"hc_index": "inf", "block_sizes": []})");
}

BOOST_AUTO_TEST_CASE(bad_usage_exits_2) {
  check_bad_input({}, "subcommand");
  check_bad_input({"prove"}, "prove");
  check_bad_input({"certify"}, "input is missing");
  check_bad_input({"certify", "absent.json"}, "absent.json: cannot open");
  check_bad_input({"certify", "x", "--fast"}, "hypocert certify --help");
  check_bad_input({"certify", "x", "--form", "ph"}, "jr, a, jrq or mdk");
  check_bad_input({"certify", "x", "--time-limit=-1"}, "negative");
  check_bad_input({"certify", "x", "--time-limit", "nan"}, "--time-limit nan");
  check_bad_input({"certify", "x", "--memory-limit", "1.5"}, "whole number");
}

BOOST_AUTO_TEST_CASE(every_help_has_an_example_that_runs) {
  for (const auto& args :
       std::vector<std::vector<std::string>>{{"--help"}, {"certify", "--help"}, {"controllability", "--help"}}) {
    const CliRun help = run_cli(args);
    BOOST_TEST(help.status == 0);
    const std::string lead = "Example:\n  hypocert ";
    BOOST_REQUIRE(help.out.find(lead) != std::string::npos);
    std::istringstream words(help.out.substr(help.out.find(lead) + lead.size()));
    BOOST_TEST(run_cli({std::istream_iterator<std::string>(words), {}}).status == 0);
  }
  BOOST_TEST(run_cli({"--version"}).out.starts_with("hypocert 0."));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace hypocert::test
