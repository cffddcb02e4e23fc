// The proofs for pencils and descriptor pairs beside SLICOT's AG08BD and TG01HD: their time, and how often each is
// right.

#include <random>

#include "hypocert/files/input.hpp"
#include "hypocert/files/named_matrices.hpp"
#include "hypocert/files/write_atomically.hpp"
#include "hypocert/files/write_matrices.hpp"
#include "hypocert/proof/controllability.hpp"
#include "hypocert/proof/pencil.hpp"
#include "inputs.hpp"
#include "measure.hpp"
#include "slicot.hpp"
#include "support/pencils.hpp"

namespace hypocert::benchmarks {
namespace {

DensePlant in_double(const Plant& plant) {
  const ExactMatrix B = plant.B.value_or(ExactMatrix(plant.A.rows(), 0));
  const ExactMatrix C = plant.C.value_or(ExactMatrix(0, plant.A.cols()));
  return {plant.E.value_or(ExactMatrix::identity(plant.A.rows())).to_dense<double>(), plant.A.to_dense<double>(),
          B.to_dense<double>(), C.to_dense<double>(), Eigen::MatrixXd::Zero(C.rows(), B.cols())};
}

/// Races the library call, and keeps the ratio and the memory of the whole process on the file as counters.
void race_on_file(benchmark::State& state, const std::string& path, Question question, int rounds) {
  const Plant plant = read_plant({.file = path}, question);
  const DensePlant dense = in_double(plant);
  const bool of_pair = question == Question::controllability;
  const auto prove = [&] {
    const Status status = of_pair ? plant_controllability(plant, {.budget = budget()}).status
                                  : kronecker(plant, {.zeros = question == Question::zeros, .budget = budget()}).status;
    expect(status == Status::proved, "the answer is proved");
  };
  const auto peer = [&] { of_pair ? void(slicot_reach(dense)) : void(slicot_zeros(dense)); };
  race(
      state, [&] { return seconds_of(prove); }, [&] { return seconds_of(peer); }, rounds);
  std::vector<std::string> words{of_pair ? "controllability" : "kronecker", path};
  if (question == Question::zeros) words.emplace_back("--zeros");
  const double seconds = std::min(run_tool(state, words).seconds, run_tool(state, words).seconds);
  state.counters["process_ratio"] = 1000 * seconds / state.counters["peer_ms"];
}

void dense_plant_vs_slicot(benchmark::State& state, Question question) {
  constexpr Index n = 500;
  std::mt19937_64 random(1);
  const auto draw = [&](Index rows, Index cols) -> ExactMatrix {
    return Eigen::MatrixXd::NullaryExpr(rows, cols, [&] { return static_cast<double>(random() >> 11U) * 0x1p-52 - 1; })
        .eval();
  };
  const Plant plant{draw(n, n), draw(n, n), draw(n, state.range(0)), draw(state.range(1), n)};
  const Scratch scratch;
  write_atomically(scratch / "plant.mat", encode_matrices(plant_matrices(plant), OutputFormat::mat).bytes);
  race_on_file(state, scratch / "plant.mat", question, 3);
}

void circuit_vs_slicot(benchmark::State& state, Question question) {
  const Scratch scratch;
  race_on_file(state, circuit_file(static_cast<int>(state.range(0)), scratch), question, 1);
}

/// Scales rows and columns by powers of two up to 2^spread either way, which double holds exactly.
Plant badly_scaled(const Plant& plant, Index spread, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const auto scales = [&](Index n) {
    std::vector<ExactMatrix::Triplet> diagonal;
    for (Index i = 0; i < n; ++i)
      diagonal.push_back({i, i, std::ldexp(1, static_cast<int>(random() % (2 * spread + 1) - spread))});
    return ExactMatrix(n, n, std::move(diagonal));
  };
  const ExactMatrix left = scales(plant.A.rows());
  const ExactMatrix right = scales(plant.A.cols());
  return {left * *plant.E * right, left * plant.A * right, plant.B ? std::optional(left * *plant.B) : std::nullopt};
}

/// The answer for a pair is the one proved before the scaling.
void pencil_accuracy(benchmark::State& state) {
  const auto count = [&](const char* method, bool right) { state.counters[method].value += right ? 1 : 0; };
  while (state.KeepRunning()) {
    for (std::uint64_t seed = 0, tried = 0; tried < 200; ++seed) {
      const test::PencilPlanting planting{.seed = seed, .delicate = false};
      const test::PlantedPencil planted = test::planted_pencil(planting);
      const Plant pair = test::planted_plant(planting);
      if (pair.A.rows() < 4) continue;
      ++tried;
      const Plant pencil = badly_scaled({planted.pencil.E, planted.pencil.A}, state.range(0), seed);
      count("kronecker", kronecker(pencil).structure == planted.structure);
      count("ag08bd", slicot_zeros(in_double(pencil)) == planted.structure);
      count("ag08bd_balanced", slicot_zeros(in_double(pencil), false, true) == planted.structure);
      const ControllabilityVerdict truth = plant_controllability(pair);
      const auto is_true = [&](const auto& found) {
        return found.controllable_dimension == truth.controllable_dimension && found.hidden_count == truth.hidden_count;
      };
      const Plant scaled_pair = badly_scaled(pair, state.range(0), seed);
      count("controllability", is_true(plant_controllability(scaled_pair)));
      count("tg01hd", is_true(slicot_reach(in_double(scaled_pair))));
    }
  }
}

BENCHMARK_CAPTURE(dense_plant_vs_slicot, pencil, Question::pencil)->Apply(once)->Args({1, 1});
BENCHMARK_CAPTURE(dense_plant_vs_slicot, zeros, Question::zeros)->Apply(once)->Args({5, 5})->Args({2, 1});
BENCHMARK_CAPTURE(dense_plant_vs_slicot, pair, Question::controllability)->Apply(once)->Args({1, 1})->Args({10, 1});
BENCHMARK_CAPTURE(circuit_vs_slicot, pencil, Question::pencil)->Apply(once)->Arg(1)->Arg(2);
BENCHMARK_CAPTURE(circuit_vs_slicot, pair, Question::controllability)->Apply(once)->Arg(1)->Arg(2);
BENCHMARK(pencil_accuracy)->Iterations(1)->Unit(benchmark::kMillisecond)->ArgName("spread")->Arg(0)->Arg(10)->Arg(25);

}  // namespace
}  // namespace hypocert::benchmarks
