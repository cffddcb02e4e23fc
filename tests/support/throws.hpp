#pragma once

// A check on an exception and its message.

#include <boost/test/unit_test.hpp>
#include <string>

/// Checks that a statement throws this exception with `text` in its message.
#define CHECK_THROWS_WITH(statement, Exception, text)                        \
  BOOST_CHECK_EXCEPTION(statement, Exception, [&](const Exception& thrown) { \
    BOOST_TEST_INFO(thrown.what());                                          \
    return std::string(thrown.what()).find(text) != std::string::npos;       \
  })
