#pragma once

// From the matrices that were taken out of an input to the Reading that tells of them.

#include "hypocert/files/input.hpp"

namespace hypocert::detail {

/// `file` is open_input(input). Every variable of its files that is not among `used` counts as passed over.
Reading describe_matrices(const Input& input, const MatrixFile& file, const NamedMatrices& used);
Reading describe_system(const Input& input, const MatrixFile& file, const System& system);

/// Makes `reading` what reading_of(input) tells. One for a matrix `beside` the system is told as well as the system's.
void keep_reading(const Input& input, Reading reading, const std::string& beside = "");

}  // namespace hypocert::detail
