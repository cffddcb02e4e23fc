#include "cli/run_cli.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/messages.hpp"
#include "support/temp_folder.hpp"

namespace hypocert::test {

CliRun run_cli(std::vector<std::string> args, const std::string& input) {
  args.insert(args.begin(), HYPOCERT_BINARY);
  std::vector<char*> argv(args.size() + 1, nullptr);
  for (std::size_t k = 0; k < args.size(); ++k) argv[k] = args[k].data();

  const TempFolder folder;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, input.c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, folder.path("out").c_str(), O_WRONLY | O_CREAT, 0600);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, folder.path("err").c_str(), O_WRONLY | O_CREAT, 0600);
  pid_t child = 0;
  const int error = posix_spawn(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  int status = 0;
  BOOST_REQUIRE_MESSAGE(error == 0 && waitpid(child, &status, 0) == child, "cannot run " << args[0]);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), folder.read("out"), folder.read("err")};
}

nlohmann::json run_json(std::vector<std::string> args, int status) {
  args.emplace_back("--json");
  const CliRun run = run_cli(std::move(args));
  BOOST_REQUIRE_MESSAGE(run.status == status, "exit " << run.status << ": " << run.err);
  BOOST_TEST(run.err.empty());
  return nlohmann::json::parse(run.out);
}

void check_keys(const nlohmann::json& answer, const std::string& expected) {
  const auto wanted = nlohmann::json::parse(expected);
  for (const auto& item : wanted.items()) {
    BOOST_CHECK_MESSAGE(answer.at(item.key()) == item.value(),
                        item.key() << " is " << answer.at(item.key()) << ", not " << item.value());
  }
}

void check_bad_input(const std::vector<std::string>& args, const std::string& part) {
  const CliRun run = run_cli(args);
  BOOST_TEST(run.status == 2);
  BOOST_TEST(run.out.empty());
  check_contains(run.err, part);
}

}  // namespace hypocert::test
