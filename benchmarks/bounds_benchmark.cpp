// Backward errors, certificates and decay rates, each beside the computation that it adds a proof to.

#include <cstdlib>

#include "hypocert/files/input.hpp"
#include "hypocert/stability/lyapunov.hpp"
#include "hypocert/staircase/staircase.hpp"
#include "hypocert/system/models/mass_chain.hpp"
#include "hypocert/system/models/planted.hpp"
#include "hypocert/system/models/rcl_ladder.hpp"
#include "inputs.hpp"
#include "measure.hpp"
#include "proof/nearby/repair.hpp"

namespace hypocert::benchmarks {
namespace {

/// Ten stairs of 50. The planted ones are so near to longer ones that double proves no radius.
void backward_error_vs_staircase(benchmark::State& state, bool planted) {
  const std::vector<Index> sizes(10, 50);
  const RandomSystem system =
      rotated(planted ? rounded_with_factor(models::planted({.block_sizes = sizes, .reflections = 0}), 50)
                      : random_system(500, 50),
              1);
  const auto prove = [&] {
    const CertifyOptions options{.tolerance = 1e-10, .robust_radius = state.range(0) != 0, .budget = budget()};
    const Verdict verdict = certify({.J = system.J, .R = system.R}, options);
    expect(verdict.block_sizes == sizes && (planted || verdict.robust_radius.has_value() == options.robust_radius),
           "the ten stairs are found, with a radius if it is sought");
  };
  race(
      state, [&] { return seconds_of(prove); },
      [&] { return seconds_of([&] { staircase(system.J, system.R, {.tolerance = 1e-10}); }); }, 2);
}

/// Whole processes, so that both read the same file.
void verify_vs_certify(benchmark::State& state) {
  const Scratch scratch;
  const std::string input = scratch / "system.mat";
  write_mat_file(input, random_system(500, state.range(0)));
  run_tool(state, {"certify", input, "--exact", "--certificate", scratch / "proof.json"});
  race(
      state,
      [&] {
        return run_process({tool_path(), "verify", scratch / "proof.json", input}).seconds;
      },
      [&] {
        return run_tool(state, {"certify", input, "--exact"}).seconds;
      });
}

void lyapunov_vs_schur(benchmark::State& state, bool masses) {
  constexpr int n = 200;
  const System system = masses ? models::mass_chain({.masses = n / 2}) : unit_chain(n);
  race(
      state, [&] { return seconds_of([&] { expect(lyapunov(system).decay_rate > 0, "a rate is proved"); }); },
      [&] { return schur_seconds(system); });
}

/// A ladder whose conductances were rounded, or the system that HYPOCERT_ASSEMBLED lists at this place.
System assembled_system(std::int64_t place) {
  if (const char* files = std::getenv("HYPOCERT_ASSEMBLED")) {
    const std::string list = files;
    return read_system({.file = place == 0 ? list.substr(0, list.find(':')) : list.substr(list.find(':') + 1)});
  }
  System ladder = models::rcl_ladder({.sections = place == 0 ? 200 : 2000});
  ladder.J = *ladder.J + ExactMatrix(ladder.J->rows(), ladder.J->rows(), {{0, 0, 1e-17}});
  return ladder;
}

void repair_vs_exact(benchmark::State& state) {
  const System data = assembled_system(state.range(0));
  const auto [E, J, R] = detail::repaired_triple(detail::Given(data), default_tolerance / 2, detail::Meter({}));
  const System repaired{.E = E, .J = J, .R = R};
  race(
      state,
      [&] {
        return seconds_of([&] { expect(certify(data, {.budget = budget()}).backward_error > 0, "it is nearby"); });
      },
      [&] { return seconds_of([&] { certify(repaired, {.exact = true, .budget = budget()}); }); });
}

BENCHMARK(repair_vs_exact)->Apply(once)->ArgName("model")->Arg(0)->Arg(1);
BENCHMARK_CAPTURE(backward_error_vs_staircase, planted, true)->Apply(once)->ArgName("radius")->Arg(0)->Arg(1);
BENCHMARK_CAPTURE(backward_error_vs_staircase, random, false)->Apply(once)->ArgName("radius")->Arg(0)->Arg(1);
BENCHMARK(verify_vs_certify)->Apply(once)->ArgName("rank")->Arg(10)->Arg(50);
BENCHMARK_CAPTURE(lyapunov_vs_schur, unit_chain, false)->Apply(once);
BENCHMARK_CAPTURE(lyapunov_vs_schur, mass_chain, true)->Apply(once);

}  // namespace
}  // namespace hypocert::benchmarks
