#include <sys/stat.h>

#include "run_cli.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

using namespace hypocert::test;

namespace {

using Arguments = std::vector<std::string>;

constexpr auto oscillator_text = R"({"J": [[0, 1], [-1, 0]], "R": [[1, 0], [0, 0]], "B": [[1], [0]]})";

Arguments joined(Arguments first, const Arguments& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace

BOOST_AUTO_TEST_CASE(no_output_replaces_an_input_under_any_name) {
  const TempFolder folder;
  const std::string input = folder.write("x.json", oscillator_text);
  std::filesystem::create_symlink(input, folder.path("soft"));
  std::filesystem::create_hard_link(input, folder.path("hard"));
  for (const Arguments& command : std::vector<Arguments>{{"certify", input, "--certificate"},
                                                         {"controllability", input, "--certificate"},
                                                         {"staircase", input, "-o"},
                                                         {"lyapunov", "--A", input, "--dissipative-form"},
                                                         {"lyapunov", "other", "--W", input, "-o"},
                                                         {"decay", "other", "--initial", input, "--svg"},
                                                         {"check", input, "--junit"},
                                                         {"check", "other", "--claim", input, "--record"},
                                                         {"check", "other", "--baseline", input, "--junit"},
                                                         {"convert", input},
                                                         {"model", "gas-network", input, "-o"},
                                                         {"study", "random", input, "--state"},
                                                         {"study", "sweep", input, "--html"},
                                                         {"study", "merge", input, "--csv"}}) {
    for (const char* name : {"./x.json", "soft", "hard"}) {
      check_bad_input(joined(command, {folder.path(name)}), "may not replace");
    }
  }
  BOOST_TEST(run_cli({"certify", "-", "--certificate", input}, input).status == 2);
  BOOST_TEST(folder.read("x.json") == oscillator_text);

  std::filesystem::create_symlink("new", folder.path("to-new"));
  check_bad_input({"decay", input, "--csv", folder.path("new"), "--svg", folder.path("to-new")}, "may not replace");
  run_json({"decay", input, "--steps", "2", "--csv", "/dev/null", "--svg", "/dev/null"});
}

BOOST_AUTO_TEST_CASE(nor_does_one_whose_name_is_derived) {
  const TempFolder folder;
  const auto refused = [&](const std::string& name, const Arguments& command) {
    folder.write(name, oscillator_text);
    check_bad_input(command, "may not replace");
    BOOST_TEST(folder.read(name) == oscillator_text);
  };
  refused("out.J.mtx", {"convert", folder.path("out.J.mtx"), folder.path("out.mtx")});
  refused("undamped-mode.json", {"distance", folder.path("undamped-mode.json"), "--systems", folder.root()});
  refused("sample-7.json", {"study", "random", folder.path("sample-7.json"), "--save-worst", folder.root()});
  refused("a.json", {"check", folder.root(), "--record", folder.path("a.json")});
  const std::string manifest = folder.write("manifest.json", R"({"cases": [{"input": "a.json"}]})");
  refused("a.json", {"check", "--manifest", manifest, "--junit", folder.path("a.json")});

  const std::string known = folder.path("known.json");
  run_json({"check", folder.root(), "--record", known});
  run_json({"check", folder.root(), "--record", known});
  run_json({"check", folder.root(), "--record", known, "--baseline", known});
}

BOOST_AUTO_TEST_CASE(a_read_that_never_returns_ends_at_the_time_limit) {
  const TempFolder folder;
  const std::string pipe = folder.path("pipe");
  BOOST_REQUIRE(mkfifo(pipe.c_str(), 0600) == 0);
  const auto answer = run_json({"certify", pipe, "--time-limit", "0", "--certificate", folder.path("proof")}, 3);
  check_keys(answer, R"({"status": "undecided", "n": null, "hc_index": null, "hc_index_bounds": [0, "inf"]})");
  check_keys(run_json({"verify", pipe, pipe, "--time-limit", "0"}, 3), R"({"status": "undecided"})");
  const CliRun convert = run_cli({"convert", pipe, "--time-limit", "0"});
  BOOST_CHECK(convert.status == 3 && convert.out.empty());
  BOOST_TEST(std::distance(std::filesystem::directory_iterator(folder.root()), {}) == 1);
}

BOOST_AUTO_TEST_CASE(advice_names_the_limit_that_ran_out_and_no_other) {
  const TempFolder folder;
  const std::string small = folder.write("small", oscillator_text);
  const std::string wide = folder.write("wide", R"({"A": {"rows": 9000, "cols": 9000, "entries": [[1, 1, -1]]}})");
  const auto advises = [](const Arguments& command, const std::string& option, const std::string& other) {
    const CliRun run = run_cli(command);
    BOOST_TEST(run.status == 3);
    check_contains(run.out, "raise " + option);
    BOOST_TEST(run.out.find(other) == std::string::npos);
  };
  const std::string W = folder.write("W", "[1 0; 0 1]");
  for (const Arguments& command : std::vector<Arguments>{{"certify"},
                                                         {"staircase"},
                                                         {"staircase", "--cross-check"},
                                                         {"distance"},
                                                         {"lyapunov"},
                                                         {"lyapunov", "--W", W},
                                                         {"decay"},
                                                         {"check"},
                                                         {"study", "random"},
                                                         {"study", "sweep"}}) {
    advises(joined(command, {small, "--time-limit", "0"}), "--time-limit", "--memory-limit");
  }
  for (const Arguments& command :
       std::vector<Arguments>{{"staircase"}, {"check"}, {"study", "random", "--samples", "1"}, {"study", "sweep"}}) {
    advises(joined(command, {wide, "--memory-limit", "100"}), "--memory-limit", "--time-limit");
  }
  advises({"check", small, "--time-limit-each", "0"}, "--time-limit-each", "--memory-limit");

  const CliRun marginal = run_cli({"lyapunov", folder.write("marginal", "A = [0 2; -1 0]")});
  BOOST_CHECK(marginal.status == 3 && marginal.out.find("raise") == std::string::npos);
}
