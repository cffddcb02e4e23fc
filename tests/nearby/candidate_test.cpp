#include <boost/test/unit_test.hpp>

#include "proof/nearby/search.hpp"

using namespace hypocert;

BOOST_AUTO_TEST_CASE(a_singular_congruence_proves_nothing_though_its_residual_is_zero) {
  const ExactMatrix first{{1, 0}, {0, 0}};
  const ExactMatrix zero(2, 2);
  const ExactMatrix identity = ExactMatrix::identity(2);
  const System singular_pencil{.E = first, .J = zero, .R = first};
  const detail::Given given(singular_pencil);
  const auto proves = [&](const Triple& form, const ExactMatrix& P) {
    detail::Candidate candidate{};
    candidate.form = form;
    candidate.back.kind = detail::Transformation::Kind::congruence;
    candidate.back.P = P;
    candidate.bits = 53;
    detail::Prover prover{detail::Meter({}), {}};
    return prove_candidate(given, candidate, 1e-10, prover).has_value();
  };
  BOOST_CHECK(proves({first, zero, first}, identity));
  BOOST_CHECK(!proves({identity, zero, identity}, first));
}
