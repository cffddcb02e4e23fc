#include "inputs.hpp"

#include <lapacke.h>
#include <matio.h>

#include <cstdlib>
#include <random>

#include "hypocert/files/named_matrices.hpp"
#include "hypocert/system/models/rcl_ladder.hpp"
#include "linalg/compiled.hpp"
#include "measure.hpp"
#include "slicot.hpp"

namespace hypocert::benchmarks {
namespace {

double uniform(std::mt19937_64& random) { return static_cast<double>(random() >> 11U) * 0x1p-52 - 1; }

}  // namespace

RandomSystem random_system(Index n, Index rank, bool double_J) {
  std::mt19937_64 random(1);
  const auto draw = [&] { return static_cast<double>(random() % 19) - 9; };
  RandomSystem system{.J = Eigen::MatrixXd::Zero(n, n), .R = {}, .factor = Eigen::MatrixXd(n, rank)};
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i < j; ++i) {
      system.J(i, j) = double_J ? uniform(random) : draw();
      system.J(j, i) = -system.J(i, j);
    }
  }
  for (double& x : system.factor.reshaped()) x = draw();
  system.R = detail::product(system.factor, detail::H(system.factor));
  return system;
}

RandomSystem rounded_with_factor(const System& system, Index rank) {
  RandomSystem result{system.J->to_dense<double>(), system.R->to_dense<double>(), {}};
  const auto parts = detail::svd(result.R, 0);
  const auto entry = [&](Index i, Index j) { return parts.U(i, j) * std::sqrt(parts.values[j]); };
  result.factor = detail::tabulate<double>(result.R.rows(), rank, entry);
  return result;
}

RandomSystem rotated(const RandomSystem& system, std::uint64_t seed) {
  using namespace detail;
  std::mt19937_64 random(seed);
  const Index n = system.J.rows();
  const Matrix<double> Q =
      qr(tabulate<double>(n, n, [&](Index, Index) { return uniform(random); })).expand(identity<double>(n));
  return {congruent(system.J, Q), congruent(system.R, Q), product(H(Q), system.factor)};
}

void write_mat_file(const std::string& path, const RandomSystem& system) {
  mat_t* file = Mat_CreateVer(path.c_str(), nullptr, MAT_FT_MAT5);
  expect(file != nullptr, "a MAT file was made");
  for (auto [name, matrix] : {std::pair("J", system.J), std::pair("R", system.R)}) {
    std::array<std::size_t, 2> sizes{static_cast<std::size_t>(matrix.rows()), static_cast<std::size_t>(matrix.cols())};
    matvar_t* variable = Mat_VarCreate(name, MAT_C_DOUBLE, MAT_T_DOUBLE, 2, sizes.data(), matrix.data(), 0);
    Mat_VarWrite(file, variable, MAT_COMPRESSION_NONE);
    Mat_VarFree(variable);
  }
  Mat_Close(file);
}

std::string circuit_file(int dae_index, const Scratch& scratch) {
  if (const char* list = std::getenv("HYPOCERT_CIRCUITS")) {
    const std::string paths = list;
    return dae_index == 1 ? paths.substr(0, paths.find(':')) : paths.substr(paths.rfind(':') + 1);
  }
  const System ladder = models::rcl_ladder({.sections = 500, .dae_index = dae_index});
  const Index n = state_dimension(ladder);
  NamedMatrices matrices = named_matrices(ladder);
  matrices.emplace_back("B", ExactMatrix(n, 1, {{n - 1, 0, 1}}));
  write_json(scratch / "ladder.json", matrices);
  return scratch / "ladder.json";
}

System unit_chain(Index n, bool both_ends) {
  std::vector<ExactMatrix::Triplet> entries;
  for (Index k = 1; k < n; ++k) entries.insert(entries.end(), {{k, k - 1, 1}, {k - 1, k, -1}});
  return {.J = ExactMatrix(n, n, entries), .R = ExactMatrix(n, n, {{0, 0, 1}, {n - 1, n - 1, both_ends ? 1 : 0}})};
}

double schur_seconds(const System& system) {
  const Triple triple = to_triple(system);
  Eigen::MatrixXd T = detail::solve(triple.E.to_dense<double>(), (triple.J - triple.R).to_dense<double>());
  const auto n = static_cast<int>(T.rows());
  Eigen::MatrixXd Q(n, n + 2);
  int selected = 0;
  return seconds_of([&] {
    LAPACKE_dgees(LAPACK_COL_MAJOR, 'V', 'N', nullptr, n, T.data(), n, &selected, &Q(0, n), &Q(0, n + 1), Q.data(), n);
  });
}

double svd_seconds(Eigen::MatrixXd matrix) {
  const int n = static_cast<int>(matrix.rows());
  Eigen::MatrixXd U(n, n);
  Eigen::MatrixXd V(n, n);
  std::vector<double> values(n);
  return seconds_of(
      [&] { LAPACKE_dgesdd(LAPACK_COL_MAJOR, 'A', n, n, matrix.data(), n, values.data(), U.data(), n, V.data(), n); });
}

double slicot_seconds(RandomSystem system, bool with_transformation) {
  Eigen::MatrixXd Z;
  return seconds_of([&] { slicot_block_sizes(system.J, system.factor, with_transformation ? &Z : nullptr); });
}

}  // namespace hypocert::benchmarks
