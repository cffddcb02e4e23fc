#pragma once

#include <initializer_list>

#include "command.hpp"
#include "hypocert/io/input.hpp"

namespace hypocert::cli {

/// INPUT, an option such as --J for each name, and the options that say how files are read.
void add_input_options(Command& command, Input& input, std::initializer_list<const char*> names);

/// A sentence on how text was read; empty if it was read as typed and doubles would have been the same.
std::string reading_note(const Input& input);

/// Makes the answer of a command, whose `run` is set, say how text was read.
void state_reading(Command& command, const Input& input);

}  // namespace hypocert::cli
