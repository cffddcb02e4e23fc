// How tight the proved brackets of `distance` are on planted systems.

#include "hypocert/proof/distance.hpp"
#include "hypocert/system/models/planted.hpp"
#include "measure.hpp"

namespace hypocert::benchmarks {
namespace {

/// The range of upper / lower over real and complex systems, and how many have no such ratio.
void distance_ratios(benchmark::State& state, Degeneracy to, Index algebraic) {
  constexpr std::uint64_t systems = 20;
  std::vector<double> ratios;
  while (state.KeepRunning()) {
    for (std::uint64_t seed = 0; seed < systems; ++seed) {
      const System system =
          models::planted({.block_sizes = {2, 2, 1}, .n3 = algebraic, .complex = seed % 2 == 1, .seed = seed});
      const DistanceBracket bracket = distance(system, {.to = {to}}).brackets.at(0);
      if (bracket.upper && bracket.lower > 0) ratios.push_back(static_cast<double>(*bracket.upper / bracket.lower));
    }
  }
  expect(!ratios.empty(), "some bracket has two ends");
  std::ranges::sort(ratios);
  state.counters["least"] = ratios.front();
  state.counters["median"] = ratios[ratios.size() / 2];
  state.counters["largest"] = ratios.back();
  state.counters["open"] = static_cast<double>(systems - ratios.size());
}

BENCHMARK_CAPTURE(distance_ratios, undamped_mode_ode, Degeneracy::undamped_mode, 0)->Iterations(1);
BENCHMARK_CAPTURE(distance_ratios, undamped_mode_dae, Degeneracy::undamped_mode, 2)->Iterations(1);
BENCHMARK_CAPTURE(distance_ratios, larger_index, Degeneracy::larger_index, 0)->Iterations(1);
BENCHMARK_CAPTURE(distance_ratios, singular_pencil, Degeneracy::singular_pencil, 2)->Iterations(1);
BENCHMARK_CAPTURE(distance_ratios, dae_index_two, Degeneracy::dae_index_two, 2)->Iterations(1);

}  // namespace
}  // namespace hypocert::benchmarks
