// How tight the proved brackets of `distance` and the robust radius are, and what a bracket costs.

#include "hypocert/proof/distance.hpp"
#include "hypocert/system/models/mass_chain.hpp"
#include "hypocert/system/models/planted.hpp"
#include "inputs.hpp"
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

/// The best upper bound on the distance to a larger index, over the robust radius.
void report_radius(benchmark::State& state, const System& system) {
  while (state.KeepRunning()) {
    const Verdict verdict = certify(system, {.tolerance = 1e-12});
    const auto found = distance(system, {.to = {Degeneracy::larger_index}, .with_systems = false});
    state.counters["index"] = static_cast<double>(verdict.hc_index->value());
    state.counters["radius"] = static_cast<double>(verdict.robust_radius.value());
    state.counters["ratio"] = static_cast<double>(found.brackets[0].upper.value() / *verdict.robust_radius);
  }
}

void radius_of_random(benchmark::State& state) {
  const RandomSystem system = random_system(state.range(0), state.range(1));
  report_radius(state, {.J = system.J, .R = system.R});
}

void radius_of_chain(benchmark::State& state) { report_radius(state, unit_chain(state.range(0), state.range(1) == 2)); }

void radius_of_masses(benchmark::State& state) {
  report_radius(state, models::mass_chain({.masses = state.range(0) / 2}));
}

void distance_vs_schur(benchmark::State& state, const System& system, const std::vector<Degeneracy>& to) {
  const auto bracket = [&] {
    const Distances found = distance(system, {.to = to, .budget = budget(), .with_systems = false});
    expect(found.brackets[0].lower > 0, "the first bracket has two ends");
  };
  race(
      state, [&] { return seconds_of(bracket); }, [&] { return schur_seconds(system); }, 2);
}

System random_ode(Index n) {
  const RandomSystem system = random_system(n, 10);
  return {.J = system.J, .R = system.R};
}

BENCHMARK(radius_of_random)
    ->Iterations(1)
    ->ArgNames({"n", "rank"})
    ->ArgsProduct({{10, 30, 100}, {1, 2, 7}})
    ->Args({100, 50})
    ->Args({300, 10});
BENCHMARK(radius_of_chain)->Iterations(1)->ArgNames({"n", "dampers"})->ArgsProduct({{10, 30, 100}, {1, 2}});
BENCHMARK(radius_of_masses)->Iterations(1)->ArgName("n")->Arg(10)->Arg(30)->Arg(100);
BENCHMARK_CAPTURE(distance_vs_schur, masses_undamped, models::mass_chain({.masses = 100}), {Degeneracy::undamped_mode})
    ->Apply(once);
BENCHMARK_CAPTURE(distance_vs_schur, masses_all, models::mass_chain({.masses = 100}), DistanceOptions().to)
    ->Apply(once);
BENCHMARK_CAPTURE(distance_vs_schur, random_all, random_ode(200), DistanceOptions().to)->Apply(once);
BENCHMARK_CAPTURE(distance_ratios, undamped_mode_ode, Degeneracy::undamped_mode, 0)->Iterations(1);
BENCHMARK_CAPTURE(distance_ratios, undamped_mode_dae, Degeneracy::undamped_mode, 2)->Iterations(1);
BENCHMARK_CAPTURE(distance_ratios, larger_index, Degeneracy::larger_index, 0)->Iterations(1);
BENCHMARK_CAPTURE(distance_ratios, singular_pencil, Degeneracy::singular_pencil, 2)->Iterations(1);
BENCHMARK_CAPTURE(distance_ratios, dae_index_two, Degeneracy::dae_index_two, 2)->Iterations(1);

}  // namespace
}  // namespace hypocert::benchmarks
