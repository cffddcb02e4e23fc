// Evidence for the distances of pairs that are small enough to work out on paper.

#include "by_hand.hpp"

using namespace hypocert;
using namespace hypocert::test::by_hand;

BOOST_AUTO_TEST_SUITE(pair_bounds)

namespace {

/// A and B are shorter than 1, and get the factor 1.
Verification bound_for(const ExactMatrix& A, const ExactMatrix& B, const std::string& key, const char* bound,
                       const json& step) {
  const json one{{"factor", "1"}, {"value", "1"}};
  const json text{{"subject", "controllability"},
                  {"claim", {{"basis", "exact"}, {"n", A.rows()}, {key, bound}}},
                  {"evidence", {{key, merged({{"A", one}, {"B", one}}, step)}}}};
  return verify(about({{"A", A}, {"B", B}}, text), A, B);
}

json modes(const ExactMatrix& L, const ExactMatrix& values) {
  return {{"V", written(diag({1, 1}))}, {"L", written(L)}, {"values", written(values)}};
}

json cover(const char* level, const json& cells) { return {{"level", level}, {"cells", cells}}; }

}  // namespace

BOOST_AUTO_TEST_CASE(rough_modes_weaken_the_bound_as_the_formula_says) {
  const ExactMatrix A = diag({0.5, -0.5});
  for (const auto& [step, most, more] :
       {std::tuple(modes(diag({1, 1}), A), "1178e-4", "1179e-4"),
        std::tuple(modes(diag({1, 1}), diag({0.6, -0.6})), "325e-4", "326e-4"),
        std::tuple(modes(diag({0.9, 0.9}), diag({0.51, -0.51})), "270e-4", "271e-4")}) {
    check_outcome(bound_for(A, column(0.5, 0.5), "distance_lower", most, step), "");
    check_outcome(bound_for(A, column(0.5, 0.5), "distance_lower", more, step), too_strong);
  }
}

BOOST_AUTO_TEST_CASE(no_modes_keep_an_uncontrollable_pair_at_a_distance) {
  const auto refused = [](const ExactMatrix& A, const ExactMatrix& B, const json& step, const char* reason) {
    check_outcome(bound_for(A, B, "distance_lower", "1e-9", step), reason);
  };
  const ExactMatrix I = diag({1, 1});
  const ExactMatrix A = diag({0.5, -0.5});
  refused(A, column(0.5, 0), modes(ExactMatrix{{1, 0}, {0.1, 1}}, A), "a mode is hidden");
  refused(A, column(0.5, 0), modes(ExactMatrix{{1, 0}, {1, 1}}, A), "no inverse");
  refused(diag({0.5, 0.5}), column(0.5, 0.5), modes(I, diag({0.5, 0.5})), "two are equal");
  const ExactMatrix triangular{{0.5, 0}, {0.5, -0.5}};
  refused(triangular, column(0.25, 0.125), modes(I, triangular), "not diagonal");
  refused(triangular, column(0.25, 0.125), modes(I, A), too_strong);
}

BOOST_AUTO_TEST_CASE(a_square_needs_the_level_plus_half_its_diagonal) {
  // At the centres (+-1 + i) / 2 the singular value is 1.1446, and half the diagonal is taken as 0.7090.
  const auto outcome = [](const char* level, const json& cell, const char* bound = "1e-1") {
    return bound_for(diag({0}), diag({0.9}), "distance_lower", bound, cover(level, {0, cell, cell}));
  };
  const auto above = [](const char* bound) { return json{{"bound", bound}, {"W", written(diag({10}))}}; };
  check_outcome(outcome("435e-3", 1, "307e-3"), "");
  check_outcome(outcome("435e-3", 1, "308e-3"), too_strong);
  check_outcome(outcome("436e-3", 1), "Cholesky");
  check_outcome(outcome("43e-2", above("114e-2")), "");
  check_outcome(outcome("2", above("114e-2"), "11e-1"), "too low");
  check_outcome(outcome("2", above("3"), "11e-1"), indefinite);
  check_outcome(outcome("0", 1, "0"), "not positive");
}

BOOST_AUTO_TEST_CASE(no_square_with_a_hidden_mode_is_skipped) {
  const auto refused = [](const ExactMatrix& A, const ExactMatrix& B, const json& cells) {
    check_outcome(bound_for(A, B, "distance_lower", "1e-3", cover("1e-2", cells)), "Cholesky");
  };
  // The mode -i/2 lies below the real axis, and either matrix may be the complex one.
  refused(diag({Exact(0, -0.5)}), diag({0}), {0, 1, 1, 1, 1});
  refused(scaled(turn(), 0.5), column(0.5, Exact(0, 0.5)), {0, 1, 1, 1, 1});
  // The square of this mode has its centre outside the disc.
  refused(diag({Exact(0.625, 0.625)}), diag({0}), {0, 0, 1, 1, 1, 1, 1, 1, 1});
  // A real mode lies on the edge of the upper squares.
  refused(diag({0.5}), diag({0}), {0, 1, 1});
}

BOOST_AUTO_TEST_CASE(a_pair_is_scaled_to_a_norm_of_at_most_one) {
  // With one state the distance is 1.
  check_outcome(bound_for(diag({0}), diag({4}), "distance_lower", "11e-1", cover("2", {1})), "_lower: B:");
  check_outcome(bound_for(diag({4}), diag({0}), "distance_lower", "11e-1", cover("2", {1})), "_lower: A:");
}

BOOST_AUTO_TEST_CASE(an_upper_bound_is_the_larger_of_two_changes) {
  const ExactMatrix A = diag({0.5, -0.5});
  const ExactMatrix B = column(0.125, 0.5);
  const auto outcome = [&](const char* z, const char* bound, double y = 0.5, double v = 3) {
    const json vectors{written(column(v, 0)), written(diag({v}))};
    return bound_for(A, B, "distance_upper", bound,
                     {{"y", written(column(y, 0))}, {"z", z}, {"norm_vectors", vectors}});
  };
  check_outcome(outcome("1/4", "501e-3"), "");
  check_outcome(outcome("1/4", "499e-3"), too_strong);
  check_outcome(outcome("1/2", "243e-3"), "");
  check_outcome(outcome("1/2", "242e-3"), too_strong);
  check_outcome(outcome("1/2", "0", 0), "y is zero");
  check_outcome(outcome("1/2", "0", 1, 0), "in the kernel");
  const json exact = json::parse(certificate(controllability(A, B)))["evidence"];
  check_outcome(bound_for(A, B, "distance_upper", "0", exact), "the pair is controllable");
}

BOOST_AUTO_TEST_SUITE_END()
