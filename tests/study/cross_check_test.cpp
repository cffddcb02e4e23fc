#include "hypocert/study/cross_check.hpp"

#include <boost/test/unit_test.hpp>

#include "support/plantings.hpp"

using namespace hypocert;
using namespace hypocert::test;

BOOST_AUTO_TEST_CASE(all_methods_agree_with_the_proof_on_planted_systems) {
  for (std::uint64_t seed = 0; seed < 80; ++seed) {
    const System system = models::planted(random_planting(seed, seed % 4 < 2));
    const CrossCheck check = seed % 2 == 0 ? cross_check(system, Arithmetic::parse("rational"))
                                           : cross_check(system, Arithmetic::parse("mpfr:128"), {.tolerance = 1e-25});
    BOOST_REQUIRE_EQUAL(check.methods.size(), 5);
    for (const MethodResult& result : check.methods) {
      BOOST_CHECK_MESSAGE(result.agrees, to_string(result.method) << " at seed " << seed);
    }
  }
}

BOOST_AUTO_TEST_CASE(double_misses_a_weak_coupling) {
  BOOST_CHECK(cross_check(index_drop(1)).all_agree());
  BOOST_CHECK(cross_check(chain({1, 1}, 1)).all_agree());
  const CrossCheck check = cross_check(index_drop(1e-30));
  BOOST_CHECK(!check.all_agree() && !check.methods[0].agrees && check.methods[3].agrees);
}
