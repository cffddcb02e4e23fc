// How often each method finds the block sizes of a planted system. hypocert gets the exact numbers, and in a second
// run the doubles that the floating methods get.

#include <random>

#include "hypocert/proof/certify.hpp"
#include "hypocert/staircase/kalman.hpp"
#include "hypocert/system/models/planted.hpp"
#include "inputs.hpp"
#include "measure.hpp"
#include "slicot.hpp"

namespace hypocert::benchmarks {
namespace {

models::Planting planting_for(std::uint64_t seed, Index stairs, Index weakness) {
  std::mt19937_64 random(seed);
  models::Planting planting{
      .block_sizes = std::vector<Index>(stairs), .undamped = static_cast<Index>(seed % 3), .seed = seed};
  for (Index& size : planting.block_sizes) size = static_cast<Index>(1 + random() % 3);
  std::ranges::sort(planting.block_sizes, std::greater<>());
  planting.weak_coupling = Surd(Rational(1) / pow(Integer(10), static_cast<unsigned>(weakness)));
  return planting;
}

void accuracy(benchmark::State& state) {
  constexpr std::uint64_t systems = 100;
  const auto count = [&](const std::string& method, const std::optional<std::vector<Index>>& found,
                         const models::Planting& planting) {
    for (const char* outcome : {"_right", "_wrong"}) state.counters[method + outcome].value += 0;
    state.counters[method + (!found ? "_undecided" : found == planting.block_sizes ? "_right" : "_wrong")].value += 1;
  };
  const auto proved = [](const Verdict& verdict) {
    return verdict.status == Status::proved ? std::optional(verdict.block_sizes) : std::nullopt;
  };
  while (state.KeepRunning()) {
    for (std::uint64_t seed = 0; seed < systems; ++seed) {
      const models::Planting planting = planting_for(seed, state.range(0), state.range(1));
      const System system = models::planted(planting);
      RandomSystem rounded = rounded_with_factor(system, planting.block_sizes[0]);
      count("exact", proved(certify(system, {.exact = true})), planting);
      count("nearby", proved(certify({.J = rounded.J, .R = rounded.R}, {.tolerance = 1e-10, .robust_radius = false})),
            planting);
      count("kalman", kalman_test(rounded.J, rounded.factor).block_sizes, planting);
      count("ab01nd", slicot_block_sizes(rounded.J, rounded.factor), planting);
    }
  }
}

BENCHMARK(accuracy)
    ->Iterations(1)
    ->Unit(benchmark::kMillisecond)
    ->ArgNames({"stairs", "weak_digits"})
    ->Args({4, 0})
    ->Args({12, 0})
    ->Args({24, 0})
    ->Args({4, 8})
    ->Args({4, 20});

}  // namespace
}  // namespace hypocert::benchmarks
