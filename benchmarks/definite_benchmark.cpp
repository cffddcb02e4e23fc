// Large sparse systems beside Eigen's sparse factorisations, and a dense DAE beside one SVD.

#include <Eigen/SparseCholesky>
#include <Eigen/SparseLU>
#include <cstdlib>

#include "hypocert/files/input.hpp"
#include "hypocert/files/named_matrices.hpp"
#include "hypocert/files/write_atomically.hpp"
#include "hypocert/files/write_matrices.hpp"
#include "hypocert/proof/certify.hpp"
#include "hypocert/system/models/rcl_ladder.hpp"
#include "inputs.hpp"
#include "measure.hpp"

namespace hypocert::benchmarks {
namespace {

using benchmark::State;
using Sparse = Eigen::SparseMatrix<double>;

Sparse to_sparse(const ExactMatrix& matrix) {
  std::vector<Eigen::Triplet<double>> entries;
  entries.reserve(matrix.nonzeros());
  for (const auto& [i, j, value] : matrix.triplets()) entries.emplace_back(i, j, from_exact<double>(value));
  Sparse result(matrix.rows(), matrix.cols());
  result.setFromTriplets(entries.begin(), entries.end());
  return result;
}

/// The symmetric matrix of a square grid with these entries for a node, an edge and a diagonal.
ExactMatrix nine_points(Index side, const std::array<double, 3>& stencil) {
  ExactMatrix::Builder builder(side * side);
  for (Index node = 0; node < side * side; ++node) {
    const Index x = node / side;
    const Index y = node % side;
    for (Index i = std::max<Index>(x - 1, 0); i <= std::min(x + 1, side - 1); ++i) {
      for (Index j = std::max<Index>(y - 1, 0); j <= std::min(y + 1, side - 1); ++j) {
        builder.add(side * i + j, Surd(stencil[std::abs(i - x) + std::abs(j - y)]));
      }
    }
    builder.end_row();
  }
  return std::move(builder).finish();
}

/// The heat equation on a plate with fixed edges, in bilinear elements.
System heat_plate(Index side) { return {.E = nine_points(side, {16, 4, 1}), .A = nine_points(side, {-16, 2, 2})}; }

/// A system, and the words that name its files to the tool.
struct Model {
  System system;
  std::vector<std::string> words;
};

Model written(const System& system, const Scratch& scratch) {
  write_atomically(scratch / "model.mat", encode_matrices(named_matrices(system), OutputFormat::mat).bytes);
  return {system, {scratch / "model.mat"}};
}

/// The model that an environment variable names as FILE or as E_FILE:A_FILE; without it, the stand-in.
Model named_model(const char* variable, const System& stand_in, const Scratch& scratch) {
  const char* value = std::getenv(variable);
  if (value == nullptr) return written(stand_in, scratch);
  const std::string paths = value;
  const std::size_t colon = paths.find(':');
  if (colon == std::string::npos) return {read_system({.file = paths}), {paths}};
  const std::string E = paths.substr(0, colon);
  const std::string A = paths.substr(colon + 1);
  return {{.E = read_system({.file = E}).A, .A = read_system({.file = A}).A}, {"--E", E, "--A", A}};
}

/// The whole process, whose answer must start with this text.
double process_seconds(State& state, std::vector<std::string> words, const Model& model, const char* answer) {
  words.insert(words.end(), model.words.begin(), model.words.end());
  const Process done = run_tool(state, words);
  expect(done.output.starts_with(answer), "the answer is the known one");
  return done.seconds;
}

double cholesky_seconds(const Sparse& H) {
  return seconds_of([&] { expect(Eigen::SimplicialLLT<Sparse>(H).info() == Eigen::Success, "the peer has a factor"); });
}

/// The counter proof_ratio is for the proof alone, on matrices in memory as the peer has them.
void definite_vs_cholesky(State& state, bool steel) {
  const Scratch scratch;
  const Model model =
      steel ? named_model("HYPOCERT_STEEL", heat_plate(142), scratch) : written(heat_plate(300), scratch);
  const Sparse E = to_sparse(*model.system.E);
  const Sparse R = -to_sparse(*model.system.A);
  double proof = std::numeric_limits<double>::infinity();
  const auto prove = [&] { expect(certify(model.system, {.budget = budget()}).hc_index == 0, "the index is 0"); };
  const auto ours = [&] {
    proof = std::min(proof, seconds_of(prove));
    return process_seconds(state, {"certify"}, model, "HC-index 0,");
  };
  race(state, ours, [&] { return cholesky_seconds(E) + cholesky_seconds(R); });
  state.counters["proof_ratio"] = 1000 * proof / state.counters["peer_ms"];
}

void circuit_vs_sparse_lu(State& state) {
  const Scratch scratch;
  const Model model =
      named_model("HYPOCERT_MNA", models::rcl_ladder({.sections = 3637, .dae_index = 2, .leakage = 1}), scratch);
  const Triple triple = to_triple(model.system);
  const Sparse pencil = to_sparse(triple.J - triple.R - triple.E);
  const auto factor = [&] { expect(Eigen::SparseLU<Sparse>(pencil).info() == Eigen::Success, "the peer has an LU"); };
  race(
      state, [&] { return process_seconds(state, {"certify"}, model, "HC-index 0,"); },
      [&] { return seconds_of(factor); });
}

void dense_dae_vs_svd(State& state) {
  constexpr int n = 500;
  const RandomSystem parts = random_system(n, 10);
  const Eigen::MatrixXd E = random_system(n, 400).R.reverse();
  const Scratch scratch;
  const Model model = written({.E = E, .J = parts.J, .R = parts.R}, scratch);
  const auto decompose = [&] { return svd_seconds(E); };
  race(
      state,
      [&] {
        return process_seconds(state, {"certify", "--exact"}, model, "HC-index 39,");
      },
      decompose);
}

void lyapunov_vs_cholesky(State& state) {
  const Scratch scratch;
  const Model model = named_model("HYPOCERT_RAIL", heat_plate(72), scratch);
  const Sparse R = -to_sparse(*model.system.A);
  race(
      state, [&] { return process_seconds(state, {"lyapunov"}, model, "Decay rate"); },
      [&] { return cholesky_seconds(R); });
}

BENCHMARK_CAPTURE(definite_vs_cholesky, steel, true)->Apply(once);
BENCHMARK_CAPTURE(definite_vs_cholesky, plate, false)->Apply(once);
BENCHMARK(circuit_vs_sparse_lu)->Apply(once);
BENCHMARK(dense_dae_vs_svd)->Apply(once);
BENCHMARK(lyapunov_vs_cholesky)->Apply(once);

}  // namespace
}  // namespace hypocert::benchmarks
