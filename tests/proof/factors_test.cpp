// A polynomial that is wrongly taken for irreducible must end a proof, not mislead it.

#include <boost/test/unit_test.hpp>

#include "proof/family/real_root.hpp"

using namespace hypocert;
using namespace hypocert::detail;

BOOST_AUTO_TEST_CASE(each_use_of_irreducibility_is_checked) {
  const Meter meter({});
  const Polynomial two({-2, 0, 1});
  const Polynomial three({-3, 0, 1});
  const Polynomial both = two * three;
  BOOST_CHECK(two.divides(both) && !two.divides(three));
  BOOST_CHECK_EQUAL((both * two).times(Rational(-3, 7)).factors().size(), 2);
  BOOST_CHECK_THROW(both.divides(two), Undecided);
  BOOST_CHECK_THROW(two.inverse_modulo(both), Undecided);
  BOOST_CHECK_THROW(real_roots({both}, meter).back().sign_of(three, meter), Undecided);
  BOOST_CHECK_THROW(real_roots({two * Polynomial({0, 1})}, meter), Undecided);
}
