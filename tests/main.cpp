#define BOOST_TEST_MODULE hypocert
#include <boost/test/unit_test.hpp>
