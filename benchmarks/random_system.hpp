#pragma once

#include <Eigen/Core>

namespace hypocert::benchmarks {

/// A skew J and R = factor * factor^T.
struct RandomSystem {
  Eigen::MatrixXd J;
  Eigen::MatrixXd R;
  Eigen::MatrixXd factor;
};

/// A dense system whose J and n x rank factor hold integers from -9 to 9, the same on every run.
RandomSystem random_integer_system(Eigen::Index n, Eigen::Index rank);

}  // namespace hypocert::benchmarks
