#pragma once

// Which variable stands for which matrix.

#include "hypocert/files/input.hpp"

namespace hypocert::detail {

/// The variables of an input's main file. Those that it chooses, the fields of its struct, and those that differ from
/// J, R, A and so on only in case get these names.
std::vector<MatrixFile::Variable> with_standard_names(const MatrixFile& file, const Input& input);

/// The variable that stands for `name` in a file given for that matrix alone.
MatrixFile::Variable variable_for(const MatrixFile& file, const std::string& name, const Input& input);

}  // namespace hypocert::detail
