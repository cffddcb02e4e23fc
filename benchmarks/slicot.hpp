#pragma once

// SLICOT, the peer of the benchmarks.

#include <Eigen/Core>
#include <vector>

namespace hypocert::benchmarks {

/// The block sizes of the controllability staircase of (A, B) by SLICOT's AB01ND, with its default tolerance.
/// It overwrites A and B, and forms the transformation if there is a Z to hold it.
std::vector<Eigen::Index> slicot_block_sizes(Eigen::MatrixXd& A, Eigen::MatrixXd& B, Eigen::MatrixXd* Z = nullptr);

}  // namespace hypocert::benchmarks
