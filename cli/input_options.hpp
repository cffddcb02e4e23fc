#pragma once

// The options that name the input and say how it is read.

#include <initializer_list>

#include "command.hpp"
#include "hypocert/files/input.hpp"
#include "hypocert/files/named_matrices.hpp"

namespace hypocert::cli {

/// INPUT, an option such as --J for each name, and the options that say how files are read.
void add_input_options(Command& command, Input& input, std::string_view letters);

}  // namespace hypocert::cli
