// Whole proofs on dense data, with and without AVX-512.

#include <boost/test/unit_test.hpp>

#include "hypocert/certificate/certificate.hpp"
#include "hypocert/certificate/verify.hpp"
#include "hypocert/detail/basics.hpp"
#include "hypocert/proof/certify.hpp"

using namespace hypocert;

BOOST_AUTO_TEST_CASE(the_width_of_vectors_changes_no_certificate) {
  constexpr Index n = 90;
  const auto entry = [](Index i, Index j) {
    return static_cast<double>((i * i * 31 + j * j * j + i * j) % 211 % 9 - 4);
  };
  const ExactMatrix square = detail::tabulate<double>(n, n, entry);
  const ExactMatrix factor = detail::tabulate<double>(n, 15, entry);
  const System system{.J = square - square.transpose(), .R = factor * factor.transpose()};
  const auto widest = certificate(certify(system, {.exact = true}));
  BOOST_CHECK(verify(widest, system).verified);
  for (const unsigned bits : {128U, 256U}) {
    const Verdict verdict = certify(system, {.exact = true, .budget = {.vector_bits = bits}});
    BOOST_CHECK(verdict.block_sizes == std::vector<Index>(6, 15) && certificate(verdict) == widest);
  }
}
