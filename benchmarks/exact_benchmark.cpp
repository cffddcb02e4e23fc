// Exact proofs beside SLICOT's unproved answer, and beside exact ranks of the Kalman matrix.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "hypocert/files/input.hpp"
#include "hypocert/files/named_matrices.hpp"
#include "hypocert/files/write_atomically.hpp"
#include "hypocert/proof/certify.hpp"
#include "hypocert/system/models/bgk.hpp"
#include "hypocert/system/models/mass_chain.hpp"
#include "hypocert/system/models/planted.hpp"
#include "inputs.hpp"
#include "measure.hpp"
#include "scalar/flint.hpp"

namespace hypocert::benchmarks {
namespace {

using benchmark::State;

/// The whole process on a file, which must give this index.
double certify_file(State& state, const std::string& path, Index index, bool exact = true) {
  std::vector<std::string> words{"certify", path};
  if (exact) words.emplace_back("--exact");
  const Process done = run_tool(state, std::move(words));
  expect(done.output.starts_with(fmt::format("HC-index {},", index)), "the index is the generic one");
  return done.seconds;
}

void race_dense(State& state, bool exact) {
  const Index n = state.range(0);
  const RandomSystem system = random_system(n, state.range(1), state.range(2) != 0);
  const Scratch scratch;
  write_mat_file(scratch / "system.mat", system);
  race(
      state, [&] { return certify_file(state, scratch / "system.mat", n / state.range(1) - 1, exact); },
      [&] { return slicot_seconds(system); }, n > 1000 ? 2 : 3);
}

void dense_vs_ab01nd(State& state) { race_dense(state, true); }
void dense_without_flag_vs_ab01nd(State& state) { race_dense(state, false); }

double flint_kalman_seconds(const RandomSystem& system) {
  const Index n = system.J.rows();
  const Index r = system.factor.cols();
  return seconds_of([&] {
    detail::FmpzMatrix J(n, n);
    detail::FmpzMatrix power(n, r);
    detail::FmpzMatrix kalman(n, n);
    for (Index k = 0; k < n * n; ++k) fmpz_set_d(J(k % n, k / n), system.J(k));
    for (Index k = 0; k < n * r; ++k) fmpz_set_d(power(k % n, k / n), system.factor(k));
    for (Index first = 0; first < n; first += r) {
      if (first > 0) fmpz_mat_mul(power.get(), J.get(), power.get());
      for (Index k = 0; k < n * r; ++k) fmpz_set(kalman(k % n, first + k / n), power(k % n, k / n));
    }
    expect(fmpz_mat_rank(kalman.get()) == n, "FLINT finds full rank");
  });
}

std::string gp_matrix(const Eigen::MatrixXd& matrix) {
  std::vector<std::string> rows;
  for (Index i = 0; i < matrix.rows(); ++i) rows.push_back(fmt::format("{}", fmt::join(matrix.row(i), ",")));
  return fmt::format("[{}]", fmt::join(rows, ";"));
}

/// PARI/GP times itself, so that its reading is left out.
double pari_kalman_seconds(const RandomSystem& system, const Scratch& scratch) {
  write_atomically(scratch / "rank.gp",
                   fmt::format("J={};\nB={};\nt=getwalltime();\nK=vector(#J/#B,k,if(k>1,B=J*B,B));\n"
                               "if(matrank(matconcat(K))==#J,print(getwalltime()-t));\nquit\n",
                               gp_matrix(system.J), gp_matrix(system.factor)));
  return std::stod(
             run_process({"gp", "-q", "-s", "2G", "-D", fmt::format("nbthreads={}", threads()), scratch / "rank.gp"})
                 .output) /
         1000;
}

void dense_vs_exact_kalman_rank(State& state, bool pari) {
  const RandomSystem system = random_system(state.range(0), 10);
  const Scratch scratch;
  write_mat_file(scratch / "system.mat", system);
  flint_set_num_threads(static_cast<int>(threads()));
  race(
      state, [&] { return certify_file(state, scratch / "system.mat", state.range(0) / 10 - 1); },
      [&] { return pari ? pari_kalman_seconds(system, scratch) : flint_kalman_seconds(system); }, 1);
  flint_set_num_threads(1);
}

void planted_vs_ab01nd(State& state) {
  const models::Planting planting{.block_sizes = {40, 40, 40, 30, 30, 20, 20, 10, 10, 10},
                                  .undamped = 50,
                                  .reflections = static_cast<int>(state.range(0))};
  const System system = models::planted(planting);
  const RandomSystem rounded = rounded_with_factor(system, 40);
  const auto prove = [&] {
    expect(certify(system, {.exact = true, .budget = budget()}).block_sizes == planting.block_sizes,
           "the planted sizes are found");
  };
  race(
      state, [&] { return seconds_of(prove); }, [&] { return slicot_seconds(rounded); });
}

void circuit_vs_svd(State& state) {
  const Scratch scratch;
  const std::string path = circuit_file(static_cast<int>(state.range(0)), scratch);
  const Eigen::MatrixXd E = read_system({.file = path}).E->to_dense<double>();
  const auto decompose = [&] { return svd_seconds(E); };
  race(
      state, [&] { return certify_file(state, path, 1); }, decompose, 2);
}

/// The peer is the same proof at a quarter of the size: a ratio of 4 is linear growth, 16 is n x nonzeros.
void sparse_vs_quarter_size(State& state, bool chain) {
  const Scratch scratch;
  const auto prove_at = [&](Index n) {
    const System system =
        chain ? models::mass_chain({.masses = n / 2, .dampers = {n / 2}}) : models::bgk({.degree = n - 1});
    write_json(scratch / "sparse.json", named_matrices(system));
    return certify_file(state, scratch / "sparse.json", chain ? n - 1 : 3);
  };
  race(
      state, [&] { return prove_at(20000); }, [&] { return prove_at(5000); }, 2);
}

BENCHMARK(dense_vs_ab01nd)
    ->Apply(once)
    ->ArgNames({"n", "rank", "double"})
    ->ArgsProduct({{1000}, {1, 10, 100}, {0, 1}})
    ->ArgsProduct({{2000}, {1, 20, 200}, {0, 1}});
BENCHMARK(dense_without_flag_vs_ab01nd)
    ->Apply(once)
    ->ArgNames({"n", "rank", "double"})
    ->ArgsProduct({{1000}, {1, 10, 100}, {0}});
BENCHMARK_CAPTURE(dense_vs_exact_kalman_rank, flint, false)->Apply(once)->Arg(500);
BENCHMARK_CAPTURE(dense_vs_exact_kalman_rank, pari, true)->Apply(once)->Arg(500);
BENCHMARK(planted_vs_ab01nd)->Apply(once)->ArgName("reflections")->Arg(1)->Arg(3);
BENCHMARK(circuit_vs_svd)->Apply(once)->ArgName("dae_index")->Arg(1)->Arg(2);
BENCHMARK_CAPTURE(sparse_vs_quarter_size, bgk, false)->Apply(once);
BENCHMARK_CAPTURE(sparse_vs_quarter_size, chain, true)->Apply(once);

}  // namespace
}  // namespace hypocert::benchmarks
