#include <benchmark/benchmark.h>

#include "hypocert/proof/certify.hpp"
#include "measure.hpp"
#include "random_system.hpp"
#include "slicot.hpp"

namespace hypocert::benchmarks {
namespace {

/// Times certify from Eigen matrices on, with its checks of J and R, in turns with AB01ND on J and the factor of R.
void certify_dense_integers(benchmark::State& state) {
  const RandomSystem input = random_integer_system(state.range(0), state.range(1));
  double ours = 0;
  double theirs = 0;
  while (state.KeepRunning()) {
    Verdict verdict;
    const double seconds = seconds_of([&] { verdict = certify({.J = input.J, .R = input.R}, {.exact = true}); });
    state.SetIterationTime(seconds);
    ours += seconds;

    RandomSystem scratch = input;
    std::vector<Index> sizes;
    theirs += seconds_of([&] { sizes = slicot_block_sizes(scratch.J, scratch.factor); });
    if (verdict.status != Status::proved || verdict.block_sizes != sizes) {
      state.SkipWithError("the answer is not proved, or AB01ND finds other block sizes");
      return;
    }
  }
  state.counters["ab01nd_ms"] = benchmark::Counter(1000 * theirs, benchmark::Counter::kAvgIterations);
  state.counters["ratio"] = ours / theirs;
  state.counters["peak_MB"] = peak_megabytes();
}

BENCHMARK(certify_dense_integers)
    ->ArgNames({"n", "rank"})
    ->Args({1000, 10})
    ->Iterations(5)
    ->UseManualTime()
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace hypocert::benchmarks
