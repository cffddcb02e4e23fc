#include "random_system.hpp"

#include <random>

namespace hypocert::benchmarks {

RandomSystem random_integer_system(Eigen::Index n, Eigen::Index rank) {
  std::mt19937_64 random(1);
  const auto draw = [&] { return static_cast<double>(random() % 19) - 9; };
  RandomSystem system{.J = Eigen::MatrixXd::Zero(n, n), .R = {}, .factor = Eigen::MatrixXd(n, rank)};
  for (Eigen::Index j = 0; j < n; ++j) {
    for (Eigen::Index i = 0; i < j; ++i) {
      system.J(i, j) = draw();
      system.J(j, i) = -system.J(i, j);
    }
  }
  for (double& x : system.factor.reshaped()) x = draw();
  system.R = system.factor.lazyProduct(system.factor.transpose());
  return system;
}

}  // namespace hypocert::benchmarks
