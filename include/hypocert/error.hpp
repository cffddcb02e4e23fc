#pragma once

// The exceptions for bad input.

#include <stdexcept>

namespace hypocert {

/// The input is wrong. The message names the matrix, the place and the cause.
class InputError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// The input is past one of the stated limits.
class LimitError : public InputError {
 public:
  using InputError::InputError;
};

}  // namespace hypocert
