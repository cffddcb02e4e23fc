#include "hypocert/proof/family.hpp"
#include "hypocert/files/family_file.hpp"
#include "hypocert/proof/certify.hpp"
#include "support/plantings.hpp"
#include "support/temp_folder.hpp"
#include "support/throws.hpp"

using namespace hypocert;
using namespace hypocert::test;

namespace {

FamilyStudy study_of(const std::string& members) {
  const TempFolder folder;
  return study_family(read_family({.file = folder.write("family", R"({"parameter": "d", )" + members + "}")}));
}

FamilyStructure certified(const System& system) {
  const Verdict verdict = certify(system, {.exact = true});
  return {*verdict.dae_blocks, verdict.dae_index, verdict.hc_index, verdict.block_sizes};
}

/// What the study says of a rational value, or of the root of a quadratic.
FamilyStructure stated(const FamilyStudy& study, const Surd& value) {
  for (const ExceptionalValue& exception : study.exceptions) {
    if (Surd(exception.value.lower) <= value && value <= Surd(exception.value.upper)) return exception.structure;
  }
  return study.generic.value();
}

}  // namespace

BOOST_AUTO_TEST_CASE(families_agree_with_certify_at_planted_and_other_values) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const models::Planting planting = random_planting(seed, seed % 2 == 1);
    const Triple base = to_triple(models::planted(planting));
    const Index n = base.J.rows();
    if (n < 2 || n > (planting.complex ? 5 : 9)) continue;
    // The planted system sits at d^2 = 2.
    const ExactMatrix zero(n, n);
    const ExactMatrix J(n, n, {{0, n - 1, 1}, {n - 1, 0, -1}});
    const Family family{"d",
                        {{.E = base.E, .J = base.J - scaled(J, 2), .R = base.R},
                         {.E = zero, .J = zero, .R = zero},
                         {.E = zero, .J = J, .R = zero}}};
    const FamilyStudy study = study_family(family);
    BOOST_TEST_INFO_SCOPE("seed " << seed);
    for (const Surd& value : {Surd::root(2), -Surd::root(2), Surd(0), Surd(1), Surd(7) / 3}) {
      BOOST_REQUIRE(stated(study, value) == certified(family.at(value)));
    }
    for (const ExceptionalValue& exception : study.exceptions) {
      BOOST_REQUIRE(exception.value.polynomial.size() > 2 ||
                    certified(family.at(Surd(exception.value.lower))) == exception.structure);
    }
  }
}

BOOST_AUTO_TEST_CASE(exceptions_are_exact_and_ascending) {
  const FamilyStudy study = study_of(R"j("R": [[1, 0], [0, 0]], "J": [[0, "(d^3-2)*(d^2+1)*(d^2-2e-800)*(3*d-1)"],
                                                                    ["-(d^3-2)*(d^2+1)*(d^2-2e-800)*(3*d-1)", 0]])j");
  BOOST_CHECK(study.generic->hc_index == 1 && study.rank_R_drops.empty() && study.not_semi_dissipative.empty());
  BOOST_REQUIRE_EQUAL(study.exceptions.size(), 4);
  BOOST_CHECK(study.exceptions[0].value.upper < 0 && study.exceptions[1].value.lower > power_of_ten(-400));
  BOOST_CHECK(study.exceptions[2].value.polynomial == (std::vector<Integer>{-1, 3}));
  BOOST_CHECK_EQUAL(to_double(study.exceptions[3].value.lower), 1.2599210498948732);
  BOOST_CHECK(!study.exceptions[3].structure.hc_index->is_finite());
}

BOOST_AUTO_TEST_CASE(example_6_changes_its_dae_index_where_it_stops_being_semi_dissipative) {
  const FamilyStudy study = study_family(read_family({.file = "examples/families/vanishing-damper.json"}));
  BOOST_CHECK(study.generic->dae_index == 1 && study.exceptions.at(0).structure.dae_index == 2 &&
              study.exceptions.size() == 1);
  BOOST_CHECK(!study.not_semi_dissipative.at(0).from && study.not_semi_dissipative[0].to->lower == 0 &&
              study.rank_R_drops.size() == 1);
}

BOOST_AUTO_TEST_CASE(isolated_semi_dissipative_values_split_the_intervals) {
  const FamilyStudy study = study_of(R"j("J": [[0, 1], [-1, 0]], "R": [["(d^2-2)^2*(d-5)", 0], [0, "d+1"]])j");
  BOOST_REQUIRE_EQUAL(study.not_semi_dissipative.size(), 2);
  BOOST_CHECK_EQUAL(to_double(study.not_semi_dissipative[0].to->lower), std::sqrt(2.0));
  BOOST_CHECK(study.not_semi_dissipative[1].to->lower == 5 && !study.exceptions.at(0).semi_dissipative);
}

BOOST_AUTO_TEST_CASE(what_is_no_family_is_refused) {
  CHECK_THROWS_WITH(study_of(R"j("J": [["d"]], "R": [[1]])j"), StructureError, "J[d^1] is not skew");
  CHECK_THROWS_WITH(study_of(R"j("J": [[0]], "R": [["-1-d^2"]])j"), StructureError, "for any value");
  CHECK_THROWS_WITH(study_of(R"j("J": [[0]], "R": [["1/d"]])j"), InputError, "in a divisor");
  CHECK_THROWS_WITH(study_of(R"j("J": [[0]], "R": [["d^201"]])j"), LimitError, "limit");
  CHECK_THROWS_WITH(study_of(R"j("J": [[0]], "R": [["sqrt(2)*d"]])j"), InputError, "no square roots");
  CHECK_THROWS_WITH(read_system({.file = "examples/families/index-drop.json"}), InputError, "study family");
}

BOOST_AUTO_TEST_CASE(nothing_is_claimed_where_Q_or_K_is_singular) {
  for (const char* members : {R"("M": [[1]], "D": [[1]], "K": [["d - 2"]])",
                              R"("J": [[0, 1], [-1, 0]], "R": [[1, 0], [0, 0]], "Q": [[1, 0], [0, "d - 2"]])"}) {
    const FamilyStudy study = study_of(members);
    BOOST_REQUIRE_EQUAL(study.singular_multiplier.size(), 1);
    BOOST_CHECK(study.singular_multiplier[0].lower == 2 && study.exceptions.empty() && study.generic->hc_index == 1);
  }
  CHECK_THROWS_WITH(study_of(R"("M": [[1, 0], [0, 1]], "D": [["d", 0], [0, 0]], "K": [[1, -1], [-1, 1]])"), InputError,
                    "K is singular for every value");
}

BOOST_AUTO_TEST_CASE(a_dae_that_is_semi_dissipative_at_one_value_has_no_generic_structure) {
  const FamilyStudy study = study_of(R"("E": [[1, 0], [0, 0]], "J": [[0, 0], [0, 0]], "R": [[1, "d"], ["d", 0]])");
  BOOST_REQUIRE(!study.generic && study.exceptions.size() == 1);
  BOOST_CHECK(study.exceptions[0].value.lower == 0 && study.exceptions[0].structure.dae_blocks[4] == 1);
}

BOOST_AUTO_TEST_CASE(a_family_keeps_to_its_memory_limit) {
  const FamilyStudy study = study_family({"d", {models::planted({.block_sizes = {2, 2}})}}, {.megabytes = 0});
  BOOST_CHECK(study.status == Status::undecided && study.reason.find("memory") != std::string::npos);
}

// A row is divided by the common factor of its first entry and a weighted sum. The rows of R fool that guess.
BOOST_AUTO_TEST_CASE(a_wrong_guess_at_a_common_factor_changes_no_rank) {
  const FamilyStudy study = study_of(R"("J": [[0, 0, 0], [0, 0, 1], [0, -1, 0]],
                                        "R": [["d^2", "6*d", "-5*d"], ["6*d", 36, -30], ["-5*d", -30, 25]])");
  BOOST_CHECK(study.generic.value().block_sizes == (Sizes{1, 1, 1}));
  BOOST_TEST_REQUIRE(study.exceptions.size() == 1);
  BOOST_CHECK(stated(study, 0).block_sizes == (Sizes{1, 1}));
}

BOOST_AUTO_TEST_CASE(a_pivot_that_vanishes_is_no_exception_unless_a_rank_drops) {
  // R has rank 1 for every d, though each of its entries vanishes somewhere.
  const FamilyStudy study =
      study_of(R"("J": [[0, 1], [-1, 0]], "R": [["d^2", "d^2 - d"], ["d^2 - d", "d^2 - 2*d + 1"]])");
  BOOST_CHECK(study.generic.value().block_sizes == (Sizes{1, 1}));
  BOOST_TEST(study.exceptions.empty());
}
