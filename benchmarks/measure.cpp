#include "measure.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <limits>
#include "hypocert/detail/blas_threads.hpp"

namespace hypocert::benchmarks {
namespace {

std::string content_of(const std::string& path) {
  std::ifstream stream(path);
  return {std::istreambuf_iterator<char>(stream), {}};
}

}  // namespace

unsigned threads() { return std::max(detail::blas_threads(), 1); }

double seconds_of(const std::function<void()>& action) {
  const auto start = std::chrono::steady_clock::now();
  action();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void race(benchmark::State& state, const std::function<double()>& ours, const std::function<double()>& peer,
          int rounds) {
  double best = std::numeric_limits<double>::infinity();
  double best_of_peer = best;
  while (state.KeepRunning()) {
    for (int round = 0; round < rounds; ++round) {
      best = std::min(best, ours());
      best_of_peer = std::min(best_of_peer, peer());
    }
    state.SetIterationTime(best);
  }
  state.counters["peer_ms"] = 1000 * best_of_peer;
  state.counters["ratio"] = best / best_of_peer;
}

// GNU time measures the memory, as a child of this large process would count its parent's pages too.
Process run_process(std::vector<std::string> words) {
  const Scratch scratch;
  words.insert(words.begin(), {"time", "-f", "%M", "-o", scratch / "memory"});
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, (scratch / "output").c_str(), O_WRONLY | O_CREAT, 0600);
  int status = -1;
  const double seconds = seconds_of([&] {
    pid_t child = 0;
    if (posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ) == 0)
      waitpid(child, &status, 0);
  });
  posix_spawn_file_actions_destroy(&actions);
  expect(status == 0, "a program ran to its end");
  return {seconds, std::stod(content_of(scratch / "memory")) / 1024, content_of(scratch / "output")};
}

std::string tool_path() { return HYPOCERT_TOOL; }

Process run_tool(benchmark::State& state, std::vector<std::string> words) {
  words.insert(words.begin(), tool_path());
  words.insert(words.end(), {"--threads", std::to_string(threads())});
  Process done = run_process(std::move(words));
  state.counters["peak_MB"] = std::max<double>(state.counters["peak_MB"], done.peak_megabytes);
  return done;
}

Scratch::Scratch() : root_(std::filesystem::temp_directory_path() / "hypocert-XXXXXX") {
  expect(mkdtemp(root_.data()) != nullptr, "a temporary folder was made");
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

void expect(bool holds, const char* what) {
  if (!holds) throw std::runtime_error(std::string("a benchmark expected that ") + what);
}

}  // namespace hypocert::benchmarks
