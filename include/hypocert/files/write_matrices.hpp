#pragma once

// Matrices as the bytes of a file in each format.

#include <string>
#include <vector>

#include "hypocert/files/json.hpp"

namespace hypocert {

enum class OutputFormat { json, matrix_market, mat, npz };

struct EncodedMatrices {
  std::string bytes{};
  /// One for each matrix that the format could not hold exactly.
  std::vector<std::string> warnings{};
};

/// The content of a file with these matrices. JSON is exact, Matrix Market holds one matrix of decimals of any length,
/// and MAT and NPZ hold doubles. Throws InputError for what the format cannot hold even rounded.
EncodedMatrices encode_matrices(const NamedMatrices& matrices, OutputFormat format);

}  // namespace hypocert
