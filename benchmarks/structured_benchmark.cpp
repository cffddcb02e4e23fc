// Exact proofs for systems with symmetries, roots and mass matrices.

#include "hypocert/files/json.hpp"
#include "hypocert/files/named_matrices.hpp"
#include "hypocert/system/system.hpp"
#include "inputs.hpp"
#include "measure.hpp"

namespace hypocert::benchmarks {
namespace {

using benchmark::State;
using Triplets = std::vector<ExactMatrix::Triplet>;

/// The whole process on the system, whose answer must start with these words.
double certify_written(State& state, const System& system, const std::string& answer) {
  const Scratch scratch;
  write_json(scratch / "system.json", named_matrices(system));
  const Process done = run_tool(state, {"certify", scratch / "system.json", "--exact"});
  expect(done.output.starts_with(answer), "the index is the known one");
  return done.seconds;
}

/// The entries above the diagonal that join the neighbours of a square grid, with the weight of each step.
template <class Weight>
ExactMatrix grid_steps(Index side, const Weight& weight) {
  Triplets entries;
  for (Index i = 0; i < side * side; ++i) {
    if (i % side + 1 < side) entries.push_back({i, i + 1, weight(i % side + 1)});
    if (i / side + 1 < side) entries.push_back({i, i + side, weight(i / side + 1)});
  }
  return {side * side, side * side, entries};
}

void race_ab01nd(State& state, const System& system, const ExactMatrix& real_J, const ExactMatrix& factor) {
  const RandomSystem rounded{real_J.to_dense<double>(), {}, factor.to_dense<double>()};
  race(
      state, [&] { return certify_written(state, system, "HC-index inf, proved"); },
      [&] { return slicot_seconds(rounded); });
}

void twins_vs_ab01nd(State& state) {
  const ExactMatrix half = random_system(150, 1).J;
  const ExactMatrix O(150, 150);
  const ExactMatrix J = assemble({{half, O}, {O, half}});
  const ExactMatrix b = random_system(300, 1).factor;
  race_ab01nd(state, {.J = J, .R = b * b.transpose()}, J, b);
}

/// J is i times the adjacency matrix, which has the same stairs and is what AB01ND gets.
void grid_vs_ab01nd(State& state) {
  const ExactMatrix steps = grid_steps(16, [](Index) { return Exact(1); });
  const ExactMatrix adjacency = steps + steps.transpose();
  const ExactMatrix B(256, 2, {{125, 0, 1}, {141, 0, -1}, {174, 1, 1}, {175, 1, -1}});
  const System system{
      .E = scaled(ExactMatrix::identity(256), 2), .J = scaled(adjacency, Exact(0, 1)), .R = B * B.transpose()};
  race_ab01nd(state, system, adjacency, B);
}

void hermite_vs_ab01nd(State& state) {
  const ExactMatrix steps = grid_steps(18, [](Index k) { return Exact(Surd::root(k)); });
  const ExactMatrix J = steps - steps.transpose();
  const ExactMatrix B(324, 2, {{0, 0, 1}, {1, 1, 1}});
  race_ab01nd(state, {.J = J, .R = B * B.transpose()}, J, B);
}

ExactMatrix tridiagonal(Index n, int diagonal, int beside) {
  Triplets entries;
  for (Index i = 0; i < n; ++i) {
    entries.push_back({i, i, diagonal});
    if (i > 0) entries.insert(entries.end(), {{i, i - 1, beside}, {i - 1, i, beside}});
  }
  return {n, n, entries};
}

/// The peer is the same proof at half the size: a ratio of 4 is quadratic growth.
void bar_vs_half_size(State& state, bool middle) {
  const auto prove_with = [&](Index nodes) {
    const Index damped = middle ? nodes / 2 : nodes - 1;
    const System system{.M = tridiagonal(nodes, 4, 1),
                        .D = ExactMatrix(nodes, nodes, {{damped, damped, 1}}),
                        .K = tridiagonal(nodes, 2, -1)};
    return certify_written(state, system, "HC-index " + (middle ? "inf" : std::to_string(2 * nodes - 1)) + ", proved");
  };
  race(
      state, [&] { return prove_with(middle ? 4001 : 4000); }, [&] { return prove_with(middle ? 2001 : 2000); }, 2);
}

BENCHMARK(twins_vs_ab01nd)->Apply(once);
BENCHMARK(grid_vs_ab01nd)->Apply(once);
BENCHMARK(hermite_vs_ab01nd)->Apply(once);
BENCHMARK_CAPTURE(bar_vs_half_size, end, false)->Apply(once);
BENCHMARK_CAPTURE(bar_vs_half_size, middle, true)->Apply(once);

}  // namespace
}  // namespace hypocert::benchmarks
