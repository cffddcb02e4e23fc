#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "cli/run_cli.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

using namespace hypocert::test;

namespace {

using Words = std::vector<std::string>;

Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Words random_study(const char* samples) {
  return {"study", "random", "examples/kinetic-chain.json", "--precisions", "mpfr:10,double", "--samples", samples};
}

/// Starts a program on the path, or returns 0 if there is none.
pid_t start_program(Words words) {
  std::vector<char*> argv(words.size() + 1, nullptr);
  for (std::size_t k = 0; k < words.size(); ++k) argv[k] = words[k].data();
  pid_t child = 0;
  return posix_spawnp(&child, argv[0], nullptr, nullptr, argv.data(), environ) == 0 ? child : 0;
}

int wait_status(pid_t child) {
  int status = 0;
  BOOST_REQUIRE(waitpid(child, &status, 0) == child);
  return status;
}

/// The tool of the same name from moreutils has no --version.
boost::test_tools::assertion_result has_gnu_parallel(boost::unit_test::test_unit_id /*test*/) {
  const pid_t child = start_program({"sh", "-c", "parallel --version >/dev/null 2>&1"});
  int status = 1;
  return child != 0 && waitpid(child, &status, 0) == child && status == 0;
}

}  // namespace

BOOST_AUTO_TEST_CASE(a_killed_study_resumes_with_all_its_records) {
  const TempFolder folder;
  const Words study = random_study("600") + Words{"--state", folder.write("state", "")};
  const pid_t child = start_program(Words{HYPOCERT_BINARY} + study + Words{"--threads", "2"});
  BOOST_REQUIRE(child != 0);
  while (std::filesystem::file_size(folder.path("state")) < 1500) {
    BOOST_REQUIRE(waitpid(child, nullptr, WNOHANG) == 0);
    std::this_thread::yield();
  }
  kill(child, SIGKILL);
  const int status = wait_status(child);
  BOOST_WARN(WIFSIGNALED(status));  // On a busy machine it may have finished first.
  const std::string before = folder.read("state");
  BOOST_TEST(run_json(study) == run_json(random_study("600")));
  const std::string after = folder.read("state");
  BOOST_TEST(after.starts_with(before.substr(0, before.rfind('\n'))));
  BOOST_TEST(std::ranges::count(after, '\n') == 602);
}

BOOST_AUTO_TEST_CASE(shards_under_gnu_parallel_merge_to_the_single_run,
                     *boost::unit_test::precondition(has_gnu_parallel)) {
  const TempFolder folder;
  const Words shards{"--shard", "{}/3", "--state", folder.path("{}"), ":::", "1", "2", "3"};
  BOOST_REQUIRE(
      wait_status(start_program(Words{"parallel", "--quote", HYPOCERT_BINARY} + random_study("20") + shards)) == 0);
  const Words merge{"study", "merge", folder.path("3"), folder.path("1")};
  const auto merged =
      run_json(merge + Words{folder.path("2"), "--html", folder.path("merged"), "--save-worst", folder.path("worst")});
  const auto single = run_json(random_study("20") + Words{"--html", folder.path("single")});
  BOOST_CHECK(merged == single);
  BOOST_TEST(folder.read("merged") == folder.read("single"));
  const std::string worst = folder.path("worst/sample-" + merged["worst"][0]["number"].dump() + ".json");
  check_keys(run_json({"certify", worst, "--exact"}), R"({"hc_index": 3})");
  check_bad_input(merge, "shard 2/3 is missing");
}

BOOST_AUTO_TEST_CASE(a_merged_study_tells_what_was_read) {
  const TempFolder folder;
  const std::string text = R"({"A": [[-0.1, 1], [-1, 0]], "S": [[1]]})";
  const std::string input = folder.write("in", text);
  for (const Words& kind : {Words{"random", "--samples", "4"}, Words{"sweep", "--tolerances", "1e-9,1e-3"}}) {
    const auto shard = [&](const std::string& number, const std::string& file) {
      return Words{"study"} + kind +
             Words{file, "--as-double", "--shard", number + "/2", "--state", folder.path(kind[0] + number)};
    };
    run_json(shard("1", input));
    // A copy of the input is the same input.
    run_json(shard("2", folder.write("copy", text)));
    run_json(shard("1", folder.path("copy")));
    const Words merge{"study", "merge", folder.path(kind[0] + "2"), folder.path(kind[0] + "1")};
    const Words single = Words{"study"} + kind + Words{input, "--as-double"};
    BOOST_TEST(run_cli(merge + Words{"--json"}).out == run_cli(single + Words{"--json"}).out);
    const std::string summary = run_cli(merge + Words{"--csv", folder.path("csv"), "--html", folder.path("html")}).out;
    BOOST_TEST(summary == run_cli(single).out);
    check_contains(summary, "Passed over: S.\nText was read as the nearest doubles");
    check_contains(folder.read("csv"), ",double\n");
    check_contains(folder.read("html"), "nearest doubles");
  }
}

BOOST_AUTO_TEST_CASE(a_decision_for_a_dae_affects_only_the_later_ones) {
  const auto answer = run_json(
      {"study", "sweep", "examples/families/weak-constraint.json", "--values", "1e-9", "--vary-dae", "1e-12,1e-6"});
  const auto& influences = answer.at("influences");
  check_keys(influences.at(0), R"({"decision": "E", "steps": 4, "rank_E": 4, "n3": 2})");
  check_keys(influences.at(1), R"({"rank_E": 0, "n3": 2, "n1": 2})");
  check_keys(influences.at(2), R"({"rank_E": 0, "n3": 0, "n1": 4})");
}

BOOST_AUTO_TEST_CASE(studies_refuse_bad_settings) {
  const TempFolder folder;
  const Words sweep{"study", "sweep", "examples/families/index-drop.json"};
  check_bad_input(sweep, "--values");
  check_bad_input(sweep + Words{"--values", "1", "--vary", "X=1"}, "no rank decision is called 'X'");
  check_bad_input(sweep + Words{"--values", "lin:0:1:999", "--tolerances", "lin:0:1:999"}, "at most 200000 runs");
  check_bad_input(sweep + Words{"--values", "1", "--precisions", "rational"}, "floating scalars");
  check_bad_input(random_study("0"), "at least one sample");
  check_bad_input(random_study("5") + Words{"--shard", "0/2"}, "1 <= I <= N");
  check_bad_input(random_study("5") + Words{"--shard", "1/2"}, "needs a state file");
  check_bad_input(random_study("5") + Words{"--state", folder.path("a"), "--csv", folder.path("a")}, "may not replace");
}
