// Inputs on which a distance rests on one hypothesis or error term of its prover.

#include "by_hand.hpp"
#include "proof/distance/energy_basis.hpp"
#include "proof/distance/hautus.hpp"
#include "support/plantings.hpp"

using namespace hypocert;
using namespace hypocert::test::by_hand;

BOOST_AUTO_TEST_SUITE(brackets)

namespace {

Distances verified_distances(const System& system, const DistanceOptions& options = {}) {
  Distances found = distance(system, options);
  BOOST_CHECK(found.status == Status::proved);
  check_outcome(verify(certificate(found), system), "");
  return found;
}

/// A rotation that no floating type holds.
ExactMatrix rotation() { return scaled(ExactMatrix{{3, 4}, {-4, 3}}, Surd(1) / 5); }

}  // namespace

BOOST_AUTO_TEST_CASE(a_distance_is_zero_only_where_it_can_be_approached) {
  const ExactMatrix first = diag({1, 0});
  // A 0 marks the upper bounds that are 0, in the order of Degeneracy.
  for (const auto& [system, zeros] :
       {std::pair(System{first, turn(), first}, "00-0"), std::pair(System{first, turn(), diag({1, 1})}, "----"),
        std::pair(System{diag({0, 0}), turn(), first}, "----"), std::pair(System{first, diag({0, 0}), first}, "0-0-"),
        std::pair(System{first, diag({0, Exact(0, 1)}), first}, "00--"), std::pair(one_state(1, 0, 1), "----"),
        // This R is not semi-definite, so only a system near it has an undamped mode.
        std::pair(System{.J = diag({0, 0}), .R = diag({1, -0x1p-60})}, "----")}) {
    std::string marks;
    for (const DistanceBracket& bracket : verified_distances(system).brackets) marks += bracket.upper == 0 ? '0' : '-';
    BOOST_CHECK_EQUAL(marks, zeros);
  }
}

BOOST_AUTO_TEST_CASE(each_form_measures_its_own_matrices) {
  const ExactMatrix J{{Exact(0, 0.25), 1}, {-1, 0}};
  const ExactMatrix R = diag({3, 2});
  const ExactMatrix E = diag({1, 0.25});
  for (const System& system : {System{.J = J, .R = R}, System{.A = J - R}, System{E, J, R}, System{.E = E, .A = J - R}})
    verified_distances(system);
}

BOOST_AUTO_TEST_CASE(an_ill_conditioned_energy_widens_the_brackets) {
  int rough = 0;
  for (int bits = 44; bits < 50; ++bits) {
    const ExactMatrix root = diag({1, Surd(times_power_of_two(1, -bits)) * 3}) * rotation();
    const ExactMatrix E = rotation().adjoint() * root;
    const System system{E, diag({0, 0}), E};
    if (detail::EnergyBasis(detail::Given(system), detail::Meter({})).stretch() < 1.004) continue;
    ++rough;
    verified_distances(system, {.to = {Degeneracy::singular_pencil}, .norm = DistanceNorm::energy});
  }
  BOOST_WARN_GT(rough, 0);
}

BOOST_AUTO_TEST_CASE(rounding_gives_no_hidden_mode_a_level) {
  for (int k = 1; k < 9; ++k) {
    // The second mode is hidden, and its eigenvector is ever less well determined.
    const ExactMatrix stairs{{0.25, 0.5}, {0, Surd(0.25) - Surd(test::power_of_ten(-k))}};
    const detail::UnitPair pair{rotation() * stairs * rotation().adjoint(), rotation() * column(1, 0)};
    BOOST_CHECK(prove_modal_level(pair, detail::Meter({})).level == 0);
  }
}

BOOST_AUTO_TEST_CASE(rounding_passes_no_square_that_falls_short) {
  const auto halved = [](const Exact&, const Rational& level) { return level / 2; };
  for (int k = 80; k < 96; ++k) {
    // The second cell has its centre at (1 + i) / 2, and this level asks a hair too much of it.
    const Rational b = Rational(k) / 100;
    const Rational level = detail::root_above(b * b + Rational(1) / 2, 128) - Rational(363) / 512;
    BOOST_CHECK(
        detail::prove_hautus_level({diag({0}), diag({Surd(b)})}, level, halved, detail::Meter({})).cells.at(1).split);
  }
  for (const Exact& mode : {Exact(0.3), Exact(0, -0.3), Exact(0.7, 0.7)}) {
    const detail::UnitPair pair{diag({mode}), diag({0x1p-30})};
    const Rational level = prove_hautus_level(pair, 0x1p-28, halved, detail::Meter({})).level;
    BOOST_CHECK(level > 0 && level <= 0x1p-30);
  }
}

BOOST_AUTO_TEST_SUITE_END()
