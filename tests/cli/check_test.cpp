#include "run_cli.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

using namespace hypocert::test;

namespace {

constexpr auto weak_chain_file = "examples/regression/weak-chain.json";
constexpr auto damped_pair_text = R"({"J": [[0, 1], [-1, 0]], "R": [[1, 0], [0, 0]]})";

}  // namespace

BOOST_AUTO_TEST_CASE(check_tells_the_outcomes_apart) {
  const auto only_case = [](std::vector<std::string> args, int status) {
    args.insert(args.begin(), {"check", weak_chain_file});
    return run_json(args, status)["cases"][0];
  };
  check_keys(only_case({}, 0), R"({"outcome": "agrees", "basis": "exact", "first_astray": null})");
  const auto nearby = only_case({"--tol", "1e-9"}, 0);
  BOOST_CHECK(nearby["outcome"] == "nearby" && nearby["first_astray"]["place"] == "J(3,2)");
  BOOST_CHECK(nearby["distance"] < 1e-11 && nearby["right_tolerances"]["upper"] < 2e-12);
  check_keys(only_case({"--tol", "1e-9", "--strict"}, 1), R"({"outcome": "nearby"})");
  check_keys(only_case({"--tol", "1e-9", "--limit", "1e-14"}, 1), R"({"outcome": "differs"})");
  check_keys(only_case({"--tol", "1e-9", "--proof-tol", "1e-9"}, 0), R"({"outcome": "agrees", "basis": "nearby"})");
  check_keys(only_case({"--time-limit", "0"}, 3), R"({"outcome": "undecided"})");
  BOOST_CHECK(only_case({"--claim", "examples/regression/weak-chain.claim.json"}, 0)["backward_error_of_P"] < 1e-11);
}

BOOST_AUTO_TEST_CASE(a_baseline_accepts_what_it_recorded_and_nothing_worse) {
  const TempFolder folder;
  const std::string baseline = folder.path("known.json");
  const std::vector<std::string> against{"check", folder.root(), "--baseline", baseline};
  folder.write("a.json", damped_pair_text);
  folder.write("b.json", damped_pair_text);
  folder.write("b.claim.json", R"({"hc_index": "inf"})");
  check_keys(run_json({"check", folder.root()}, 1), R"({"regressions": 1})");
  check_keys(run_json({"check", folder.root(), "--record", baseline}), R"({"passed": true})");
  check_keys(run_json(against), R"({"schema": 1, "status": "proved", "passed": true})");

  folder.write("a.claim.json", R"({"hc_index": "inf"})");
  check_contains(run_json(against, 1)["cases"][0]["regression"], "was 'agrees' and is 'differs'");
  folder.write("a.json", R"({"J": [[0, 0], [0, 0]], "R": [[1, 0], [0, 0]]})");
  check_contains(run_json(against, 1)["cases"][0]["regression"], "the proved answer changed");
  std::filesystem::remove(folder.path("a.json"));
  check_keys(run_json(against, 2), R"({"errors": 1})");
  std::filesystem::remove(folder.path("a.claim.json"));
  check_keys(run_json(against, 1), R"({"missing": ["a.json"]})");
}

BOOST_AUTO_TEST_CASE(a_bad_case_loses_no_other_and_names_stay_text_in_junit) {
  const TempFolder folder;
  folder.write("bad.json", "{");
  folder.write("<a>&\"\x01\xff.json", damped_pair_text);
  const auto answer = run_json({"check", folder.root(), "--junit", folder.path("out.xml")}, 2);
  BOOST_CHECK(answer["cases"][0]["outcome"] == "agrees" && answer["cases"][1]["outcome"] == "error");
  check_contains(folder.read("out.xml"), R"(tests="2" failures="0" errors="1")");
  check_contains(folder.read("out.xml"), "name=\"&#60;a&#62;&#38;&#34;\\x01\uFFFD.json\"");
}

BOOST_AUTO_TEST_CASE(bad_claims_manifests_and_baselines_are_refused_with_their_place) {
  const TempFolder folder;
  const auto refused = [&](const std::string& option, const std::string& content, const std::string& part) {
    std::vector<std::string> args{"check", option, folder.write("file.json", content)};
    if (option != "--manifest") args.emplace_back(weak_chain_file);
    check_bad_input(args, "file.json: " + part);
  };
  for (const char* option : {"--claim", "--manifest", "--baseline"}) {
    refused(option, R"({"format_version": 2, "new": 1})", "format_version 2 needs a newer hypocert");
    refused(option, "[]", "expected an object");
  }
  refused("--claim", R"({"hcindex": 1})", "unknown key \"hcindex\"");
  refused("--claim", R"({"block_sizes": [1, -1]})", "block_sizes[2]: expected a whole number");
  refused("--claim", R"({"dae_blocks": [0, 2, 0, 0, 0]})", "the claim's dae_blocks do not add up");
  refused("--manifest", R"({"cases": [{"input": "a", "method": "qr"}]})", "cases[1].method: 'qr' is no method");
  refused("--manifest", R"({"cases": [{"input": "a"}, {"input": "a"}]})", "cases[2]: the name 'a' appears twice");
  refused("--baseline", R"({"baseline": [{"name": "a", "outcome": "ok"}]})", "baseline[1].outcome: expected");
  check_bad_input({"check", weak_chain_file, "--claim", "c.json", "--tol", "0"}, "--tol sets up a run of ours");
  check_bad_input({"check", TempFolder().root()}, "holds no");
  check_bad_input({"check"}, "give INPUT");
}

BOOST_AUTO_TEST_CASE(missed_structure_fails_unless_it_is_accepted) {
  const TempFolder folder;
  const std::string known = folder.path("baseline.json");
  folder.write("a.json",
               R"({"J": [[0, 1, 0], [-1, 0, 1e-12], [0, -1e-12, 0]], "R": [[1, 0, 0], [0, 0, 0], [0, 0, 0]]})");
  folder.write("a.claim.json", R"({"hc_index": "inf"})");
  check_keys(run_json({"check", folder.root(), "--record", known})["cases"][0],
             R"({"outcome": "nearby", "misses_structure": false})");

  folder.write("a.claim.json", R"({"hc_index": 0})");
  const auto zero = run_json({"check", folder.root(), "--junit", folder.path("out.xml")}, 1)["cases"][0];
  check_keys(zero, R"({"outcome": "nearby", "misses_structure": true, "regression": "it misses proved structure"})");
  check_contains(folder.read("out.xml"), R"(<failure message="it misses proved structure">a.json (claim): differs)");
  run_json({"check", folder.root(), "--baseline", known}, 1);
  run_json({"check", folder.root(), "--accept-missed"});
  run_json({"check", folder.root(), "--record", known});
  run_json({"check", folder.root(), "--baseline", known});
}

BOOST_AUTO_TEST_CASE(a_claim_that_vanishes_in_whole_or_part_is_a_regression) {
  const TempFolder folder;
  const std::vector<std::string> against{"check", folder.root(), "--baseline", folder.path("baseline.json")};
  folder.write("a.json", damped_pair_text);
  folder.write("a.claim.json", R"({"hc_index": 1, "block_sizes": [1, 1]})");
  run_json({"check", folder.root(), "--record", against.back()});
  folder.write("a.claim.json", R"({"hc_index": 1})");
  check_contains(run_json(against, 1)["cases"][0]["regression"], "gave block_sizes");
  std::filesystem::rename(folder.path("a.claim.json"), folder.path("a.claim.jsn"));
  const auto answer = run_json(against, 1);
  check_contains(answer["cases"][0]["regression"], "that is gone");
  check_keys(answer, R"({"files_passed_over": ["a.claim.jsn", "baseline.json"]})");
  check_contains(run_cli(against).out, "Files passed over: a.claim.jsn");
}

BOOST_AUTO_TEST_CASE(claims_are_read_as_python_and_octave_write_them) {
  const TempFolder folder;
  const std::string system = folder.write("system", R"({"A": [[-1, 1, 0], [-1, 0, 0], [0, 0, 0]]})");
  const auto with_claim = [&](const std::string& claim) {
    return std::vector<std::string>{"check", system, "--strict", "--claim", folder.write("claim", claim)};
  };
  const auto reads = [&](const std::string& claim, const std::string& found, int status = 0) {
    check_keys(run_json(with_claim(claim), status)["cases"][0]["found"], found);
  };
  for (const std::string infinite : {"Infinity", "Inf", "null", "\"Inf\"", "[Infinity]"}) {
    reads(R"({"hc_index": )" + infinite + "}", R"({"hc_index": "inf"})");
  }
  for (const std::string sizes : {"[1.0, 1e0]", "[[1], [1]]", "[[1, 1]]"}) {
    reads(R"({"hc_index": null, "block_sizes": )" + sizes + "}", R"({"hc_index": null, "block_sizes": [1, 1]})");
  }
  reads(R"({"hc_index": [], "undamped_dimension": 1.0})", R"({"hc_index": null, "undamped_dimension": 1})");
  reads(R"({"block_sizes": 2})", R"({"block_sizes": [2]})", 1);
  run_json(with_claim(R"({"hc_index": Infinity, "block_sizes": [1, 1], "P": [[1, 0, 0], [0, 1, 0], [0, 0, 1]]})"));
  for (const std::string bad :
       {"NaN", "-Infinity", "2.5", "2.0000000000000000000000001", "-1.0", "1e30", "true", "[1, 2]"}) {
    check_bad_input(with_claim(R"({"hc_index": )" + bad + "}"), "hc_index: expected");
  }
  check_bad_input(with_claim(R"({"block_sizes": [[1, 1], [1, 1]]})"), "not a matrix");
  check_bad_input(with_claim(R"({"hc_index": null, "block_sizes": null})"), "says nothing");
}
