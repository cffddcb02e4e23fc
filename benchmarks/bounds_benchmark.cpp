// Backward errors, certificates and decay rates, each beside the computation that it adds a proof to.

#include <lapacke.h>

#include "hypocert/stability/lyapunov.hpp"
#include "hypocert/staircase/staircase.hpp"
#include "hypocert/system/models/mass_chain.hpp"
#include "hypocert/system/models/planted.hpp"
#include "inputs.hpp"
#include "measure.hpp"

namespace hypocert::benchmarks {
namespace {

void backward_error_vs_staircase(benchmark::State& state) {
  const std::vector<Index> sizes(10, 50);
  const RandomSystem system =
      rotated(rounded_with_factor(models::planted({.block_sizes = sizes, .reflections = 0}), 50), 1);
  const auto prove = [&] {
    const CertifyOptions options{.tolerance = 1e-10, .robust_radius = state.range(0) != 0, .budget = budget()};
    expect(certify({.J = system.J, .R = system.R}, options).block_sizes == sizes, "the ten stairs are found");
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

System unit_chain(Index n) {
  std::vector<ExactMatrix::Triplet> entries;
  for (Index k = 1; k < n; ++k) entries.insert(entries.end(), {{k, k - 1, 1}, {k - 1, k, -1}});
  return {.J = ExactMatrix(n, n, entries), .R = ExactMatrix(n, n, {{0, 0, 1}})};
}

void lyapunov_vs_schur(benchmark::State& state, bool masses) {
  constexpr int n = 200;
  const System system = masses ? models::mass_chain({.masses = n / 2}) : unit_chain(n);
  const Triple triple = to_triple(system);
  const Eigen::MatrixXd A = detail::solve(triple.E.to_dense<double>(), (triple.J - triple.R).to_dense<double>());
  const auto decompose = [&] {
    Eigen::MatrixXd T = A;
    Eigen::MatrixXd Q(n, n + 2);
    int selected = 0;
    return seconds_of([&] {
      LAPACKE_dgees(LAPACK_COL_MAJOR, 'V', 'N', nullptr, n, T.data(), n, &selected, &Q(0, n), &Q(0, n + 1), Q.data(),
                    n);
    });
  };
  race(
      state, [&] { return seconds_of([&] { expect(lyapunov(system).decay_rate > 0, "a rate is proved"); }); },
      decompose);
}

BENCHMARK(backward_error_vs_staircase)->Apply(once)->ArgName("radius")->Arg(0)->Arg(1);
BENCHMARK(verify_vs_certify)->Apply(once)->ArgName("rank")->Arg(10)->Arg(50);
BENCHMARK_CAPTURE(lyapunov_vs_schur, unit_chain, false)->Apply(once);
BENCHMARK_CAPTURE(lyapunov_vs_schur, mass_chain, true)->Apply(once);

}  // namespace
}  // namespace hypocert::benchmarks
