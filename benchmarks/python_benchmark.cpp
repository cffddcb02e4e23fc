// A proof called from Python on NumPy arrays, beside the same call from C++ on Eigen matrices.

#ifdef HYPOCERT_PYTHON

#include "hypocert/proof/certify.hpp"
#include "inputs.hpp"
#include "measure.hpp"

namespace hypocert::benchmarks {
namespace {

void python_vs_library(benchmark::State& state) {
  const Scratch scratch;
  const RandomSystem system = random_system(1000, state.range(0));
  write_mat_file(scratch / "system.mat", system);
  const auto from_python = [&] {
    return std::stod(run_process({"/usr/bin/env", HYPOCERT_PYTHON_PATH, HYPOCERT_PYTHON, HYPOCERT_PYTHON_CALL,
                                  scratch / "system.mat", std::to_string(threads())})
                         .output);
  };
  const auto from_cpp = [&] {
    const auto prove = [&] {
      expect(certify({.J = system.J, .R = system.R}, {.exact = true, .budget = budget()}).status == Status::proved,
             "the answer is proved");
    };
    double best = seconds_of(prove);
    for (int round = 1; round < 15; ++round) best = std::min(best, seconds_of(prove));
    return best;
  };
  race(state, from_python, from_cpp, 4);
}

BENCHMARK(python_vs_library)->Apply(once)->ArgName("rank")->Arg(1)->Arg(10)->Arg(100);

}  // namespace
}  // namespace hypocert::benchmarks

#endif
