#pragma once

// The inputs of the benchmarks.

#include <string>

#include "hypocert/system/system.hpp"
#include "measure.hpp"

namespace hypocert::benchmarks {

/// A skew J and R = factor * factor^T.
struct RandomSystem {
  Eigen::MatrixXd J;
  Eigen::MatrixXd R;
  Eigen::MatrixXd factor;
};

/// A dense system, the same on every run. The n x rank factor holds integers from -9 to 9, and so does J, unless its
/// entries are to be doubles with all their bits.
RandomSystem random_system(Index n, Index rank, bool double_J = false);

/// An exact ODE rounded to double, with a factor of its R of this rank.
RandomSystem rounded_with_factor(const System& system, Index rank);

/// Turned by a random orthogonal matrix in double.
RandomSystem rotated(const RandomSystem& system, std::uint64_t seed);

/// An uncompressed MAT file with J and R.
void write_mat_file(const std::string& path, const RandomSystem& system);

/// The circuit of DAE index 1 or 2 that HYPOCERT_CIRCUITS lists, separated by a colon; without that variable, a ladder
/// of the same size with an input in its last equation.
std::string circuit_file(int dae_index, const Scratch& scratch);

/// The seconds of LAPACK's SVD of a square matrix, with its vectors.
double svd_seconds(Eigen::MatrixXd matrix);

/// A chain with couplings of 1, damped at one end or at both.
System unit_chain(Index n, bool both_ends = false);

/// The seconds of LAPACK's real Schur decomposition of E^-1 A, with its vectors.
double schur_seconds(const System& system);

/// The seconds of AB01ND on J and the factor.
double slicot_seconds(RandomSystem system, bool with_transformation = false);

}  // namespace hypocert::benchmarks
