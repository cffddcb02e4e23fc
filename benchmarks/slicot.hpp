#pragma once

// SLICOT, the peer of the benchmarks.

#include <Eigen/Core>
#include <vector>

#include "hypocert/system/kronecker_structure.hpp"

namespace hypocert::benchmarks {

/// The block sizes of the controllability staircase of (A, B) by SLICOT's AB01ND, with its default tolerance.
/// It overwrites A and B, and forms the transformation if there is a Z to hold it.
std::vector<Eigen::Index> slicot_block_sizes(Eigen::MatrixXd& A, Eigen::MatrixXd& B, Eigen::MatrixXd* Z = nullptr);

/// The matrices of a plant in double.
struct DensePlant {
  Eigen::MatrixXd E, A, B, C, D;
};

/// The structure of the system pencil by AG08BD, or with `standard`, for E = I, by AB08ND. `balance` lets it scale.
KroneckerStructure slicot_zeros(DensePlant plant, bool standard = false, bool balance = false);

struct SlicotReach {
  Eigen::Index controllable_dimension;
  Eigen::Index hidden_count;
};

/// By TG01HD, with no transformations formed.
SlicotReach slicot_reach(DensePlant plant);

}  // namespace hypocert::benchmarks
