#pragma once

// Checks on error messages.

#include <boost/test/unit_test.hpp>
#include <functional>
#include <string>

#include "hypocert/error.hpp"

namespace hypocert::test {

inline void check_contains(const std::string& text, const std::string& part) {
  BOOST_CHECK_MESSAGE(text.find(part) != std::string::npos, "'" << part << "' is not in '" << text << "'");
}

/// Checks that the action throws an Error whose message holds `part`.
template <class Error = InputError>
void check_refused(const std::function<void()>& action, const std::string& part) {
  try {
    action();
    BOOST_ERROR("nothing was thrown; expected '" << part << "'");
  } catch (const Error& error) {
    check_contains(error.what(), part);
  }
}

}  // namespace hypocert::test
