#pragma once

// Putting the place in front of an error message.

#include <string>

#include "hypocert/error.hpp"

namespace hypocert::detail {

/// Returns action(). If that throws an InputError or LimitError, puts place() in front of the message.
template <class Place, class Action>
auto with_place(const Place& place, const Action& action) {
  try {
    return action();
  } catch (const LimitError& error) {
    throw LimitError(place() + ": " + error.what());
  } catch (const InputError& error) {
    throw InputError(place() + ": " + error.what());
  }
}

}  // namespace hypocert::detail
