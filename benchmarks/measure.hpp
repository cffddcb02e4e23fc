#pragma once

// Timing against a peer in the same run, and the memory of a process.

#include <benchmark/benchmark.h>

#include <chrono>
#include <functional>
#include <string>
#include <vector>

#include "hypocert/proof/budget.hpp"

namespace hypocert::benchmarks {

/// The threads that both sides get: those of OpenBLAS, which OPENBLAS_NUM_THREADS sets.
unsigned threads();
inline Budget budget() { return {.threads = threads()}; }

/// The wall-clock time of a call.
double seconds_of(const std::function<void()>& action);

/// Runs both sides in turns, each returning its seconds, and reports the best of each and their ratio.
void race(benchmark::State& state, const std::function<double()>& ours, const std::function<double()>& peer,
          int rounds = 3);

struct Process {
  double seconds = 0;
  double peak_megabytes = 0;
  std::string output;
};

/// Runs a program to its end. Throws if it fails.
Process run_process(std::vector<std::string> words);
std::string tool_path();
/// Runs the built tool with --threads, and keeps its peak memory as the counter peak_MB.
Process run_tool(benchmark::State& state, std::vector<std::string> words);

/// A path in a folder that lasts as long as this object.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();
  std::string operator/(const std::string& name) const { return root_ + "/" + name; }

 private:
  std::string root_;
};

/// Throws unless a result is the expected one, so that no wrong answer is ever timed.
void expect(bool holds, const char* what);

/// One run with manual time, in milliseconds.
inline void once(benchmark::internal::Benchmark* entry) {
  entry->Iterations(1)->UseManualTime()->Unit(benchmark::kMillisecond);
}

}  // namespace hypocert::benchmarks
