// Inputs on which a claim about modes or a pair rests on one margin of its prover.

#include "cases.hpp"
#include "proof/distance/hautus.hpp"
#include "proof/exact/lifting.hpp"
#include "proof/modes/disc.hpp"
#include "proof/modes/eigenvalue_discs.hpp"
#include "proof/modes/root_discs.hpp"
#include "proof/pencil/wong.hpp"

using namespace hypocert;
using namespace hypocert::test;

BOOST_AUTO_TEST_SUITE(margins)

namespace {

detail::Disc disc_about(const Exact& centre, const Rational& radius) {
  return {centre.real().as_rational(), centre.imag().as_rational(), radius};
}

Rational modal_level(const ExactMatrix& A, const ExactMatrix& B) {
  return detail::prove_modal_level({A, B}, detail::Meter({})).level;
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_discs_of_roots_lie_six_radii_apart) {
  // At 256 bits the discs about 1 and 1 + gap meet for the first gaps, and lie far apart for the last.
  for (double gap = 0x1p-125; gap < 0x1p-119; gap *= 1.5) {
    const Exact other = Exact(1) + gap;
    detail::ModeFactor factor{{other, -other - 1, 1}};
    std::vector<ModeEnclosure> enclosures;
    isolate_roots(factor, TimeDomain::continuous, detail::Meter({}), enclosures);
    const auto wide = [&](int k) { return disc_about(factor.centres.at(k), 6 * factor.radii.at(k)); };
    BOOST_CHECK_MESSAGE(!wide(0).may_meet(wide(1)), gap);
  }
}

BOOST_AUTO_TEST_CASE(discs_on_either_side_of_the_circle_make_no_cluster) {
  const Exact inside(89.0 / 128, 89.0 / 128);
  const Exact outside(185.0 / 256, 185.0 / 256);
  int meeting = 0;
  // The third eigenvalue sets the radius. At 1/64 the first two discs miss the circle, but their squares meet.
  for (const double large : {0x1p61, 0x1p62, 0x1p63, 0x1p64}) {
    const ExactMatrix A(3, 3, {{0, 0, inside}, {1, 1, outside}, {2, 2, large}});
    std::vector<ModeEnclosure> boxes;
    const auto proof = detail::prove_eigenvalue_discs({ExactMatrix::identity(3), A}, TimeDomain::discrete,
                                                      {detail::Meter({}), {}}, boxes);
    if (!proof) continue;
    meeting += disc_about(inside, proof->radius).may_meet(disc_about(outside, proof->radius)) ? 1 : 0;
    Index stable = 0;
    for (const ModeEnclosure& box : boxes) stable += box.kind == ModeKind::stable ? box.count : 0;
    BOOST_CHECK_EQUAL(stable, 1);
  }
  BOOST_CHECK_GT(meeting, 0);
}

BOOST_AUTO_TEST_CASE(a_poor_inverse_of_E_widens_the_discs) {
  // Double rounds the determinant of E up by half, and loses the nudge. What it then computes is exact.
  const Surd determinant = 0x1p-52 * 21 / 32;
  const Surd nudge = 0x1p-62;
  const ExactMatrix E{{1, 1}, {1, 1 + determinant}};
  const ExactMatrix A{{-1, -2}, {-1, nudge - 2 - 2 * determinant}};
  std::vector<ModeEnclosure> boxes;
  BOOST_REQUIRE(detail::prove_eigenvalue_discs({E, A}, TimeDomain::continuous, {detail::Meter({}), {}}, boxes));
  const Rational moved = (nudge / determinant - 2).as_rational();
  BOOST_CHECK(std::ranges::any_of(boxes, [&](const ModeEnclosure& box) {
    return box.real_lower.to_rational() <= moved && moved <= box.real_upper.to_rational();
  }));
}

BOOST_AUTO_TEST_CASE(the_level_of_exact_modes_is_that_of_the_formula) {
  // With unit eigenvectors it is the least b_k / (1 + 2 (b_j + b_k) / gap).
  const Rational level = modal_level(ExactMatrix{{0, 0}, {0, 0.5}}, ExactMatrix{{0.25}, {0.5}});
  BOOST_CHECK(level <= 1.0 / 16 && level > 1.0 / 17);
}

BOOST_AUTO_TEST_CASE(eigenvalues_that_rounding_moves_apart_raise_no_level) {
  // They lie on either side of the midpoint of two doubles, and each has to move by `half` for them to meet.
  const Surd middle = Surd(0.5) + 0x1p-54;
  const double half = 0x1p-60;
  const Rational level = modal_level(ExactMatrix{{middle - half, 0}, {0, middle + half}}, ExactMatrix{{0.5}, {0.5}});
  BOOST_CHECK(level > 0 && level <= half);
}

BOOST_AUTO_TEST_CASE(a_rounded_inverse_of_exact_eigenvectors_uncovers_no_hidden_mode) {
  // Double finds V exactly, but not the corner of its inverse. B lacks the first mode.
  const Surd p = 0x1p-45;
  const Surd q = 0x1p-30;
  const ExactMatrix V{{1, p, q}, {0, 1, p}, {0, 0, 1}};
  const ExactMatrix inverse{{1, -p, p * p - q}, {0, 1, -p}, {0, 0, 1}};
  const ExactMatrix values(3, 3, {{1, 1, 0.25}, {2, 2, 0.5}});
  BOOST_CHECK(modal_level(V * values * inverse, V * ExactMatrix{{0}, {0.5}, {0.5}}) == 0);
}

BOOST_AUTO_TEST_CASE(a_complex_B_needs_both_half_planes_covered) {
  const auto halved = [](const Exact&, const Rational& level) { return level / 2; };
  for (const double sign : {-1.0, 1.0}) {
    // A change of 1/256 in B hides one of the modes i/2 and -i/2.
    const detail::UnitPair pair{ExactMatrix{{0, 0.5}, {-0.5, 0}}, ExactMatrix{{0.5}, {Exact(0, sign * 127 / 256)}}};
    const Rational level = prove_hautus_level(pair, 0.125, halved, detail::Meter({})).level;
    BOOST_CHECK(level > 0 && level <= 1.0 / 256);
  }
}

BOOST_AUTO_TEST_CASE(a_nearby_pair_has_no_answer_wherever_its_proof_is_cancelled) {
  const Plant pair{.A = ExactMatrix{{-1, 0}, {1e-12, 3}}, .B = ExactMatrix{{1}, {0}}};
  ControllabilityVerdict verdict;
  for (int patience = 0; verdict.status != Status::proved && patience < 1000; ++patience) {
    std::atomic<int> polls = 0;
    ControllabilityOptions options{.tolerance = BigFloat(1e-9)};
    options.budget.cancelled = [&] { return ++polls > patience; };
    verdict = plant_controllability(pair, options);
    BOOST_CHECK_EQUAL(verdict.backward_error.has_value(), verdict.status == Status::proved);
  }
  BOOST_CHECK(verdict.controllable_dimension == 1);
}

BOOST_AUTO_TEST_CASE(a_wong_limit_that_the_first_primes_suggest_is_not_taken) {
  const detail::Prover prover{detail::Meter({}), {}};
  // The limit is the kernel of E, which each prime of the product takes for that of E(1).
  const auto E = [](const Exact& entry) { return ExactMatrix{{1, entry}, {0, 0}}; };
  const ExactMatrix A{{0, 0}, {0, 1}};
  const detail::Wong plain({E(1), A}, prover.meter);
  detail::PrimeSource first(prover.primes);
  const detail::Embedding reference = plain.next(first);
  detail::PrimeSource lifting(detail::primes_after({}, reference));
  Exact product = 1;
  for (int k = 0; k < 12; ++k) product *= static_cast<Index>(plain.next(lifting).field().prime());
  const auto pair = detail::Wong({E(product + 1), A}, prover.meter).limit(reference, prover);
  BOOST_CHECK((E(product + 1) * pair.value().subspace.vectors).is_zero());
}

BOOST_AUTO_TEST_SUITE_END()
