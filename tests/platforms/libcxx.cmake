# For scripts/check-platforms. Debian builds fmt and Boost.Test for libstdc++, so with libc++ they must come from their
# headers. find_package keeps a target that exists already.
find_path(HYPOCERT_fmt_INCLUDE_DIR fmt/format.h REQUIRED)
add_library(fmt::fmt INTERFACE IMPORTED)
target_include_directories(fmt::fmt INTERFACE ${HYPOCERT_fmt_INCLUDE_DIR})
target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY)

file(CONFIGURE OUTPUT boost_test.cpp CONTENT "#include <boost/test/included/unit_test.hpp>\n")
add_library(boost_test SHARED ${PROJECT_BINARY_DIR}/boost_test.cpp)
target_compile_definitions(boost_test PRIVATE BOOST_TEST_ALTERNATIVE_INIT_API BOOST_TEST_NO_MAIN)
add_library(Boost::unit_test_framework ALIAS boost_test)
