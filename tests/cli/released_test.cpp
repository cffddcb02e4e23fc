// Each folder of tests/released holds files that a release wrote, and in answers.json what it answered to commands on
// them. Bounds and sentences may change since. Options, keys and the facts below may not.

#include <boost/test/unit_test.hpp>
#include <fstream>
#include <set>
#include <sstream>

#include "cli/run_cli.hpp"
#include "support/messages.hpp"
#include "support/temp_folder.hpp"

namespace hypocert::test {
namespace {

void check_kept(const nlohmann::json& old, const nlohmann::json& now) {
  static const std::set<std::string> facts{"status",
                                           "basis",
                                           "n",
                                           "hc_index",
                                           "block_sizes",
                                           "dae_blocks",
                                           "dae_index",
                                           "regular",
                                           "kalman_ranks",
                                           "undamped_dimension",
                                           "controllable_dimension",
                                           "controllability_indices",
                                           "verified",
                                           "passed",
                                           "outcome",
                                           "exponent",
                                           "generic_hc_index",
                                           "runs"};
  if (old.is_array() && !old.empty() && old[0].is_object()) return check_kept(old[0], now.empty() ? now : now[0]);
  if (!old.is_object()) return;
  for (const auto& item : old.items()) {
    BOOST_TEST_CONTEXT(item.key()) {
      BOOST_TEST_REQUIRE(now.contains(item.key()));
      if (facts.contains(item.key())) BOOST_TEST(now[item.key()].dump() == item.value().dump());
      check_kept(item.value(), now[item.key()]);
    }
  }
}

/// Runs a command in a copy of the folder, since some commands write.
CliRun run_in_copy(const std::filesystem::path& folder, const std::string& command) {
  const TempFolder copy;
  std::filesystem::copy(folder, copy.root(), std::filesystem::copy_options::recursive);
  std::istringstream words(command);
  const std::filesystem::path home = std::filesystem::current_path();
  std::filesystem::current_path(copy.root());
  CliRun run = run_cli({std::istream_iterator<std::string>(words), std::istream_iterator<std::string>()});
  std::filesystem::current_path(home);
  return run;
}

}  // namespace

BOOST_AUTO_TEST_CASE(what_each_release_stored_and_answered_still_holds) {
  std::size_t commands = 0;
  for (const auto& release : std::filesystem::directory_iterator("tests/released")) {
    if (!release.is_directory()) continue;
    const auto answers = nlohmann::json::parse(std::ifstream(release.path() / "answers.json"));
    for (const auto& answer : answers.items()) {
      BOOST_TEST_CONTEXT(answer.key()) {
        const CliRun run = run_in_copy(release.path(), answer.key());
        const nlohmann::json options = answer.value().value("options", nlohmann::json::object());
        for (const auto& option : options.items()) check_contains(run.out, option.key());
        BOOST_TEST_REQUIRE(run.status == answer.value().value("exit", 0), run.err);
        if (options.empty()) check_kept(answer.value()["json"], nlohmann::json::parse(run.out));
        ++commands;
      }
    }
  }
  BOOST_TEST(commands > 0);
}

}  // namespace hypocert::test
