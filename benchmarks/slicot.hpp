#pragma once

#include <Eigen/Core>
#include <vector>

namespace hypocert::benchmarks {

/// The block sizes of the controllability staircase of (A, B) by SLICOT's AB01ND, with its default tolerance and
/// without the transformation. It overwrites A and B.
std::vector<Eigen::Index> slicot_block_sizes(Eigen::MatrixXd& A, Eigen::MatrixXd& B);

}  // namespace hypocert::benchmarks
